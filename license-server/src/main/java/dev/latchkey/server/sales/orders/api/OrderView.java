package dev.latchkey.server.sales.orders.api;

import dev.latchkey.protocol.Translations;
import dev.latchkey.server.platform.http.Amount;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.model.Payment;
import dev.latchkey.server.sales.orders.model.PaymentAttempt;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An order as staff see it. */
public record OrderView(
    String orderNo,
    String status,
    String productId,
    Translations product,
    Amount price,
    String email,
    String gateway,
    String method,
    Instant createdAt,
    List<AttemptView> attempts,
    List<PaymentView> payments,
    List<RefundView> refunds) {
  /** A try at paying; {@code failure} says why the gateway did not start it. */
  public record AttemptView(
      String reference,
      String gateway,
      String method,
      Amount price,
      Instant startedAt,
      @Nullable String failure,
      boolean closed) {
    static AttemptView of(PaymentAttempt attempt) {
      return new AttemptView(
          attempt.reference(),
          attempt.gateway().value(),
          attempt.method().value(),
          Amount.of(attempt.price()),
          attempt.startedAt(),
          attempt.failure(),
          attempt.closed());
    }
  }

  /**
   * A payment; {@code refundDue} marks a second one that has not gone back yet, and {@code left} is
   * what can be refunded. {@code byHand} marks one that only staff vouch for, or did until it was
   * {@code withdrawn}.
   */
  public record PaymentView(
      String tradeNo,
      String gateway,
      Amount amount,
      Instant at,
      boolean refundDue,
      @Nullable Amount left,
      boolean byHand,
      boolean withdrawn) {
    /** Empty for a hand entry that was given none. */
    public String typedNumber(String orderNo) {
      return tradeNo.equals(Payment.byHand(new OrderNo(orderNo))) ? "" : tradeNo;
    }
  }

  /** A refund. */
  public record RefundView(
      String id,
      String tradeNo,
      Amount amount,
      String state,
      String reason,
      boolean elsewhere,
      Instant at,
      @Nullable String detail) {}

  /** A single attempt that started says no more than the order does. */
  public boolean hasEventfulAttempts() {
    return attempts.size() > 1 || attempts.stream().anyMatch(attempt -> attempt.failure() != null);
  }

  /** Whether refunding one payment would leave another. */
  public boolean paidTwice() {
    return refundablePayments() > 1;
  }

  public long refundablePayments() {
    return payments.stream().filter(payment -> payment.left() != null).count();
  }

  /** Whether the gateway has yet to report any money for it. */
  public boolean unconfirmed() {
    return payments.stream().allMatch(PaymentView::byHand);
  }

  public static OrderView of(Order order, Instant now) {
    return new OrderView(
        order.no().value(),
        EnumNames.name(order.statusAt(now)),
        order.product().id().value(),
        order.product().name(),
        Amount.of(order.price()),
        order.email().value(),
        order.gateway().value(),
        order.method().value(),
        order.createdAt(),
        order.allAttempts().stream().map(AttemptView::of).toList(),
        order.payments().stream()
            .map(
                payment ->
                    new PaymentView(
                        payment.tradeNo(),
                        Objects.requireNonNullElse(payment.gateway(), order.gateway()).value(),
                        Amount.of(payment.amount()),
                        payment.at(),
                        order.balance().isOwedBack(payment),
                        order.balance().unrefunded(payment).minorUnits() == 0
                            ? null
                            : Amount.of(order.balance().unrefunded(payment)),
                        !payment.isReported(),
                        payment.isWithdrawn()))
            .toList(),
        order.refunds().stream()
            .map(
                refund ->
                    new RefundView(
                        refund.id(),
                        refund.tradeNo(),
                        Amount.of(refund.amount()),
                        EnumNames.name(refund.state()),
                        refund.reason(),
                        refund.elsewhere(),
                        refund.at(),
                        refund.detail()))
            .toList());
  }
}
