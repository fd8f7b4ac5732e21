package dev.latchkey.server.sales.orders.checkout;

import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.ClientAddress;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.catalog.ProductRepository;
import dev.latchkey.server.sales.coupons.Coupon;
import dev.latchkey.server.sales.orders.coupons.CouponClaim;
import dev.latchkey.server.sales.orders.coupons.CouponService;
import dev.latchkey.server.sales.orders.coupons.ReservationService;
import dev.latchkey.server.sales.orders.delivery.DeliveryService;
import dev.latchkey.server.sales.orders.delivery.Fulfilment;
import dev.latchkey.server.sales.orders.model.Buyer;
import dev.latchkey.server.sales.orders.model.Gift;
import dev.latchkey.server.sales.orders.model.OrderDetails;
import dev.latchkey.server.sales.orders.model.Selection;
import dev.latchkey.server.sales.pricing.Discount;
import dev.latchkey.server.sales.pricing.PriceCalculator;
import dev.latchkey.server.sales.pricing.Pricing;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers what {@link PriceCalculator} needs for a selection. It reserves nothing. */
@Singleton
public final class PricingService {
  private final ProductRepository catalog;
  private final DeliveryService deliveries;
  private final CouponService coupons;
  private final ReservationService reservations;
  private final Clock clock;

  PricingService(
      ProductRepository catalog,
      DeliveryService deliveries,
      CouponService coupons,
      ReservationService reservations,
      Clock clock) {
    this.coupons = coupons;
    this.reservations = reservations;
    this.catalog = catalog;
    this.deliveries = deliveries;
    this.clock = clock;
  }

  /**
   * Refuses a selection that could not be ordered.
   *
   * @param buyer null before an address is known
   * @param from whose guesses count; null for the vendor's back end
   */
  public PricedSelection price(
      Selection selection,
      @Nullable String ref,
      @Nullable Gift gift,
      @Nullable Buyer buyer,
      @Nullable ClientAddress from) {
    Draft draft = draft(selection, ref, gift, buyer, from);
    if (draft.coupon() != null) {
      reservations.requireUsesLeft(draft.coupon());
    }
    return draft.priced();
  }

  /** A price, and the coupon whose caps are still to be checked. */
  record Draft(PricedSelection priced, @Nullable CouponClaim coupon) {}

  Draft draft(
      Selection selection,
      @Nullable String ref,
      @Nullable Gift gift,
      @Nullable Buyer buyer,
      @Nullable ClientAddress from) {
    Fulfilment.Resolved resolved =
        resolve(catalog.getOnSale(selection.productId()), selection, gift, from);
    String typed = selection.coupon();
    CouponClaim claim =
        typed == null ? null : coupons.claim(typed, resolved.product(), buyer, from);
    Coupon coupon = claim == null ? null : claim.coupon();
    List<Pricing> pricings =
        PriceCalculator.inEachCurrency(
            basket(resolved, selection, coupon == null ? null : coupon.terms().discount()),
            clock.instant());
    if (pricings.isEmpty()) {
      throw CouponService.refusal("other_currency");
    }
    // Or anyone with such a coupon could have the shop mail their words to any address.
    if (gift != null
        && gift.message() != null
        && pricings.stream().anyMatch(each -> each.total().minorUnits() == 0)) {
      throw Refusal.invalid("gift_message_free");
    }
    OrderDetails details =
        new OrderDetails(
            selection.quantity(),
            selection.separateCodes(),
            resolved.license(),
            coupon == null ? null : coupon.code().value(),
            ref,
            gift);
    return new Draft(new PricedSelection(resolved.product(), details, pricings), claim);
  }

  /** At a total that staff or another shop set. The product need not be on sale. */
  public PricedSelection agreed(
      Product product,
      Selection selection,
      @Nullable String ref,
      Money total,
      @Nullable ClientAddress from) {
    refuseIf(selection.coupon() != null, "coupon");
    Fulfilment.Resolved resolved = resolve(product, selection, null, from);
    return new PricedSelection(
        resolved.product(),
        new OrderDetails(
            selection.quantity(), selection.separateCodes(), resolved.license(), null, ref, null),
        List.of(PriceCalculator.agreed(basket(resolved, selection, null), total)));
  }

  /** See {@link Fulfilment#preview}. */
  public List<String> notes(PricedSelection priced, @Nullable Buyer buyer, Texts texts) {
    Product product = priced.product();
    List<String> notes =
        new ArrayList<>(
            deliveries.fulfilmentOf(product).preview(product, priced.details(), buyer, texts));
    if (product.is(Goods.Kind.PLAN)
        && priced.totals().stream().anyMatch(total -> total.minorUnits() == 0)) {
      notes.add(texts.get("price.free_period"));
    }
    return notes;
  }

  private static PriceCalculator.Basket basket(
      Fulfilment.Resolved resolved, Selection selection, @Nullable Discount discount) {
    PriceCalculator.Basket basket =
        new PriceCalculator.Basket(
            resolved.product(), selection.quantity(), resolved.licenseSeats(), discount);
    if (basket.isTooLarge()) {
      throw Refusal.invalid("total_too_large");
    }
    return basket;
  }

  private Fulfilment.Resolved resolve(
      Product product, Selection selection, @Nullable Gift gift, @Nullable ClientAddress from) {
    Goods.Kind kind = product.goods().kind();
    if (selection.quote() != null && kind != Goods.Kind.JOB) {
      throw Refusal.invalid("not_a_job");
    }
    refuseIf(selection.quantity() > 1 && !kind.takesQuantity(), "quantity");
    refuseIf(selection.separateCodes() && kind != Goods.Kind.LICENSE, "separateCodes");
    refuseIf(gift != null && kind != Goods.Kind.LICENSE, "gift");
    refuseIf(selection.namesLicense() && kind != Goods.Kind.CHANGE, "key");
    return deliveries.fulfilmentOf(product).resolve(product, selection, from);
  }

  private static void refuseIf(boolean misplaced, String field) {
    if (misplaced) {
      throw Refusal.invalid("not_for_order." + field);
    }
  }
}
