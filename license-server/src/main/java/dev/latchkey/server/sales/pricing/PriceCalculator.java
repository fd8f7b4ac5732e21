package dev.latchkey.server.sales.pricing;

import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.catalog.Sale;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The one place that decides what an order costs. */
public final class PriceCalculator {
  private PriceCalculator() {}

  /**
   * What is being bought.
   *
   * @param product at its list prices
   * @param quantity how many units
   * @param licenseSeats the seats of the license that is being changed; 1 when there is none
   * @param discount the coupon's
   */
  public record Basket(
      Product product, int quantity, int licenseSeats, @Nullable Discount discount) {
    /** Whether a list price times the units is more than an amount can be. */
    public boolean isTooLarge() {
      return product.prices().stream()
          .anyMatch(
              price ->
                  price.minorUnits() > Money.largestIn(price.currency()).minorUnits() / units());
    }

    int units() {
      return product.isPricedPerSeat() ? quantity * licenseSeats : quantity;
    }
  }

  /**
   * The lower of the sale price and the volume price counts, and the coupon comes off what is left.
   * Empty when the product or the coupon has no amount in this currency.
   */
  public static Optional<Pricing> price(Basket basket, CurrencyCode currency, Instant now) {
    return basket
        .product()
        .priceIn(currency)
        .map(unitPrice -> new Pricing(unitPrice, basket.units(), List.of(), null))
        .flatMap(
            list ->
                withCoupon(atLowestUnitPrice(list, basket.product(), now), basket.discount())
                    .map(priced -> withLaterPeriods(priced, list, basket)));
  }

  /** In the order of the product's prices. */
  public static List<Pricing> inEachCurrency(Basket basket, Instant now) {
    return basket.product().prices().stream()
        .flatMap(price -> price(basket, price.currency(), now).stream())
        .toList();
  }

  /** At a total that staff or another shop set, in any currency. */
  public static Pricing agreed(Basket basket, Money total) {
    return basket
        .product()
        .priceIn(total.currency())
        .map(unitPrice -> new Pricing(unitPrice, basket.units(), List.of(), null))
        .map(
            list ->
                list.less(Pricing.Kind.AGREED, list.listPrice().minorUnits() - total.minorUnits()))
        .orElseGet(() -> Pricing.flat(total));
  }

  /**
   * The lines of a later period that a gateway has charged by itself. Any other amount than the
   * first order announced was set at the gateway.
   */
  public static Pricing laterPeriod(Pricing first, Money charged) {
    if (!charged.currency().equals(first.currency())) {
      return Pricing.flat(charged);
    }
    Pricing list = new Pricing(first.unitPrice(), first.units(), List.of(), null);
    boolean byCoupon = first.has(Pricing.Kind.COUPON) && charged.equals(first.laterPrice());
    return list.less(
        byCoupon ? Pricing.Kind.COUPON : Pricing.Kind.AGREED,
        list.listPrice().minorUnits() - charged.minorUnits());
  }

  private static Pricing atLowestUnitPrice(Pricing list, Product product, Instant now) {
    Sale sale = product.sale();
    long bySale =
        sale != null && sale.window().contains(now) ? saving(list, sale.prices()).orElse(0L) : 0;
    long byVolume =
        product.tiers().stream()
            .filter(tier -> tier.from() <= list.units())
            .flatMap(tier -> saving(list, tier.prices()).stream())
            .reduce((lower, higher) -> higher)
            .orElse(0L);
    return byVolume > bySale
        ? list.less(Pricing.Kind.VOLUME, byVolume)
        : list.less(Pricing.Kind.SALE, bySale);
  }

  private static Optional<Long> saving(Pricing list, List<Money> unitPrices) {
    return Money.in(list.currency(), unitPrices)
        .map(lower -> (list.unitPrice().minorUnits() - lower.minorUnits()) * list.units());
  }

  private static Optional<Pricing> withCoupon(Pricing before, @Nullable Discount discount) {
    return discount == null
        ? Optional.of(before)
        : discount.off(before.total()).map(off -> before.less(Pricing.Kind.COUPON, off));
  }

  /** A sale covers only a plan's first period. A coupon says which it covers. */
  private static Pricing withLaterPeriods(Pricing first, Pricing list, Basket basket) {
    if (!basket.product().is(Goods.Kind.PLAN)) {
      return first;
    }
    Discount discount = basket.discount();
    Discount lasting = discount != null && discount.everyPeriod() ? discount : null;
    return first.renewingAt(withCoupon(list, lasting).orElseThrow().total());
  }
}
