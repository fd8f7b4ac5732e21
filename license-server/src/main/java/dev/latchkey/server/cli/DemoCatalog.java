package dev.latchkey.server.cli;

import dev.latchkey.protocol.Translations;
import dev.latchkey.server.goods.credits.metering.UnitBody;
import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.catalog.AppId;
import dev.latchkey.server.sales.catalog.CreditPack;
import dev.latchkey.server.sales.catalog.LicenseChange;
import dev.latchkey.server.sales.catalog.LicenseTerms;
import dev.latchkey.server.sales.catalog.Plan;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.catalog.ProductId;
import dev.latchkey.server.sales.catalog.TimeWindow;
import dev.latchkey.server.sales.catalog.Unit;
import dev.latchkey.server.sales.catalog.VolumeTier;
import dev.latchkey.server.sales.catalog.api.ProductBody;
import dev.latchkey.server.sales.coupons.Coupon;
import dev.latchkey.server.sales.coupons.CouponCode;
import dev.latchkey.server.sales.coupons.CouponTerms;
import dev.latchkey.server.sales.pricing.Discount;
import java.time.Instant;
import java.time.Period;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What the demo sells. */
final class DemoCatalog {
  static final Unit EXPORTS = new Unit("exports");
  static final String COUPON = "TEA20";
  private static final ProductId TEAM = new ProductId("finder-team");

  private DemoCatalog() {}

  static UnitBody exportRules() {
    return new UnitBody(null, ProductBody.Text.of(text("unit")), 2, null, null, null, null);
  }

  static List<Product> products(AppId app) {
    return List.of(
        new Product(
            new ProductId("finder-pro"),
            app,
            text("pro.name"),
            text("pro.description"),
            null,
            List.of(new Money(9_900, CurrencyCode.CNY)),
            new LicenseTerms(
                1, List.of("pdf"), null, null, null, null, null, Period.ofDays(14), null),
            true,
            true,
            null,
            List.of(new VolumeTier(10, List.of(new Money(7_900, CurrencyCode.CNY))))),
        new Product(
            TEAM,
            app,
            text("team.name"),
            text("team.description"),
            text("team.label"),
            List.of(new Money(19_900, CurrencyCode.CNY)),
            new LicenseTerms(
                5,
                List.of("pdf"),
                Period.ofYears(1),
                Period.ofDays(7),
                null,
                null,
                null,
                null,
                "TEAM"),
            true),
        new Product(
            new ProductId("finder-monthly"),
            app,
            text("monthly.name"),
            text("monthly.description"),
            null,
            List.of(new Money(1_500, CurrencyCode.CNY)),
            new Plan(
                1,
                new LicenseTerms(
                    1,
                    List.of("pdf"),
                    Period.ofMonths(1),
                    Period.ofDays(3),
                    null,
                    null,
                    null,
                    null,
                    null),
                List.of(new Plan.Allowance(EXPORTS, 50))),
            true),
        new Product(
            new ProductId("finder-exports"),
            app,
            text("pack.name"),
            text("pack.description"),
            text("pack.label"),
            List.of(new Money(900, CurrencyCode.CNY)),
            new CreditPack(EXPORTS, 20, 5),
            true),
        teamChange(app, "renewal", 15_900, Period.ofYears(1), 0),
        teamChange(app, "seat", 3_900, null, 1));
  }

  static Coupon coupon(Instant now) {
    CouponTerms terms =
        new CouponTerms(
            new Discount(2_000, List.of(), false),
            List.of(),
            new TimeWindow(null, null),
            null,
            null,
            List.of());
    return new Coupon(new CouponCode(COUPON), terms, true, Coupon.NO_SET, now);
  }

  private static Product teamChange(
      AppId app, String name, long fen, @Nullable Period term, int seats) {
    return new Product(
        new ProductId(TEAM.value() + "-" + name),
        app,
        text(name + ".name"),
        null,
        null,
        List.of(new Money(fen, CurrencyCode.CNY)),
        new LicenseChange(List.of(TEAM), term, null, seats, null, false, null),
        true);
  }

  static Translations text(String name) {
    return new Translations(
        Lang.installed().stream()
            .limit(Translations.MAX_LANGUAGES)
            .collect(Collectors.toMap(Lang::code, lang -> new Texts(lang).of("demo", name))));
  }
}
