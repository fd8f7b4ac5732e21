package dev.latchkey.server.ui.shop.form;

import static java.util.Objects.requireNonNullElse;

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
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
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
    QUANTITY,
    GIFT,
    COUPON
  }

  /**
   * The form's price, without its coupon if that was refused.
   *
   * @param selection what the form asks for
   * @param details what an order for that would keep, without the coupon
   * @param digest of the form's choices and their notes
   * @param price the lines and notes; null when the product's card says it all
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
    boolean ofCoupon =
        refusal.code() == ErrorCode.COUPON_REFUSED || refusal.code() == ErrorCode.ADDRESS_UNPROVEN;
    all.put(ofCoupon ? Place.COUPON : Place.ORDER, refusal);
    return new Review(priced, all, texts);
  }

  public Optional<Refusal> firstProblem() {
    return problems.values().stream().findFirst();
  }

  /** For a template, which names the place in lower case. */
  public @Nullable String problemAt(String place) {
    Refusal refusal = problems.get(EnumNames.parse("place", Place.class, place));
    return refusal == null ? null : refusal.explain(texts);
  }

  /** What the top of the page says to a refused submit; null if nothing is wrong. */
  public @Nullable String headline() {
    return problems.isEmpty()
        ? null
        : requireNonNullElse(problemAt("order"), texts.get("shop.check_form"));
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

  /** The shop's menus, with this price in place of the chosen product's usual one. */
  public List<ShopListing.Menu> menusOf(ShopListing shop) {
    if (priced == null || priced.price() == null) {
      return shop.menus();
    }
    ShopListing.Menu own = priced.menu();
    return Stream.concat(
            Stream.of(own),
            shop.menus().stream()
                .map(
                    menu ->
                        new ShopListing.Menu(
                            menu.products().stream().filter(id -> !own.serves(id)).toList(),
                            menu.ways())))
        .filter(menu -> !menu.products().isEmpty() && !menu.ways().isEmpty())
        .toList();
  }
}
