package dev.latchkey.server.sales.orders.repository;

import static dev.latchkey.server.sales.orders.repository.OrderRepository.is;
import static dev.latchkey.server.sales.orders.repository.OrderRepository.sameAttempts;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Sorts;
import com.mongodb.client.model.Updates;
import dev.latchkey.server.platform.store.BatchedWriter;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNews;
import dev.latchkey.server.sales.orders.model.OrderNo;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bson.conversions.Bson;
import org.jspecify.annotations.Nullable;

/** Finds, leases and clears orders' to-do marks. */
@Singleton
public final class OrderWorkRepository {
  private final MongoCollection<Order> orders;
  private final BatchedWriter<Order> writes;

  OrderWorkRepository(OrderRepository orders) {
    this.orders = orders.collection();
    this.writes = new BatchedWriter<>(this.orders);
  }

  /**
   * The most overdue orders with this mark. Apart from {@link #claim}, since this may be a scan and
   * a write locks.
   */
  public List<OrderNo> due(Order.Work work, Instant now, int limit) {
    return orders
        .find(Filters.and(Filters.eq("work", work), Filters.lte("workAt", now)))
        .sort(Sorts.ascending("workAt"))
        .limit(limit)
        .map(Order::no)
        .into(new ArrayList<>());
  }

  /** Takes an order that is still due, which others then leave alone until {@code leaseEnd}. */
  public Optional<Order> claim(OrderNo no, Order.Work work, Instant now, Instant leaseEnd) {
    Bson lease = Updates.set("workAt", leaseEnd);
    return Optional.ofNullable(
        orders.findOneAndUpdate(
            Filters.and(marked(no, work), Filters.lte("workAt", now)),
            work == Order.Work.CHECK
                ? Updates.combine(lease, Updates.set("checkedAt", now))
                : lease));
  }

  /** Moves an order to the front of the checks, unless it was checked after {@code since}. */
  public boolean hurry(OrderNo no, Instant since) {
    Bson due = Filters.and(marked(no, Order.Work.CHECK), Filters.lte("checkedAt", since));
    return orders.updateOne(due, Updates.set("workAt", Instant.EPOCH)).getModifiedCount() == 1;
  }

  /** With no next time, the checks end. An attempt that was added meanwhile keeps its own. */
  public void afterCheck(Order read, @Nullable Instant next) {
    orders.updateOne(
        Filters.and(sameAttempts(read), Filters.eq("work", Order.Work.CHECK)),
        next == null ? Updates.unset("work") : Updates.set("workAt", next));
  }

  public void finishDelivery(Order paid) {
    writes.updateOne(marked(paid.no(), Order.Work.DELIVER), backToChecks(paid));
  }

  /** Leaves the mark if another refund has been made since {@code read}. */
  public void finishTakeBack(Order read) {
    orders.updateOne(
        Filters.and(
            marked(read.no(), Order.Work.TAKE_BACK),
            Filters.eq("moneyVersion", read.moneyVersion())),
        backToChecks(read));
  }

  public Optional<OrderNews> anyNews() {
    return Database.one(
        orders.withDocumentClass(OrderNews.class),
        Filters.eq(OrderRepository.NEWS, OrderRepository.OPEN));
  }

  /** Leaves the mark if there has been more news since {@code read}. */
  public void finishNews(OrderNews read) {
    orders.updateOne(
        Filters.and(is(read.no()), Filters.eq("moneyVersion", read.moneyVersion())),
        Updates.combine(
            Updates.unset(OrderRepository.NEWS), Updates.unset(OrderRepository.UNTOLD)));
  }

  /** A paid order's other attempts are still watched, since the buyer may have paid those too. */
  private static Bson backToChecks(Order paid) {
    return paid.openAttempts().isEmpty()
        ? Updates.unset("work")
        : Updates.set("work", Order.Work.CHECK);
  }

  private static Bson marked(OrderNo no, Order.Work work) {
    return Filters.and(is(no), Filters.eq("work", work));
  }
}
