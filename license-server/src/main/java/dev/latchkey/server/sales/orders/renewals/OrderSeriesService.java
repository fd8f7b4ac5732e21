package dev.latchkey.server.sales.orders.renewals;

import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.repository.ChargeRepository;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.services.mail.Outbox;
import jakarta.inject.Singleton;
import java.util.Comparator;
import java.util.List;

/** The orders that come of one checkout: the first, and each charge under its agreement. */
@Singleton
public final class OrderSeriesService {
  private final ChargeRepository charges;
  private final OrderRepository orders;
  private final Outbox outbox;

  OrderSeriesService(ChargeRepository charges, OrderRepository orders, Outbox outbox) {
    this.charges = charges;
    this.orders = orders;
    this.outbox = outbox;
  }

  /** Newest first. An App Store order stands alone, since its agreement can change accounts. */
  public List<Order> of(Order order) {
    if (order.soldByAppStore() || order.agreement().isEmpty()) {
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
