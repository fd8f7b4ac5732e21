package dev.latchkey.server.ui.shop.form;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.sales.orders.coupons.CouponService;
import dev.latchkey.server.sales.orders.model.OrderDetails;
import dev.latchkey.server.sales.orders.model.Selection;
import dev.latchkey.server.ui.shop.views.PricePresenter;
import dev.latchkey.server.ui.shop.views.ShopListing;
import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What an order form comes to, for the buyer to see before paying.
 *
 * @param priced null when the form cannot be priced as it is
 * @param problems what is wrong with it, by where to say so
 * @param texts the buyer's language
 */
public record Review(@Nullable Priced priced, Map<Place, Refusal> problems, Texts texts) {

  /** Where on the form a problem is shown. */
  public enum Place {
    ORDER,
    KEY,
    EMAIL,
    QUANTITY,
    GIFT,
    MESSAGE,
    COUPON,
    PAYMENT,
    TERMS;

    private static final Map<String, Place> BY_MESSAGE =
        Map.of(
            "invalid.total_too_large", QUANTITY,
            "invalid.gift_message_free", MESSAGE,
            "invalid.shop_way", PAYMENT,
            "invalid.above_maximum", PAYMENT,
            "error.below_minimum", PAYMENT,
            "error.gateway_unavailable", PAYMENT,
            "payment.not_started", PAYMENT,
            "invalid.terms_changed", TERMS);
    private static final Map<String, Place> BY_FIELD =
        Map.of("email", EMAIL, "gift.message", MESSAGE, "payment", PAYMENT);

    /** The field that a refusal is about, where the refusal itself tells. */
    static Place of(Refusal refusal, Place otherwise) {
      if (refusal.code() == ErrorCode.COUPON_REFUSED
          || refusal.code() == ErrorCode.ADDRESS_UNPROVEN) {
        return COUPON;
      }
      return BY_MESSAGE.entrySet().stream()
          .filter(known -> refusal.isExplainedBy(known.getKey()))
          .map(Map.Entry::getValue)
          .findFirst()
          .or(() -> refusal.field().map(BY_FIELD::get))
          .orElse(otherwise);
    }
  }

  /**
   * The form's price, without its coupon if that was refused.
   *
   * @param selection what the form asks for
   * @param details what an order for that would keep, without the coupon
   * @param digest of the form's choices and their notes
   * @param price the lines and notes; null when the product's summary says it all
   * @param menu the ways that can pay it
   * @param shown the totals that this puts on the page
   */
  public record Priced(
      Selection selection,
      OrderDetails details,
      String digest,
      PricePresenter.@Nullable PriceView price,
      ShopListing.Menu menu,
      ShownTotals shown) {}

  public static Review none(Texts texts) {
    return new Review(null, Map.of(), texts);
  }

  /** With the checkout's refusal. */
  public Review after(Refusal refusal) {
    if (problems.containsValue(refusal)) {
      return this;
    }
    Map<Place, Refusal> all = new EnumMap<>(Place.class);
    all.putAll(problems);
    Refusal worded =
        refusal.field().filter("gateway"::equals).isPresent()
            ? Refusal.invalid("shop_way")
            : refusal;
    all.put(Place.of(worded, Place.ORDER), worded);
    return new Review(priced, all, texts);
  }

  public Optional<Refusal> firstProblem() {
    return problems.values().stream().findFirst();
  }

  /** For a template, which names the place in lower case. */
  public @Nullable String problemAt(String place) {
    Refusal refusal = problems.get(EnumNames.parse("place", Place.class, place));
    return refusal == null ? null : refusal.explainPlainly(texts);
  }

  /** What the top of the form says to a refused submit; null where one field says it all. */
  public @Nullable String headline() {
    return problems.size() > 1 && !problems.containsKey(Place.ORDER)
        ? texts.get("shop.check_form")
        : problemAt("order");
  }

  public int status() {
    return firstProblem().map(refusal -> refusal.code().status()).orElse(200);
  }

  public boolean needsSignIn() {
    Refusal refusal = problems.get(Place.COUPON);
    return refusal != null && CouponService.asksForProof(refusal);
  }

  public PricePresenter.@Nullable PriceView price() {
    return priced == null ? null : priced.price();
  }

  public boolean isFree() {
    PricePresenter.PriceView price = price();
    return price != null && new BigDecimal(price.price().amount()).signum() == 0;
  }

  public ShownTotals shown() {
    return priced == null ? new ShownTotals("") : priced.shown();
  }

  /** The ways that can pay this price, where it is not the product's usual one. */
  public ShopListing.Menu menuOr(ShopListing.Menu usual) {
    return priced == null || priced.price() == null ? usual : priced.menu();
  }
}
