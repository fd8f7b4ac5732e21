package dev.latchkey.server.sales.orders.refunds;

import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.Payment;
import dev.latchkey.server.sales.orders.model.Refund;
import dev.latchkey.server.sales.payments.GatewayEvent;
import dev.latchkey.server.sales.payments.GatewayEvent.RefundFailed.Returned;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Matches a gateway's report to an order's refunds. Some gateways report each refund under an id,
 * and others only a payment's refunded total. It reads and writes nothing.
 */
final class RefundMatcher {
  private RefundMatcher() {}

  /** The refund to add or to update. Empty when the order has all that the report says. */
  static Optional<Refund> changeFor(Order order, GatewayEvent.Refunded report, Instant now) {
    Payment payment = order.payment(report.tradeNo()).orElseThrow();
    String gatewaysId = report.refundId();
    return gatewaysId == null
        ? forTotal(order, payment, report.amount(), now)
        : forOneRefund(order, payment, gatewaysId, report.amount(), now);
  }

  /**
   * The refund that counts money which has come back. One made from a total has only its amount to
   * go by.
   */
  static Optional<Refund> failed(Order order, String tradeNo, Returned returned) {
    List<Refund> made = order.balance().madeFrom(tradeNo).toList();
    String gatewaysId = returned.refundId();
    if (gatewaysId != null) {
      // As with a refund that succeeds, one that staff recorded is known by its amount, once.
      return named(order, gatewaysId)
          .or(
              () ->
                  returned.standing() == null
                      ? recordedAs(order, tradeNo, gatewaysId, returned.amount())
                      : Optional.empty())
          .filter(refund -> refund.state() == Refund.State.MADE);
    }
    Money standing = returned.standing();
    if (standing == null) {
      return Optional.empty();
    }
    long inTheTotal =
        made.stream()
            .filter(refund -> refund.source() == Refund.Source.GATEWAY_TOTAL || !refund.elsewhere())
            .mapToLong(refund -> refund.amount().minorUnits())
            .sum();
    long excess = Math.min(returned.amount().minorUnits(), inTheTotal - standing.minorUnits());
    return made.stream()
        .filter(refund -> refund.source() == Refund.Source.GATEWAY_TOTAL)
        .filter(refund -> excess > 0 && refund.amount().minorUnits() >= excess)
        .min(Comparator.comparingLong(refund -> refund.amount().minorUnits()));
  }

  private static Optional<Refund> forOneRefund(
      Order order, Payment payment, String gatewaysId, Money amount, Instant now) {
    if (named(order, gatewaysId).isPresent()) {
      return Optional.empty();
    }
    String id = "gateway-" + gatewaysId;
    return recordedAs(order, payment.tradeNo(), gatewaysId, amount)
        .or(
            () ->
                added(order, payment, Refund.Source.GATEWAY_REFUND, id, amount.minorUnits(), now));
  }

  private static Optional<Refund> named(Order order, String gatewaysId) {
    return order.refunds().stream()
        .filter(
            refund ->
                refund.id().equals("gateway-" + gatewaysId)
                    || refund.idAtGateway(order.no()).equals(gatewaysId)
                    || gatewaysId.equals(refund.reportedAs()))
        .findFirst();
  }

  /** Staff who record a refund give no id of the gateway's, so the amount has to tell. */
  private static Optional<Refund> recordedAs(
      Order order, String tradeNo, String gatewaysId, Money amount) {
    return order
        .balance()
        .madeFrom(tradeNo)
        .filter(refund -> refund.source() == Refund.Source.STAFF && refund.elsewhere())
        .filter(refund -> refund.reportedAs() == null && refund.amount().equals(amount))
        .findFirst()
        .map(refund -> refund.matchedTo(gatewaysId));
  }

  private static Optional<Refund> forTotal(Order order, Payment payment, Money total, Instant now) {
    // With the count, since a total can come twice when a refund has failed in between.
    String id =
        "gateway-" + payment.tradeNo() + "-" + total.decimal() + "-" + order.refunds().size();
    long known = payment.amount().minorUnits() - order.balance().unrefunded(payment).minorUnits();
    return added(order, payment, Refund.Source.GATEWAY_TOTAL, id, total.minorUnits() - known, now);
  }

  private static Optional<Refund> added(
      Order order, Payment payment, Refund.Source source, String id, long reported, Instant now) {
    Money left = order.balance().unrefunded(payment);
    Money amount = new Money(Math.min(left.minorUnits(), reported), left.currency());
    // A sale with no price has no money to give back, but has goods.
    boolean free = payment.amount().minorUnits() == 0 && order.refundedAt() == null;
    return amount.minorUnits() > 0 || free
        ? Optional.of(
            Refund.reported(
                source, id, payment.tradeNo(), amount, order.attemptOf(payment).gateway(), now))
        : Optional.empty();
  }
}
