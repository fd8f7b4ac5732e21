package dev.latchkey.server.sales.invoices;

import com.mongodb.ErrorCategory;
import com.mongodb.MongoWriteException;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.IndexOptions;
import com.mongodb.client.model.Indexes;
import com.mongodb.client.model.Sorts;
import com.mongodb.client.model.UpdateOptions;
import com.mongodb.client.model.Updates;
import com.mongodb.client.result.UpdateResult;
import dev.latchkey.server.platform.store.BulkOperations;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.orders.model.OrderNo;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bson.conversions.Bson;
import org.jspecify.annotations.Nullable;

/** The stored invoices. Each write sets a to-do mark for its mail and its webhook. */
@Singleton
public final class InvoiceRepository {
  /** Marks outside the record. This one finds those that staff have to look at. */
  private static final String QUEUE = "queue";

  private static final String UNTOLD = "untold";
  private static final String OPEN = "open";

  private final MongoCollection<Invoice> invoices;

  InvoiceRepository(Database database) {
    invoices = database.collection("invoices", Invoice.class);
    invoices.createIndex(Indexes.ascending(QUEUE), new IndexOptions().sparse(true));
    invoices.createIndex(Indexes.ascending(UNTOLD), new IndexOptions().sparse(true));
    invoices.createIndex(Indexes.ascending("state"));
  }

  public Optional<Invoice> find(OrderNo no) {
    return Database.byId(invoices, no);
  }

  public List<Invoice> of(List<OrderNo> numbers) {
    return BulkOperations.find(invoices, "_id", numbers);
  }

  /** How many wait for staff. */
  public int countWaiting() {
    return Math.toIntExact(invoices.countDocuments(Filters.eq(QUEUE, OPEN)));
  }

  /** Oldest first. A limit of 0 is none. */
  List<Invoice> waiting(int skip, int limit) {
    return list(Filters.eq(QUEUE, OPEN), Sorts.ascending("requestedAt", "_id"), skip, limit);
  }

  /** Newest first. */
  List<Invoice> inState(Invoice.State state, int skip, int limit) {
    return list(Filters.eq("state", state), Sorts.descending("requestedAt", "_id"), skip, limit);
  }

  private List<Invoice> list(Bson filter, Bson order, int skip, int limit) {
    return invoices.find(filter).sort(order).skip(skip).limit(limit).into(new ArrayList<>());
  }

  /** False when it has changed since it was read. Version 0 is one that is not stored yet. */
  boolean trySave(Invoice invoice) {
    Bson save =
        Updates.combine(
            Updates.set("version", invoice.version() + 1),
            Updates.set("title", invoice.title()),
            Updates.set("state", invoice.state()),
            Updates.set("amount", invoice.amount()),
            Updates.set("requestedAt", invoice.requestedAt()),
            setOrUnset("decidedAt", invoice.decidedAt()),
            setOrUnset("reason", invoice.reason()),
            Updates.set("files", invoice.files()),
            setOrUnset(QUEUE, invoice.state() == Invoice.State.REQUESTED ? OPEN : null),
            Updates.set(UNTOLD, OPEN));
    try {
      UpdateResult result =
          invoices.updateOne(
              unchanged(invoice), save, new UpdateOptions().upsert(invoice.version() == 0));
      return result.getMatchedCount() == 1 || result.getUpsertedId() != null;
    } catch (MongoWriteException e) {
      if (e.getError().getCategory() == ErrorCategory.DUPLICATE_KEY) {
        return false;
      }
      throw e;
    }
  }

  /** Puts it before staff, and outdates what they have read, unless it covers just this much. */
  void flagUnlessFor(OrderNo no, Money amount) {
    invoices.updateOne(
        Filters.and(
            Filters.eq("_id", no),
            Filters.in("state", Invoice.State.REQUESTED, Invoice.State.ISSUED),
            Filters.ne("amount.minorUnits", amount.minorUnits())),
        Updates.combine(
            Updates.set(QUEUE, OPEN), Updates.set(UNTOLD, OPEN), Updates.inc("version", 1)));
  }

  /** Takes it out of the queue, unless it has changed since it was read. */
  void unflag(Invoice read) {
    invoices.updateOne(
        Filters.and(unchanged(read), Filters.eq(QUEUE, OPEN)),
        Updates.combine(
            Updates.unset(QUEUE), Updates.set(UNTOLD, OPEN), Updates.inc("version", 1)));
  }

  Optional<Invoice> anyUntold() {
    return Database.one(invoices, Filters.eq(UNTOLD, OPEN));
  }

  void finishTelling(Invoice told) {
    invoices.updateOne(unchanged(told), Updates.unset(UNTOLD));
  }

  private static Bson unchanged(Invoice read) {
    return Filters.and(Filters.eq("_id", read.no()), Filters.eq("version", read.version()));
  }

  private static Bson setOrUnset(String field, @Nullable Object value) {
    return value == null ? Updates.unset(field) : Updates.set(field, value);
  }
}
