package dev.latchkey.server.sales.orders.settlement;

import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.orders.delivery.DeliveryService;
import dev.latchkey.server.sales.orders.model.AgreementRef;
import dev.latchkey.server.sales.orders.model.NoticeOutcome;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.model.Payment;
import dev.latchkey.server.sales.orders.model.PaymentAttempt;
import dev.latchkey.server.sales.orders.model.Verdict;
import dev.latchkey.server.sales.orders.model.WorkSchedule;
import dev.latchkey.server.sales.orders.renewals.AgreementService;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.sales.orders.repository.PaymentRepository;
import dev.latchkey.server.sales.payments.GatewayId;
import dev.latchkey.server.sales.payments.PaymentState;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.Optional;

/**
 * Holds a gateway's word that money arrived against the order. Notices and queries both end here.
 */
@Singleton
public final class SettlementService {
  private final OrderRepository orders;
  private final PaymentRepository payments;
  private final DeliveryService deliveries;
  private final AgreementService agreements;
  private final Clock clock;

  SettlementService(
      OrderRepository orders,
      PaymentRepository payments,
      DeliveryService deliveries,
      AgreementService agreements,
      Clock clock) {
    this.agreements = agreements;
    this.orders = orders;
    this.payments = payments;
    this.deliveries = deliveries;
    this.clock = clock;
  }

  /** Staff vouch for the payment. Unlike a gateway's report, it cannot be a second one. */
  public void settleByHand(Order order, String tradeNo) {
    Instant now = clock.instant();
    PaymentAttempt attempt = order.lastAttempt();
    deliveries.deliver(
        payments
            .markPaid(
                order.no(),
                attempt,
                Payment.of(attempt, tradeNo, null, now),
                now.plus(WorkSchedule.DELIVERY_LEASE))
            .orElseThrow(() -> Refusal.invalid("already_paid")));
  }

  public NoticeOutcome settle(GatewayId gateway, String reference, PaymentState.Paid paid) {
    Optional<Order> order = orders.byReference(reference);
    Money amount = paid.amount();
    return new NoticeOutcome(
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

  private Verdict settle(
      GatewayId gateway, OrderNo no, PaymentAttempt attempt, PaymentState.Paid paid) {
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
        payments.markPaid(no, attempt, payment, now.plus(WorkSchedule.DELIVERY_LEASE));
    if (won.isEmpty()) {
      // Flagged as a second payment, it would have staff refund the only real one.
      if (payments.confirmPayment(no, attempt, payment)) {
        if (payment.agreement() != null) {
          deliveries.deliver(orders.get(no));
        }
        return Verdict.CONFIRMED;
      }
      // First, since nothing would come back to it once the payment is stored.
      payment.agreementRef().filter(own -> isStray(own, orders.get(no))).ifPresent(agreements::end);
      return payments.addPayment(no, payment.asSurplus())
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
