package dev.latchkey.server.sales.pricing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.protocol.Translations;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.catalog.AppId;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.catalog.LicenseChange;
import dev.latchkey.server.sales.catalog.LicenseTerms;
import dev.latchkey.server.sales.catalog.Plan;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.catalog.ProductId;
import dev.latchkey.server.sales.catalog.Sale;
import dev.latchkey.server.sales.catalog.TimeWindow;
import dev.latchkey.server.sales.catalog.VolumeTier;
import dev.latchkey.server.sales.pricing.PriceCalculator.Basket;
import java.time.Instant;
import java.time.Period;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PriceCalculatorTest {
  private static final Instant NOW = Instant.parse("2027-01-01T00:00:00Z");
  private static final CurrencyCode USD = new CurrencyCode("USD");
  private static final LicenseTerms LICENSE =
      new LicenseTerms(1, List.of(), Period.ofMonths(1), null, null, null, null, null, null);

  @Test
  void aPercentageRoundsHalfUpOnceOnTheTotal() {
    Product product = product(LICENSE, 990, null, List.of());

    // 15% of one unit is 148.5, and of three 445.5: rounding each unit would take off 447.
    assertThat(price(product, 1, percent(15)).total()).isEqualTo(yuan(841));
    assertThat(price(product, 3, percent(15)).total()).isEqualTo(yuan(2524));
  }

  @Test
  void aTierPricesAllUnitsFromItsQuantityOn() {
    Product product = product(LICENSE, 100, null, List.of(tier(10, 90), tier(50, 70)));

    assertThat(IntStream.of(9, 10, 49, 50).mapToObj(n -> price(product, n, null).total()))
        .containsExactly(yuan(900), yuan(900), yuan(4410), yuan(3500));
  }

  @Test
  void aSaleHoldsFromItsFirstMomentUntilJustBeforeItsLast() {
    Instant later = NOW.plusMillis(1);

    assertThat(
            Stream.of(
                    new TimeWindow(NOW, later),
                    new TimeWindow(later, null),
                    new TimeWindow(null, NOW))
                .map(
                    window -> product(LICENSE, 100, new Sale(List.of(yuan(80)), window), List.of()))
                .map(product -> price(product, 1, null).total()))
        .containsExactly(yuan(80), yuan(100), yuan(100));
  }

  @Test
  void onlyAChangeThatIsPricedPerSeatCostsMoreForALargerLicense() {
    assertThat(
            Stream.of(false, true)
                .map(
                    perSeat ->
                        new LicenseChange(
                            List.of(), Period.ofYears(1), null, 0, null, perSeat, null))
                .map(
                    change ->
                        new Basket(product(change, 100, null, List.of(tier(50, 70))), 2, 25, null))
                .map(basket -> PriceCalculator.inEachCurrency(basket, NOW).get(0).total()))
        .containsExactly(yuan(200), yuan(3500));
  }

  @Test
  void aPlanRenewsAtItsListPriceLessACouponThatCoversEveryPeriod() {
    Sale sale = new Sale(List.of(yuan(80)), new TimeWindow(null, null));
    Plan plan = new Plan(1, LICENSE, List.of());
    Discount lasting = new Discount(1000, List.of(), true);

    assertThat(price(product(plan, 100, null, List.of()), 1, percent(10)).renewsAt())
        .isEqualTo(yuan(100));
    assertThat(price(product(plan, 100, null, List.of()), 1, lasting).renewsAt()).isNull();
    assertThat(price(product(plan, 100, sale, List.of()), 1, lasting).renewsAt())
        .isEqualTo(yuan(90));
  }

  @Test
  void thereIsNoPriceInACurrencyThatTheProductOrTheCouponLacks() {
    Product product = product(LICENSE, 100, null, List.of());
    Discount dollars = new Discount(null, List.of(new Money(1, USD)), false);

    assertThat(PriceCalculator.price(new Basket(product, 1, 1, null), USD, NOW)).isEmpty();
    assertThat(PriceCalculator.inEachCurrency(new Basket(product, 1, 1, dollars), NOW)).isEmpty();
  }

  @Test
  void anyOrderCostsItsLowestUnitPriceLessItsCouponAndNeverLessThanNothing() {
    Random random = new Random(17);
    for (int run = 0; run < 20_000; run++) {
      long list = 1 + random.nextLong(random.nextBoolean() ? 1_000 : 99_999_999_999L);
      long onSale = 1 + random.nextLong(list);
      long inVolume = 1 + random.nextLong(list);
      int from = random.nextInt(2, 1_001);
      int quantity = random.nextInt(1, 1_001);
      int basisPoints = random.nextInt(1, 10_001);
      long amount = 1 + random.nextLong(2 * list * quantity);
      boolean byPercent = random.nextBoolean();
      Product product =
          product(
              LICENSE,
              list,
              new Sale(List.of(yuan(onSale)), new TimeWindow(NOW, null)),
              List.of(tier(from, inVolume)));

      Pricing pricing =
          price(
              product,
              quantity,
              byPercent
                  ? new Discount(basisPoints, List.of(), false)
                  : new Discount(null, List.of(yuan(amount)), false));

      long subtotal = quantity * Math.min(onSale, quantity >= from ? inVolume : list);
      long off = byPercent ? (subtotal * basisPoints + 5_000) / 10_000 : Math.min(amount, subtotal);
      assertThat(pricing.total()).as("run %d", run).isEqualTo(yuan(subtotal - off));
      assertThat(pricing.listPrice()).isEqualTo(yuan(list * quantity));
      assertThat(pricing.reductions()).allMatch(each -> each.amount().minorUnits() > 0);
      assertThat(
              PriceCalculator.agreed(new Basket(product, quantity, 1, null), yuan(amount)).total())
          .isEqualTo(yuan(amount));
    }
  }

  private static Pricing price(Product product, int quantity, Discount discount) {
    return PriceCalculator.price(new Basket(product, quantity, 1, discount), CurrencyCode.CNY, NOW)
        .orElseThrow();
  }

  private static Product product(Goods goods, long price, Sale sale, List<VolumeTier> tiers) {
    return new Product(
        new ProductId("p"),
        new AppId("app"),
        new Translations(Map.of("en", "P", "zh", "P")),
        null,
        null,
        List.of(yuan(price)),
        goods,
        true,
        true,
        sale,
        tiers);
  }

  private static Discount percent(int percent) {
    return new Discount(percent * 100, List.of(), false);
  }

  private static VolumeTier tier(int from, long price) {
    return new VolumeTier(from, List.of(yuan(price)));
  }

  private static Money yuan(long fen) {
    return new Money(fen, CurrencyCode.CNY);
  }
}
