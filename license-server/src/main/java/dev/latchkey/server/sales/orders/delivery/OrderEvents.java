package dev.latchkey.server.sales.orders.delivery;

import static java.util.Objects.requireNonNull;

import dev.latchkey.server.platform.http.Amount;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.orders.model.Beneficiary;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderDetails;
import dev.latchkey.server.sales.orders.model.Refund;
import dev.latchkey.server.services.webhooks.Event;
import dev.latchkey.server.services.webhooks.EventType;
import dev.latchkey.server.services.webhooks.Payload;
import dev.latchkey.server.services.webhooks.WebhookPublisher;
import jakarta.inject.Singleton;
import java.time.Clock;

/** An order's webhooks. Each is emitted before the order's to-do mark is cleared. */
@Singleton
final class OrderEvents {
  private final WebhookPublisher webhooks;
  private final Clock clock;

  OrderEvents(WebhookPublisher webhooks, Clock clock) {
    this.webhooks = webhooks;
    this.clock = clock;
  }

  void paid(Order order) {
    webhooks.emit(
        new Event(
            EventType.ORDER_PAID, order.no().value(), requireNonNull(order.paidAt()), of(order)));
  }

  /** Not for a second payment that went back: the goods stay paid for. */
  void refunded(Order order) {
    if (order.refundedAt() == null && order.balance().refundedOfPrice() == 0) {
      return;
    }
    // A refund that failed and was made again is news; a late second payment going back is not.
    long failed =
        order.refunds().stream().filter(refund -> refund.state() == Refund.State.NOT_MADE).count();
    String cause =
        order.no().value()
            + " "
            + order.balance().refundedOfPrice()
            + " "
            + order.refundedAt()
            + " "
            + failed;
    webhooks.emit(new Event(EventType.ORDER_REFUNDED, cause, clock.instant(), of(order)));
  }

  private static Payload of(Order order) {
    Beneficiary named = order.beneficiary();
    OrderDetails details = order.details();
    return new Payload.OfOrder(
        order.no().value(),
        order.product().app().value(),
        order.product().id().value(),
        order.email().value(),
        named == null ? null : named.account().value(),
        order.gateway().value(),
        Amount.of(order.price()),
        Amount.of(new Money(order.balance().refundedOfPrice(), order.price().currency())),
        order.refundedAt() != null,
        details.quantity(),
        details.separateCodes(),
        order.unitsRefunded(),
        order.pricing().lines().stream()
            .map(line -> new Payload.OfOrder.Line(line.kind(), Amount.of(line.amount())))
            .toList(),
        details.coupon(),
        details.ref(),
        details.changes(),
        details.gift() == null ? null : details.gift().to().value());
  }
}
