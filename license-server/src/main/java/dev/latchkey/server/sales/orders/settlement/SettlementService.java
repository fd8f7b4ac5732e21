package dev.latchkey.server.sales.orders.settlement;

import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.catalog.Goods;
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
  private final HandEntryService handEntries;
  private final Clock clock;

  SettlementService(
      OrderRepository orders,
      PaymentRepository payments,
      DeliveryService deliveries,
      AgreementService agreements,
      HandEntryService handEntries,
      Clock clock) {
    this.handEntries = handEntries;
    this.agreements = agreements;
    this.orders = orders;
    this.payments = payments;
    this.deliveries = deliveries;
    this.clock = clock;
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
        order.map(orders::current).map(Order::no).orElse(new OrderNo(reference)),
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
            .filter(other -> other.attempt(attempt.reference()).isEmpty())
            .filter(other -> other.payment(paid.tradeNo()).orElseThrow().isReported())
            .isPresent()) {
      return Verdict.UNKNOWN_ORDER;
    }
    if (!byHandle && !attempt.price().equals(paid.amount())) {
      return Verdict.WRONG_AMOUNT;
    }
    // Before, so that no crash can skip it, and after, for an entry that is made meanwhile.
    handEntries.withdrawRivals(attempt, paid.tradeNo());
    Verdict verdict = record(no, attempt, paid);
    handEntries.withdrawRivals(attempt, paid.tradeNo());
    return verdict;
  }

  private Verdict record(OrderNo no, PaymentAttempt attempt, PaymentState.Paid paid) {
    Instant now = clock.instant();
    Payment payment = Payment.of(attempt, paid.tradeNo(), paid.agreement(), now);
    Optional<Order> won =
        payments.markPaid(no, attempt, payment, now.plus(WorkSchedule.DELIVERY_LEASE));
    if (won.isPresent()) {
      deliveries.begin(won.get());
      return paid.refundBegun() ? Verdict.PAID_WITH_REFUND : Verdict.PAID;
    }
    while (true) {
      Order order = orders.get(no);
      if (order.isWithdrawn()) {
        Verdict verdict = record(orders.openSuccessor(order, now).no(), attempt, paid);
        // A revoked code is worth nothing, but spent credits and finished work do not come back.
        return verdict == Verdict.PAID && !order.product().is(Goods.Kind.LICENSE)
            ? Verdict.PAID_AFTER_WITHDRAWAL
            : verdict;
      }
      // Flagged as a second payment, it would have staff refund the only real one.
      boolean confirms = confirmsFirst(order, payment);
      if (!confirms || order.refundedAt() != null) {
        // First, since nothing would come back to it once the payment is stored.
        payment.agreementRef().filter(own -> isStray(own, order)).ifPresent(agreements::end);
      }
      if (!confirms) {
        if (order.work() == Order.Work.DELIVER) {
          // Whoever marked it paid is still delivering, or has died.
          deliveries.begin(order);
        }
        return payments.addPayment(no, payment.asSurplus())
            ? Verdict.SECOND_PAYMENT
            : Verdict.REPEATED;
      }
      if (handEntries.tryReplace(order, payment)) {
        if (payment.agreement() != null) {
          deliveries.deliver(orders.get(no));
        }
        if (paid.refundBegun()) {
          return Verdict.PAID_WITH_REFUND;
        }
        return addsTo(order.payments().get(0), payment) ? Verdict.CONFIRMED : Verdict.REPEATED;
      }
    }
  }

  private static boolean confirmsFirst(Order order, Payment reported) {
    Payment first = order.payments().get(0);
    if (!first.tradeNo().equals(reported.tradeNo())) {
      return order.payment(reported.tradeNo()).isEmpty() && order.handEntryStandsFor(reported);
    }
    // An entry that was stored with its number before format 3 is not marked as one.
    return first.isHandEntry() || (order.refundedAt() == null && addsTo(first, reported));
  }

  /** Staff's entry goes to the last attempt, which need not be the one that was paid. */
  private static boolean addsTo(Payment known, Payment reported) {
    return !known.tradeNo().equals(reported.tradeNo())
        || (known.reference() != null && !known.reference().equals(reported.reference()))
        || (known.agreement() == null && reported.agreement() != null);
  }

  private static boolean isStray(AgreementRef agreement, Order order) {
    return !order.agreement().equals(Optional.of(agreement));
  }
}
