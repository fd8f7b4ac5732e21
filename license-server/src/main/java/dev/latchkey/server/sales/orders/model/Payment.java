package dev.latchkey.server.sales.orders.model;

import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.payments.Agreement;
import dev.latchkey.server.sales.payments.GatewayId;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Money that a gateway took for an order, or that staff say has arrived.
 *
 * @param tradeNo the gateway's number for it
 * @param amount what was paid
 * @param at when this server learned of it
 * @param surplus true when the order was already paid, so this is owed back
 * @param reference its attempt's; null for the order's first
 * @param gateway its attempt's; null for the order's
 * @param agreement set when the gateway will charge again by itself
 * @param source on whose word it counts
 */
public record Payment(
    String tradeNo,
    Money amount,
    Instant at,
    boolean surplus,
    @Nullable String reference,
    @Nullable GatewayId gateway,
    @Nullable Agreement agreement,
    Source source) {
  /** On whose word a payment counts. */
  public enum Source {
    GATEWAY,
    /**
     * A hand entry. Only an order's first payment can be one, and only until the gateway reports.
     */
    STAFF,
    /** A hand entry that was taken back. It counts as no money. */
    WITHDRAWN
  }

  /** At the order's only gateway. */
  public static Payment of(String tradeNo, Money amount, Instant at, boolean surplus) {
    return new Payment(tradeNo, amount, at, surplus, null, null, null, Source.GATEWAY);
  }

  public static Payment of(
      PaymentAttempt attempt, String tradeNo, @Nullable Agreement agreement, Instant at) {
    return new Payment(
        tradeNo,
        attempt.price(),
        at,
        false,
        attempt.reference(),
        attempt.gateway(),
        agreement,
        Source.GATEWAY);
  }

  public Optional<AgreementRef> agreementRef() {
    return agreement == null || gateway == null
        ? Optional.empty()
        : Optional.of(new AgreementRef(gateway, agreement.id()));
  }

  public Payment asSurplus() {
    return new Payment(tradeNo, amount, at, true, reference, gateway, agreement, source);
  }

  public Payment from(Source other) {
    return new Payment(tradeNo, amount, at, surplus, reference, gateway, agreement, other);
  }

  public Payment numbered(String other) {
    return new Payment(other, amount, at, surplus, reference, gateway, agreement, source);
  }

  /** On the day of the one that it replaces, so that no past day's income changes. */
  Payment inPlaceOf(Payment first) {
    return new Payment(tradeNo, amount, first.at, false, reference, gateway, agreement, source);
  }

  public boolean isHandEntry() {
    return source == Source.STAFF;
  }

  public boolean isWithdrawn() {
    return source == Source.WITHDRAWN;
  }

  public boolean isReported() {
    return !isHandEntry() && !isWithdrawn();
  }

  /**
   * The trade number of a payment that staff, or an imported file, vouched for without knowing the
   * gateway's.
   */
  public static String byHand(OrderNo order) {
    return "manual-" + order.value();
  }
}
