package dev.latchkey.server.sales.orders.model;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.catalog.CreditPack;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.payments.GatewayId;
import dev.latchkey.server.sales.payments.PaymentMethod;
import dev.latchkey.server.sales.pricing.Pricing;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bson.codecs.pojo.annotations.BsonId;
import org.jspecify.annotations.Nullable;

/**
 * An order, as it is stored. {@link OrderBuilder} makes one, the repositories change it field by
 * field, and {@link OrderBalance} does its sums.
 *
 * @param no its number
 * @param product the product as it was at checkout
 * @param details the quantity, the coupon and the like
 * @param pricings its lines in each currency that it can be paid in, fixed at checkout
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
 * @param refundedAt when the last of its money went back, or its hand entry was withdrawn
 * @param moneyVersion counts changes to payments and refunds; a write of the refunds is conditional
 *     on it
 * @param work what the server still has to do for it
 * @param workAt when that falls due, or when a worker's lease ends
 * @param checkedAt when the gateway was last asked
 */
public record Order(
    @BsonId OrderNo no,
    // What was bought, and for whom.
    Product product,
    OrderDetails details,
    List<Pricing> pricings,
    Money price,
    Email email,
    @Nullable Beneficiary beneficiary,
    Lang lang,
    // How it is to be paid.
    GatewayId gateway,
    PaymentMethod method,
    @Nullable List<PaymentAttempt> attempts,
    @Nullable String submitKey,
    Instant createdAt,
    Instant expiresAt,
    // The money.
    @Nullable Instant paidAt,
    List<Payment> payments,
    List<Refund> refunds,
    @Nullable Instant refundedAt,
    int moneyVersion,
    // What the server still has to do.
    @Nullable Work work,
    Instant workAt,
    Instant checkedAt) {

  /** The method of an order that the App Store sold by itself. */
  public static final PaymentMethod APP_STORE = new PaymentMethod("store");

  /** {@code latchkey check} and a dry import read older formats without migrating them. */
  public Order {
    details = requireNonNullElse(details, OrderDetails.ONE_UNIT);
    pricings = pricings == null ? List.of(Pricing.flat(price)) : pricings;
  }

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
    REFUNDED,
    /** Its hand entry was taken back. Money that comes later goes to its successor. */
    WITHDRAWN
  }

  public Status statusAt(Instant now) {
    if (isWithdrawn()) {
      return Status.WITHDRAWN;
    }
    if (paidAt != null) {
      return refundedAt != null ? Status.REFUNDED : Status.PAID;
    }
    return now.isBefore(expiresAt) ? Status.PENDING : Status.EXPIRED;
  }

  /** The lines of {@link #price}. */
  public Pricing pricing() {
    return pricings.stream()
        .filter(each -> each.total().equals(price))
        .findFirst()
        .orElseGet(() -> Pricing.flat(price));
  }

  /** What it costs in each currency that it can be paid in. */
  public List<Money> totals() {
    return pricings.stream().map(Pricing::total).toList();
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

  /** Staff made it, and its buyer has not chosen a way to pay. */
  public boolean awaitsChoice() {
    return gateway.equals(GatewayId.NONE);
  }

  public PaymentAttempt lastAttempt() {
    return allAttempts().get(allAttempts().size() - 1);
  }

  public Order withLastAttempt(PaymentAttempt last) {
    List<PaymentAttempt> changed = new ArrayList<>(allAttempts());
    changed.set(changed.size() - 1, last);
    return with(changed, expiresAt);
  }

  public Order withExpiry(Instant end) {
    return with(attempts, end);
  }

  private Order with(@Nullable List<PaymentAttempt> changed, Instant end) {
    return new Order(
        no,
        product,
        details,
        pricings,
        price,
        email,
        beneficiary,
        lang,
        gateway,
        method,
        changed,
        submitKey,
        createdAt,
        end,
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

  /** Those that a gateway could still report money for. */
  public List<PaymentAttempt> openAttempts() {
    List<PaymentAttempt> paid =
        payments.stream().filter(Payment::isReported).map(this::attemptOf).toList();
    return allAttempts().stream()
        .filter(each -> each.hasService() && !each.closed() && !paid.contains(each))
        .toList();
  }

  public Optional<Payment> payment(String tradeNo) {
    return payments.stream().filter(payment -> payment.tradeNo().equals(tradeNo)).findFirst();
  }

  public Optional<Payment> handEntry() {
    return payments.stream().findFirst().filter(Payment::isHandEntry);
  }

  public boolean isWithdrawn() {
    return payments.stream().anyMatch(Payment::isWithdrawn);
  }

  /**
   * Whether the hand entry is this payment. What staff typed does not tell, since a buyer's receipt
   * has other numbers. Only a refund at the gateway shows that another attempt was paid as well.
   */
  public boolean handEntryStandsFor(Payment reported) {
    return handEntry()
        // No gateway reports a bank transfer, so what one reports is other money.
        .filter(entry -> !attemptOf(entry).isTransfer())
        .filter(
            entry ->
                entry.tradeNo().equals(reported.tradeNo())
                    || attemptOf(entry).equals(attemptOf(reported))
                    || balance()
                        .madeFrom(entry.tradeNo())
                        .allMatch(
                            refund -> refund.elsewhere() && refund.source() == Refund.Source.STAFF))
        .isPresent();
  }

  public Optional<Refund> refundInDoubt() {
    return refunds.stream().filter(refund -> refund.state() == Refund.State.UNKNOWN).findFirst();
  }

  public Optional<Refund> refund(String id) {
    return refunds.stream().filter(refund -> refund.id().equals(id)).findFirst();
  }

  public OrderBalance balance() {
    return new OrderBalance(price, payments, refunds, refundedAt != null);
  }

  /** The credits that it brings, for all its units. */
  public List<CreditPack> credits() {
    return product.goods().credits().stream().map(each -> each.times(details.quantity())).toList();
  }

  /** How many whole units its refunds have paid back. */
  public int unitsRefunded() {
    return refundedAt != null
        ? details.quantity()
        : balance().unitsCoveredBy(balance().refundedOfPrice(), details.quantity());
  }

  public Buyer buyer() {
    return new Buyer(email, beneficiary, lang);
  }
}
