package dev.latchkey.client;

import dev.latchkey.client.internal.shop.Selection;
import dev.latchkey.protocol.Offers;
import org.jspecify.annotations.Nullable;

/**
 * What to buy: an offer, and what {@link Offers.Offer#choices} allows with it. Immutable. The
 * server refuses what does not fit the product.
 */
public final class Purchase {
  final Selection selection;

  private Purchase(Selection selection) {
    this.selection = selection;
  }

  /** One unit. A renewal or an upgrade is for the license that this computer holds. */
  public static Purchase of(Offers.Offer offer) {
    return new Purchase(Selection.of(offer));
  }

  /**
   * From 1 to 1,000 units.
   *
   * @param separateCodes a code for each, in place of one code with more seats. This computer then
   *     activates none of them
   */
  public Purchase withQuantity(int quantity, boolean separateCodes) {
    Selection it = selection;
    return new Purchase(
        new Selection(
            it.offer(), quantity, separateCodes, it.coupon(), it.ref(), it.gift(), it.code()));
  }

  /** In any case; up to 64 characters. */
  public Purchase withCoupon(String coupon) {
    Selection it = selection;
    return new Purchase(
        new Selection(
            it.offer(),
            it.quantity(),
            it.separateCodes(),
            orNull(coupon),
            it.ref(),
            it.gift(),
            it.code()));
  }

  /** Where the buyer came from, for the vendor's reports; up to 64 characters. */
  public Purchase withRef(String ref) {
    Selection it = selection;
    return new Purchase(
        new Selection(
            it.offer(),
            it.quantity(),
            it.separateCodes(),
            it.coupon(),
            orNull(ref),
            it.gift(),
            it.code()));
  }

  /** Has the code mailed to somebody else, with a message of up to 300 characters. */
  public Purchase asGift(String email, String message) {
    Selection it = selection;
    Selection.Gift gift = new Selection.Gift(email.strip(), orNull(message));
    return new Purchase(
        new Selection(
            it.offer(), it.quantity(), it.separateCodes(), it.coupon(), it.ref(), gift, it.code()));
  }

  /** Changes the license of {@code code}, which this computer activates after the payment. */
  public Purchase forCode(String code) {
    Selection it = selection;
    return new Purchase(
        new Selection(
            it.offer(), it.quantity(), it.separateCodes(), it.coupon(), it.ref(), it.gift(), code));
  }

  /** Whether it is one unit of a new product and no more, which needs no {@link Shop#price}. */
  public boolean isPlain() {
    return selection.isPlain();
  }

  @Override
  public String toString() {
    return selection.toString();
  }

  private static @Nullable String orNull(String text) {
    return text.isBlank() ? null : text.strip();
  }
}
