package dev.latchkey.server.orders;

import dev.latchkey.server.payments.GatewayId;
import dev.latchkey.server.payments.PaymentState;
import dev.latchkey.server.values.Money;
import dev.latchkey.server.web.Refusal;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.Optional;

/**
 * Holds a gateway's word that money arrived against the order. Notices and queries both end here.
 */
@Singleton
final class Settlement {
  private final Orders orders;
  private final OrderMoney orderMoney;
  private final Deliveries deliveries;
  private final Agreements agreements;
  private final Clock clock;

  Settlement(
      Orders orders,
      OrderMoney orderMoney,
      Deliveries deliveries,
      Agreements agreements,
      Clock clock) {
    this.agreements = agreements;
    this.orders = orders;
    this.orderMoney = orderMoney;
    this.deliveries = deliveries;
    this.clock = clock;
  }

  /** Staff vouch for the payment. Unlike a gateway's report, it cannot be a second one. */
  void settleByHand(Order order, String tradeNo) {
    Instant now = clock.instant();
    Attempt attempt = order.lastAttempt();
    deliveries.deliver(
        orderMoney
            .markPaid(
                order.no(),
                attempt,
                Payment.of(attempt, tradeNo, null, now),
                now.plus(WorkSchedule.DELIVERY_LEASE))
            .orElseThrow(() -> Refusal.invalid("already_paid")));
  }

  Finding settle(GatewayId gateway, String reference, PaymentState.Paid paid) {
    Optional<Order> order = orders.byReference(reference);
    Money amount = paid.amount();
    return new Finding(
        order
            .flatMap(
                found ->
                    found
                        .attempt(reference)
                        .map(attempt -> settle(gateway, found.no(), attempt, paid)))
            .orElse(Verdict.UNKNOWN_ORDER),
        order.map(Order::no).orElse(new OrderNo(reference)),
        paid.tradeNo() + " " + (amount == null ? "" : amount.decimal()));
  }

  private Verdict settle(GatewayId gateway, OrderNo no, Attempt attempt, PaymentState.Paid paid) {
    if (!attempt.gateway().equals(gateway)) {
      return Verdict.WRONG_GATEWAY;
    }
    if (paid.handle() != null
        && attempt.handle() != null
        && !paid.handle().equals(attempt.handle())) {
      return Verdict.UNKNOWN_ORDER;
    }
    boolean byHandle = paid.amount() == null && paid.handle() != null && attempt.handle() != null;
    // UPAY_PRO's trade ids can collide, and its answer names neither order nor amount.
    if (byHandle
        && orders
            .paidBy(gateway, paid.tradeNo())
            .filter(other -> !other.no().equals(no))
            .isPresent()) {
      return Verdict.UNKNOWN_ORDER;
    }
    if (!byHandle && !attempt.price().equals(paid.amount())) {
      return Verdict.WRONG_AMOUNT;
    }
    Instant now = clock.instant();
    Payment payment = Payment.of(attempt, paid.tradeNo(), paid.agreement(), now);
    Optional<Order> won =
        orderMoney.markPaid(no, attempt, payment, now.plus(WorkSchedule.DELIVERY_LEASE));
    if (won.isEmpty()) {
      // Flagged as a second payment, it would have staff refund the only real one.
      if (orderMoney.confirmPayment(no, attempt, payment)) {
        if (payment.agreement() != null) {
          deliveries.deliver(orders.get(no));
        }
        return Verdict.CONFIRMED;
      }
      // First, since nothing would come back to it once the payment is stored.
      payment.agreementRef().filter(own -> isStray(own, orders.get(no))).ifPresent(agreements::end);
      return orderMoney.addPayment(no, payment.asSurplus())
          ? Verdict.SECOND_PAYMENT
          : Verdict.REPEATED;
    }
    deliveries.begin(won.get());
    return paid.refundBegun() ? Verdict.PAID_WITH_REFUND : Verdict.PAID;
  }

  private static boolean isStray(AgreementRef agreement, Order order) {
    return !order.agreement().equals(Optional.of(agreement));
  }
}
