package dev.latchkey.server.sales.coupons;

import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.values.TextValue;
import java.text.Normalizer;
import java.util.Locale;

/** A coupon's code in normal form: capitals, half-width, and without spaces. */
public record CouponCode(String value) implements TextValue {

  public static final int MAX_LENGTH = 64;

  public static CouponCode typed(String text) {
    return new CouponCode(
        Normalizer.normalize(text, Normalizer.Form.NFKC)
            .replaceAll("[\\s\\p{Z}\\p{Cf}]", "")
            .replaceAll("[\\p{Pd}−]", "-")
            .toUpperCase(Locale.ROOT));
  }

  /** For a code that staff choose. */
  public static CouponCode checked(String field, String text, int maxLength) {
    CouponCode code = typed(text);
    if (code.value.length() > maxLength
        || !code.value.matches("[\\p{L}\\p{N}][\\p{L}\\p{N}_.-]*")) {
      throw Refusal.invalid("coupon_code", maxLength).at(field);
    }
    return code;
  }
}
