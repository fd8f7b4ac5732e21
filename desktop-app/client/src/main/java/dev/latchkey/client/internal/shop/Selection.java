package dev.latchkey.client.internal.shop;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.latchkey.protocol.Offers;
import dev.latchkey.protocol.internal.JsonBuilder;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What a buyer has chosen. Texts are as typed: the server judges them.
 *
 * @param code for a change, that of its license; null for the license that is held
 */
public record Selection(
    Offers.Offer offer,
    int quantity,
    boolean separateCodes,
    @Nullable String coupon,
    @Nullable String ref,
    @Nullable Gift gift,
    @Nullable String code) {
  /** Who gets the code in place of the buyer. */
  public record Gift(String email, @Nullable String message) {}

  public static Selection of(Offers.Offer offer) {
    return new Selection(offer, 1, false, null, null, null, null);
  }

  /** Whether a server from before coupons and quantities would understand all of it. */
  public boolean isPlain() {
    return equals(of(offer)) && !isChange();
  }

  /** The same text for the same purchase by the same buyer. */
  public String describe(String email) {
    return new String(toJson().text("key", code).text("email", email).toBytes(), UTF_8)
        .toLowerCase(Locale.ROOT);
  }

  boolean isChange() {
    return !offer.adds().isEmpty();
  }

  Subject.Purpose purpose() {
    if (isChange()) {
      return Subject.Purpose.CHANGE;
    }
    return gift != null || separateCodes ? Subject.Purpose.OTHERS : Subject.Purpose.OWN;
  }

  JsonBuilder toJson() {
    return new JsonBuilder()
        .text("productId", offer.id())
        .number("quantity", quantity == 1 ? null : Long.valueOf(quantity))
        .flag("separateCodes", separateCodes)
        .text("coupon", coupon)
        .text("ref", ref)
        .object(
            "gift",
            gift == null
                ? null
                : new JsonBuilder().text("email", gift.email()).text("message", gift.message()));
  }

  @Override
  public String toString() {
    return quantity + " of " + offer.id();
  }
}
