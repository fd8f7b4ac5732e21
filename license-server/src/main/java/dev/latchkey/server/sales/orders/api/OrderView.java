package dev.latchkey.server.sales.orders.api;

import dev.latchkey.protocol.Translations;
import dev.latchkey.server.platform.http.Amount;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.orders.model.Deal;
import dev.latchkey.server.sales.orders.model.Gift;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderDetails;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.model.Payment;
import dev.latchkey.server.sales.orders.model.PaymentAttempt;
import dev.latchkey.server.sales.orders.model.Refund;
import dev.latchkey.server.sales.payments.GatewayId;
import dev.latchkey.server.sales.payments.PaymentMethod;
import dev.latchkey.server.sales.pricing.Pricing;
import dev.latchkey.server.sales.storefront.LegalPageId;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An order as staff see it. {@code changes} is the id of the license that it changes, and {@code
 * canAsk} says whether any gateway knows of it. {@code accepted} has the versions of the legal
 * pages that the buyer accepted, as in {@code terms/3}.
 */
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
    List<RefundView> refunds,
    Instant expiresAt,
    int quantity,
    boolean separateCodes,
    List<OrderLineView> lines,
    @Nullable String coupon,
    @Nullable String ref,
    @Nullable GiftView gift,
    @Nullable String changes,
    @Nullable String company,
    @Nullable String note,
    boolean madeByStaff,
    boolean canAsk,
    List<String> accepted) {

  /** As a {@link PriceLine}, without words. The line of the kind {@code list} has {@code units}. */
  public record OrderLineView(String kind, @Nullable Integer units, Amount amount) {

    static List<OrderLineView> of(Order order) {
      Pricing pricing = order.pricing();
      return Stream.concat(
              Stream.of(
                  new OrderLineView(
                      "list",
                      Math.max(pricing.units(), order.details().quantity()),
                      Amount.of(pricing.listPrice()))),
              pricing.reductions().stream()
                  .map(
                      off ->
                          new OrderLineView(
                              EnumNames.name(off.kind()),
                              null,
                              Amount.of(
                                  new Money(-off.amount().minorUnits(), pricing.currency())))))
          .toList();
    }
  }

  /** Who gets the goods in place of the buyer. */
  public record GiftView(String email, @Nullable String message) {}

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

    public boolean byTransfer() {
      return gateway.equals(GatewayId.BANK.value());
    }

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

  public List<LegalPageId> acceptedPages() {
    return accepted.stream().map(LegalPageId::new).toList();
  }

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

  public boolean offeredTransfer() {
    return attempts.stream().anyMatch(attempt -> attempt.gateway().equals(GatewayId.BANK.value()));
  }

  /** What a confirmed transfer is booked at. The buyer may since have chosen another currency. */
  public Amount transferPrice() {
    return attempts.stream()
        .filter(attempt -> attempt.gateway().equals(GatewayId.BANK.value()))
        .map(AttemptView::price)
        .reduce(price, (earlier, later) -> later);
  }

  /** How many of its refunds were made, or may have been. */
  public long standingRefunds() {
    return refunds.stream()
        .filter(refund -> !refund.state().equals(EnumNames.name(Refund.State.NOT_MADE)))
        .count();
  }

  /** Whether no gateway could give this payment back. */
  public boolean refundsElsewhere(PaymentView payment) {
    return !canAsk || payment.byTransfer();
  }

  /** Paid with nothing, so that taking it back moves no money. */
  public boolean costNothing() {
    return status.equals(EnumNames.name(Order.Status.PAID))
        && new BigDecimal(price.amount()).signum() == 0;
  }

  /** Whether the gateway has yet to report any money for it. */
  public boolean unconfirmed() {
    return payments.stream().allMatch(PaymentView::byHand);
  }

  public static OrderView of(Order order, Instant now) {
    OrderDetails details = order.details();
    Gift gift = details.gift();
    Deal deal = details.deal();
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
            .toList(),
        order.expiresAt(),
        details.quantity(),
        details.separateCodes(),
        OrderLineView.of(order),
        details.coupon(),
        details.ref(),
        gift == null ? null : new GiftView(gift.to().value(), gift.message()),
        details.changes(),
        deal == null ? null : deal.company(),
        deal == null ? null : deal.note(),
        deal != null && !order.method().equals(PaymentMethod.OUTSIDE),
        order.allAttempts().stream().anyMatch(PaymentAttempt::hasService),
        details.acceptedPages().stream().map(LegalPageId::value).toList());
  }
}
