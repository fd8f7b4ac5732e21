package dev.latchkey.server.sales.payments;

import dev.latchkey.server.platform.values.Money;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What a gateway reports, apart from the payments that we start. Any may come twice, or late. */
public sealed interface GatewayEvent {
  /** Nothing for us to do, such as a test or another system's sale. */
  record Irrelevant(String what) implements GatewayEvent {}

  /**
   * Money went back, whoever asked for that.
   *
   * @param reference of the payment, where the notice has it
   * @param tradeNo of the payment
   * @param refundId of this one refund; null when {@code amount} is the total of all so far
   * @param amount how much
   */
  record Refunded(
      @Nullable String reference, String tradeNo, @Nullable String refundId, Money amount)
      implements GatewayEvent {}

  /** The buyer's bank has opened a dispute. */
  record Disputed(String tradeNo) implements GatewayEvent {}

  /** The buyer's bank has taken the money back. */
  record DisputeLost(Refunded refund) implements GatewayEvent {}

  /**
   * A refund that the gateway had accepted did not reach the buyer.
   *
   * @param tradeNo of the payment
   * @param returned set when the money is known to be the vendor's again
   */
  record RefundFailed(String tradeNo, @Nullable Returned returned) implements GatewayEvent {
    public RefundFailed(String tradeNo) {
      this(tradeNo, null);
    }

    /**
     * The money of a failed refund.
     *
     * @param refundId ours, if we asked for it; or else the one that {@link Refunded} would have
     *     had
     * @param amount how much
     * @param standing the total of the payment's refunds without it, from a gateway that reports
     *     totals
     */
    public record Returned(@Nullable String refundId, Money amount, @Nullable Money standing) {}
  }

  /**
   * The gateway has charged again under an agreement.
   *
   * @param firstReference of the payment that began the agreement, where the notice has it
   * @param agreement with the end of the period that this charge pays for
   * @param tradeNo of this charge
   * @param amount what was charged
   */
  record RenewalPaid(
      @Nullable String firstReference, Agreement agreement, String tradeNo, Money amount)
      implements GatewayEvent {}

  /**
   * Where an agreement stands.
   *
   * @param agreementId the gateway's
   * @param status whether it will charge again
   * @param asOf of two reports, the later one counts
   * @param graceUntil how long the gateway wants a failing plan to keep working
   */
  record RenewalChanged(
      String agreementId, RenewalStatus status, Instant asOf, @Nullable Instant graceUntil)
      implements GatewayEvent {}

  /**
   * The App Store has sold something without an order of ours.
   *
   * @param tradeNo the App Store's number for this one transaction
   * @param productId in our catalog
   * @param quantity how many
   * @param accountToken what the app gave the App Store to name the buyer's account
   * @param price for all of them; null when the App Store does not say
   * @param paidAt when the App Store charged
   * @param agreement set when the App Store will charge again by itself
   * @param revokedAt set when the App Store has taken it back
   * @param restorable its restores, and a new purchase after its refund, have the same trade number
   */
  record AppStoreSale(
      String tradeNo,
      String productId,
      int quantity,
      @Nullable String accountToken,
      @Nullable Money price,
      Instant paidAt,
      @Nullable Agreement agreement,
      @Nullable Instant revokedAt,
      boolean restorable)
      implements GatewayEvent {
    public AppStoreSale(
        String tradeNo,
        String productId,
        int quantity,
        @Nullable String accountToken,
        @Nullable Money price,
        Instant paidAt,
        @Nullable Agreement agreement,
        @Nullable Instant revokedAt) {
      this(tradeNo, productId, quantity, accountToken, price, paidAt, agreement, revokedAt, false);
    }

    public AppStoreSale numbered(String other) {
      return new AppStoreSale(
          other,
          productId,
          quantity,
          accountToken,
          price,
          paidAt,
          agreement,
          revokedAt,
          restorable);
    }

    public @Nullable Restorable dates() {
      return restorable ? new Restorable(paidAt, revokedAt) : null;
    }
  }

  /**
   * The dates that tell a restore from a new purchase with the same trade number.
   *
   * @param paidAt when it was bought or restored
   * @param revokedAt set when the App Store has taken it back
   */
  record Restorable(Instant paidAt, @Nullable Instant revokedAt) {}

  /**
   * The App Store has refunded one of its sales.
   *
   * @param tradeNo of the sale
   * @param thousandthsOfPercent 100,000 for all of it; 0 when the refund was reversed
   * @param asOf of two reports, the later one counts
   * @param restorable set when the sale is
   */
  record AppStoreRefund(
      String tradeNo, int thousandthsOfPercent, Instant asOf, @Nullable Restorable restorable)
      implements GatewayEvent {
    public AppStoreRefund(String tradeNo, int thousandthsOfPercent, Instant asOf) {
      this(tradeNo, thousandthsOfPercent, asOf, null);
    }
  }
}
