package dev.latchkey.server.sales.coupons;

import java.time.Instant;
import org.bson.codecs.pojo.annotations.BsonId;

/**
 * A coupon. It holds no count: its uses are the orders that carry it.
 *
 * @param code what buyers type
 * @param terms what it gives
 * @param active false once staff have switched it off
 * @param set the name of the set that it was generated in, or {@link #NO_SET}
 * @param savedAt when its terms were last written
 */
public record Coupon(
    @BsonId CouponCode code, CouponTerms terms, boolean active, String set, Instant savedAt) {

  /** A value, since the embedded store cannot find a missing field by an index. */
  public static final String NO_SET = "";
}
