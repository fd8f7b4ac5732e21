package dev.latchkey.server.sales.orders.model;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.values.Secret;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.catalog.ProductId;
import dev.latchkey.server.sales.catalog.QuoteId;
import org.jspecify.annotations.Nullable;

/**
 * What a buyer has chosen: all that the price depends on.
 *
 * @param productId what to buy
 * @param quote for work on a document, its price
 * @param quantity how many units
 * @param separateCodes a code for each unit, in place of one code with more seats
 * @param coupon as typed
 * @param key the code of the license to change, as pasted
 * @param provenLicense in place of the key, the id of a license that a link or a sign-in has proved
 */
public record Selection(
    ProductId productId,
    @Nullable QuoteId quote,
    int quantity,
    boolean separateCodes,
    @Nullable String coupon,
    @Nullable Secret key,
    @Nullable String provenLicense) {
  /** One unit, with no coupon. */
  public static Selection of(ProductId productId, @Nullable QuoteId quote) {
    return new Selection(productId, quote, 1, false, null, null, null);
  }

  /** Never pass an id that the caller merely typed: an id is no secret. */
  public Selection forLicense(String provenId) {
    return new Selection(productId, quote, quantity, separateCodes, coupon, null, provenId);
  }

  public boolean namesLicense() {
    return key != null || provenLicense != null;
  }

  /** From a request's fields. Blank counts as absent. */
  public static Selection checked(
      @Nullable String productId,
      @Nullable String quoteId,
      @Nullable Integer quantity,
      @Nullable Boolean separateCodes,
      @Nullable String coupon,
      @Nullable String key) {
    if (key != null && key.length() > ActivationCode.MAX_PASTE_LENGTH) {
      throw Refusal.invalid("text", "key", ActivationCode.MAX_PASTE_LENGTH);
    }
    return new Selection(
        new ProductId(Fields.id("productId", productId)),
        quoteId == null ? null : new QuoteId(Fields.id("quoteId", quoteId)),
        Fields.number("quantity", requireNonNullElse(quantity, 1), 1, Product.MAX_QUANTITY),
        Boolean.TRUE.equals(separateCodes),
        Fields.optionalText("coupon", coupon == null ? null : coupon.strip(), 64),
        key == null || key.isBlank() ? null : new Secret(key),
        null);
  }
}
