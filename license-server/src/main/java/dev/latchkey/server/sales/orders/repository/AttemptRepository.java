package dev.latchkey.server.sales.orders.repository;

import static dev.latchkey.server.sales.orders.repository.OrderRepository.AFTER;
import static dev.latchkey.server.sales.orders.repository.OrderRepository.adopt;
import static dev.latchkey.server.sales.orders.repository.OrderRepository.is;
import static dev.latchkey.server.sales.orders.repository.OrderRepository.sameAttempts;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Updates;
import dev.latchkey.server.platform.store.BatchedWriter;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.model.PaymentAttempt;
import dev.latchkey.server.sales.orders.model.WorkSchedule;
import dev.latchkey.server.sales.payments.PaymentPrompt;
import dev.latchkey.server.sales.payments.StartResult;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.bson.BsonDocument;
import org.bson.BsonDocumentWrapper;
import org.bson.conversions.Bson;

/** Writes an order's attempts at paying. */
@Singleton
public final class AttemptRepository {
  private final MongoCollection<Order> orders;
  private final BatchedWriter<Order> writes;

  AttemptRepository(OrderRepository orders) {
    this.orders = orders.collection();
    this.writes = new BatchedWriter<>(this.orders);
  }

  /** Empty when the order has been paid, or has had another attempt, since {@code read}. */
  public Optional<Order> tryAddAttempt(Order read, PaymentAttempt attempt) {
    return Optional.ofNullable(
        orders.findOneAndUpdate(
            Filters.and(sameAttempts(read), Filters.exists("paidAt", false)),
            Updates.combine(
                read.attempts() == null
                    ? Updates.set("attempts", List.of(read.lastAttempt(), attempt))
                    : Updates.push("attempts", attempt),
                adopt(attempt),
                Updates.set("work", Order.Work.CHECK),
                Updates.set("workAt", attempt.startedAt().plus(WorkSchedule.FIRST_GAP))),
            AFTER));
  }

  /** For the last attempt of {@code read}. */
  public void saveStart(Order read, StartResult start) {
    String attempt = "attempts." + (read.allAttempts().size() - 1);
    Bson save =
        start instanceof StartResult.Started started
            ? Updates.combine(
                Updates.set(attempt + ".prompt", encoded(started.prompt())),
                started.handle() == null
                    ? Updates.unset(attempt + ".handle")
                    : Updates.set(attempt + ".handle", started.handle()))
            : Updates.set(attempt + ".failure", ((StartResult.Failed) start).cause());
    writes.updateOne(is(read.no()), save);
  }

  /** Ends the offer now. Empty when the order is paid or has expired. */
  public Optional<Order> tryCancel(OrderNo no, Instant now) {
    return Optional.ofNullable(
        orders.findOneAndUpdate(
            Filters.and(is(no), Filters.exists("paidAt", false), Filters.gt("expiresAt", now)),
            Updates.set("expiresAt", now),
            AFTER));
  }

  public void markClosed(Order order, PaymentAttempt attempt) {
    orders.updateOne(
        Filters.and(is(order.no()), Filters.eq("attempts.reference", attempt.reference())),
        Updates.set("attempts.$.closed", true));
  }

  /** As its interface: an update would pick the record's own codec, which writes no kind. */
  private BsonDocument encoded(PaymentPrompt prompt) {
    return new BsonDocumentWrapper<>(prompt, orders.getCodecRegistry().get(PaymentPrompt.class));
  }
}
