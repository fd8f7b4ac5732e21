package dev.latchkey.server.sales.orders.model;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.payments.GatewayId;
import dev.latchkey.server.sales.payments.PaymentMethod;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bson.codecs.pojo.annotations.BsonId;
import org.jspecify.annotations.Nullable;

/**
 * An order.
 *
 * @param no its number
 * @param product the product as it was at checkout
 * @param price what the buyer has to pay
 * @param email where the goods go
 * @param beneficiary the account that it is for; null for that of its address
 * @param lang the language of its mail
 * @param gateway of the attempt that paid, or else of the last; so are the price and the method
 * @param method how the buyer chose to pay
 * @param attempts each try at paying; null on an imported order, which has had one
 * @param submitKey finds this order when its submit is repeated
 * @param createdAt when it was placed
 * @param expiresAt when it stops being offered for payment; a later payment still counts
 * @param paidAt when the first payment was recorded
 * @param payments the first, and any surplus ones
 * @param refunds those made, declined and in doubt
 * @param refundedAt when the last of its money went back
 * @param moneyVersion counts changes to payments and refunds; a write of the refunds is conditional
 *     on it
 * @param work what the server still has to do for it
 * @param workAt when that falls due, or when a worker's lease ends
 * @param checkedAt when the gateway was last asked
 */
public record Order(
    @BsonId OrderNo no,
    Product product,
    Money price,
    Email email,
    @Nullable Beneficiary beneficiary,
    Lang lang,
    GatewayId gateway,
    PaymentMethod method,
    @Nullable List<PaymentAttempt> attempts,
    @Nullable String submitKey,
    Instant createdAt,
    Instant expiresAt,
    @Nullable Instant paidAt,
    List<Payment> payments,
    List<Refund> refunds,
    @Nullable Instant refundedAt,
    int moneyVersion,
    @Nullable Work work,
    Instant workAt,
    Instant checkedAt) {

  /** The method of an order that the App Store sold by itself. */
  public static final PaymentMethod APP_STORE = new PaymentMethod("store");

  /** The to-do mark. It is set in the same update as its cause, so no crash can lose it. */
  public enum Work {
    CHECK,
    DELIVER,
    TAKE_BACK
  }

  /** Where an order stands. */
  public enum Status {
    PENDING,
    EXPIRED,
    PAID,
    /** In full. After a partial refund it stays paid. */
    REFUNDED
  }

  public Status statusAt(Instant now) {
    if (paidAt != null) {
      return refundedAt != null ? Status.REFUNDED : Status.PAID;
    }
    return now.isBefore(expiresAt) ? Status.PENDING : Status.EXPIRED;
  }

  public List<PaymentAttempt> allAttempts() {
    return attempts != null
        ? attempts
        : List.of(
            PaymentAttempt.begin(no, 0, new PaymentOption(gateway, method, price), createdAt));
  }

  /** The one that its first payment was made under. */
  public Optional<AgreementRef> agreement() {
    return payments.stream().findFirst().flatMap(Payment::agreementRef);
  }

  public boolean soldByAppStore() {
    return method.equals(APP_STORE);
  }

  public PaymentAttempt lastAttempt() {
    return allAttempts().get(allAttempts().size() - 1);
  }

  public Order withLastAttempt(PaymentAttempt last) {
    List<PaymentAttempt> changed = new ArrayList<>(allAttempts());
    changed.set(changed.size() - 1, last);
    return new Order(
        no,
        product,
        price,
        email,
        beneficiary,
        lang,
        gateway,
        method,
        changed,
        submitKey,
        createdAt,
        expiresAt,
        paidAt,
        payments,
        refunds,
        refundedAt,
        moneyVersion,
        work,
        workAt,
        checkedAt);
  }

  public Optional<PaymentAttempt> attempt(String reference) {
    return allAttempts().stream().filter(each -> each.reference().equals(reference)).findFirst();
  }

  public PaymentAttempt attemptOf(Payment payment) {
    return attempt(requireNonNullElse(payment.reference(), no.value())).orElseThrow();
  }

  /** Those that money could still arrive for. */
  public List<PaymentAttempt> openAttempts() {
    List<PaymentAttempt> paid = payments.stream().map(this::attemptOf).toList();
    return allAttempts().stream().filter(each -> !each.closed() && !paid.contains(each)).toList();
  }

  public Optional<Payment> payment(String tradeNo) {
    return payments.stream().filter(payment -> payment.tradeNo().equals(tradeNo)).findFirst();
  }

  public Optional<Refund> refundInDoubt() {
    return refunds.stream().filter(refund -> refund.state() == Refund.State.UNKNOWN).findFirst();
  }

  /** What the vendor still holds, in the price's currency. */
  public long held() {
    return held(refunds);
  }

  /** What is left of a payment, in the price's currency. */
  public Money worthOf(Payment payment) {
    return new Money(worth(payment, refunds), price.currency());
  }

  /** How much of the price has gone back. Refunding a second payment does not count. */
  public long refundedOfPrice() {
    return Math.max(0, price.minorUnits() - held(refunds));
  }

  /** What has not gone back of a payment. */
  public Money unrefunded(Payment payment) {
    return left(payment, refunds);
  }

  /** Whether it is a second payment, and the vendor still holds more than the goods cost. */
  public boolean isOwedBack(Payment payment) {
    return payment.surplus() && unrefunded(payment).minorUnits() > 0 && holdsTooMuch(refunds);
  }

  public boolean needsAttentionAfter(List<Refund> some) {
    return holdsTooMuch(some)
        || some.stream().anyMatch(refund -> refund.state() == Refund.State.UNKNOWN);
  }

  private boolean holdsTooMuch(List<Refund> some) {
    return held(some) > (refundedAt == null ? price.minorUnits() : 0);
  }

  public Optional<Refund> refund(String id) {
    return refunds.stream().filter(refund -> refund.id().equals(id)).findFirst();
  }

  /** The refunds, with this one added or brought up to date. */
  public List<Refund> with(Refund refund) {
    return Stream.concat(
            refunds.stream().filter(other -> !other.id().equals(refund.id())), Stream.of(refund))
        .toList();
  }

  /**
   * What the vendor would hold after these refunds. Of two payments, either one pays for the goods,
   * so one in another currency counts as its share of the price.
   */
  public long held(List<Refund> some) {
    return payments.stream().mapToLong(payment -> worth(payment, some)).sum();
  }

  private long worth(Payment payment, List<Refund> some) {
    return BigDecimal.valueOf(left(payment, some).minorUnits())
        .multiply(BigDecimal.valueOf(price.minorUnits()))
        .divide(
            BigDecimal.valueOf(Math.max(1, payment.amount().minorUnits())), 0, RoundingMode.CEILING)
        .longValueExact();
  }

  private static Money left(Payment payment, List<Refund> refunds) {
    long back =
        refunds.stream()
            .filter(
                refund ->
                    refund.state() == Refund.State.MADE
                        && refund.tradeNo().equals(payment.tradeNo()))
            .mapToLong(refund -> refund.amount().minorUnits())
            .sum();
    return new Money(payment.amount().minorUnits() - back, payment.amount().currency());
  }
}
