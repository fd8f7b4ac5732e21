package dev.latchkey.server.sales.orders.coupons;

import dev.latchkey.protocol.internal.Bytes;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.coupons.Coupon;
import dev.latchkey.server.sales.coupons.CouponCode;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A coupon that applies to a buyer's order, its caps aside.
 *
 * @param coupon as it was read
 * @param buyer a digest of the code and the buyer's mailbox; null before an address is known
 * @param proved the buyer has signed in with that address
 * @param plan for a plan, a digest of the product and whom it is for
 * @param continues it pays a later period of a plan that the coupon covers, which is no new use
 */
public record CouponClaim(
    Coupon coupon,
    @Nullable String buyer,
    boolean proved,
    @Nullable String plan,
    boolean continues) {

  static String digest(CouponCode code, String text) {
    return Bytes.toBase64Url(
        Bytes.sha256((code.value() + "\n" + text).getBytes(StandardCharsets.UTF_8)));
  }

  /** Mail for a +tag reaches the same person, as does a Gmail address with other dots. */
  static String mailboxOf(Email email) {
    String name = email.value().replaceFirst("(?<=.)[+@].*", "");
    return Set.of("gmail.com", "googlemail.com").contains(email.domain())
        ? name.replace(".", "") + "@gmail.com"
        : name + "@" + email.domain();
  }
}
