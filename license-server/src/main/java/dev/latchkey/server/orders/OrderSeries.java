package dev.latchkey.server.orders;

import dev.latchkey.server.outbox.Outbox;
import dev.latchkey.server.values.Email;
import jakarta.inject.Singleton;
import java.util.Comparator;
import java.util.List;

/** The orders that come of one checkout: the first, and each charge under its agreement. */
@Singleton
public final class OrderSeries {
  private final Charges charges;
  private final Orders orders;
  private final Outbox outbox;

  OrderSeries(Charges charges, Orders orders, Outbox outbox) {
    this.charges = charges;
    this.orders = orders;
    this.outbox = outbox;
  }

  /** Newest first. A store's order stands alone, since its agreement can change accounts. */
  public List<Order> of(Order order) {
    if (order.soldByAStore() || order.agreement().isEmpty()) {
      return List.of(order);
    }
    return charges
        .under(order.agreement().orElseThrow())
        .filter(each -> each.agreement().equals(order.agreement()))
        .sorted(Comparator.comparing(Order::createdAt).reversed())
        .toList();
  }

  /** They have one buyer, and the next charge takes the first order's address. */
  public void readdressOthers(Order order, Email corrected) {
    for (Order other : of(order)) {
      if (!other.no().equals(order.no())) {
        orders.changeEmail(other.no(), corrected);
        outbox.withdrawUnlessTo(other.no().value(), corrected);
      }
    }
  }
}
