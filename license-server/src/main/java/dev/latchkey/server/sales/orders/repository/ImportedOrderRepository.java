package dev.latchkey.server.sales.orders.repository;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Updates;
import dev.latchkey.server.platform.store.BulkOperations;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.sales.orders.model.ImportedOrder;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Stores orders from another system. An order that is paid here is never touched. */
@Singleton
public final class ImportedOrderRepository {
  private final MongoCollection<Order> orders;

  ImportedOrderRepository(Database database) {
    orders = database.collection("orders", Order.class);
  }

  /** How an order compares with what is stored. */
  public enum Match {
    NEW,
    PRESENT,
    /** It came in unpaid, and this later export has its payment. */
    PAID_SINCE,
    /** It is paid here, and this later export has its refund. */
    REFUNDED_SINCE,
    /** It has been refunded here, and the file does not know. */
    REFUNDED_HERE,
    /** Its number is that of another order. */
    NUMBER_TAKEN
  }

  /** One answer for each, in order. Writes nothing. */
  public List<Match> compare(List<ImportedOrder> batch) {
    Map<OrderNo, Order> stored =
        BulkOperations.find(orders, "_id", batch.stream().map(ImportedOrder::no).toList()).stream()
            .collect(Collectors.toMap(Order::no, Function.identity()));
    return batch.stream().map(old -> match(old, stored.get(old.no()))).toList();
  }

  /** Returns the positions of those that someone else stored first. */
  public List<Integer> add(List<ImportedOrder> batch) {
    return BulkOperations.tryInsert(orders, batch.stream().map(ImportedOrder::toOrder).toList());
  }

  /** False when a notice got there first. */
  public boolean tryAddPayment(ImportedOrder old) {
    Order paid = old.toOrder();
    return orders
            .updateOne(
                Filters.and(Filters.eq("_id", old.no()), Filters.exists("paidAt", false)),
                Updates.combine(
                    Updates.set("paidAt", paid.paidAt()),
                    Updates.set("payments", paid.payments()),
                    Updates.set("refunds", paid.refunds()),
                    paid.refundedAt() == null
                        ? Updates.unset("refundedAt")
                        : Updates.set("refundedAt", paid.refundedAt()),
                    Updates.unset("work")))
            .getMatchedCount()
        == 1;
  }

  private static Match match(ImportedOrder old, @Nullable Order stored) {
    if (stored == null) {
      return Match.NEW;
    }
    // Not the address: staff may have corrected it.
    if (!stored.product().id().equals(old.product().id()) || !stored.price().equals(old.price())) {
      return Match.NUMBER_TAKEN;
    }
    if (stored.paidAt() == null) {
      return old.paidAt() == null ? Match.PRESENT : Match.PAID_SINCE;
    }
    if (old.refundedAt() == null) {
      return stored.refundedAt() == null ? Match.PRESENT : Match.REFUNDED_HERE;
    }
    return stored.refundedAt() == null ? Match.REFUNDED_SINCE : Match.PRESENT;
  }
}
