package dev.latchkey.server.sales.orders.coupons;

import dev.latchkey.server.sales.coupons.CouponCode;
import dev.latchkey.server.sales.orders.model.OrderNo;
import java.time.Instant;
import org.bson.codecs.pojo.annotations.BsonId;
import org.jspecify.annotations.Nullable;

/**
 * As much of an order as says how it uses a coupon.
 *
 * @param no the order's number
 * @param couponMark written with the order
 * @param submitKey the order's, as are the rest
 * @param expiresAt when an unpaid one gives the use back
 * @param paidAt from then on it keeps the use, also after a refund
 * @param refundedAt set after a refund in full
 */
public record CouponUse(
    @BsonId OrderNo no,
    Mark couponMark,
    @Nullable String submitKey,
    Instant expiresAt,
    @Nullable Instant paidAt,
    @Nullable Instant refundedAt) {

  /**
   * A field of the order's document outside its record. Only a corrected address changes it.
   *
   * @param code the coupon
   * @param buyer a digest of the code and the buyer's mailbox
   * @param proved the buyer had signed in with that address
   * @param browser a digest of the secret of the browser that ordered
   * @param plan for a plan, a digest of the code, the product and whom it is for
   * @param ticket its {@link Tickets ticket} under the total cap
   * @param buyerTicket its ticket under the cap per buyer
   */
  public record Mark(
      CouponCode code,
      String buyer,
      boolean proved,
      @Nullable String browser,
      @Nullable String plan,
      @Nullable String ticket,
      @Nullable String buyerTicket) {}

  public boolean isPaid() {
    return paidAt != null;
  }

  public boolean isReservedAt(Instant now) {
    return !isPaid() && now.isBefore(expiresAt);
  }
}
