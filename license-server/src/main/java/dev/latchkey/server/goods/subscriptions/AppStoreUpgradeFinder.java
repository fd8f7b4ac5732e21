package dev.latchkey.server.goods.subscriptions;

import dev.latchkey.server.sales.catalog.Plan;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.renewals.AgreementService;
import jakarta.inject.Singleton;
import java.util.List;

/**
 * Finds App Store orders that an upgrade under another account has replaced. The App Store pays
 * back the rest of such an order, and reports no refund.
 */
@Singleton
final class AppStoreUpgradeFinder {
  private final AgreementService agreements;
  private final OrderAssignmentService assignments;

  AppStoreUpgradeFinder(AgreementService agreements, OrderAssignmentService assignments) {
    this.agreements = agreements;
    this.assignments = assignments;
  }

  boolean isReplaced(Order order) {
    return related(order).stream().anyMatch(other -> replaces(other, order));
  }

  List<Order> replacedBy(Order order) {
    return related(order).stream().filter(other -> replaces(order, other)).toList();
  }

  private List<Order> related(Order order) {
    return order
        .agreement()
        .filter(any -> order.soldByAppStore())
        .map(agreements::ordersUnder)
        .orElse(List.of());
  }

  /** A downgrade waits for the period's end, so it replaces nothing. */
  private boolean replaces(Order newer, Order older) {
    return newer.createdAt().isAfter(older.createdAt())
        && !newer.product().id().equals(older.product().id())
        && newer.product().goods() instanceof Plan to
        && older.product().goods() instanceof Plan from
        && to.tier() >= from.tier()
        && !assignments.of(newer).subscription().equals(assignments.of(older).subscription());
  }
}
