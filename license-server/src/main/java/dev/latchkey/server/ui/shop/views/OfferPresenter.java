package dev.latchkey.server.ui.shop.views;

import dev.latchkey.protocol.Offers;
import dev.latchkey.protocol.Offers.Offer;
import dev.latchkey.protocol.Translations;
import dev.latchkey.server.goods.credits.metering.UnitRepository;
import dev.latchkey.server.goods.licenses.issuing.TermsFormatter;
import dev.latchkey.server.goods.subscriptions.PlanFormatter;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.catalog.LicenseChange;
import dev.latchkey.server.sales.catalog.LicenseTerms;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.catalog.ProductRepository;
import dev.latchkey.server.sales.pricing.PriceCalculator;
import dev.latchkey.server.sales.pricing.Pricing;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts one product into words, at today's price. */
@Singleton
final class OfferPresenter {
  private static final DateTimeFormatter MOMENT =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm (O)", Locale.ENGLISH);

  private final ProductRepository catalog;
  private final UnitRepository units;
  private final PlanFormatter plans;
  private final Vendor vendor;

  OfferPresenter(
      ProductRepository catalog, UnitRepository units, PlanFormatter plans, Vendor vendor) {
    this.vendor = vendor;
    this.catalog = catalog;
    this.units = units;
    this.plans = plans;
  }

  /** {@code one} is the price of one unit in the currency to show. */
  Offer of(Product product, Pricing one, Instant now, Texts texts) {
    Translations description = product.description();
    Goods goods = product.goods();
    boolean license = product.is(Goods.Kind.LICENSE);
    return new Offer(
        product.id().value(),
        texts.of(product.name()),
        description == null ? null : texts.of(description),
        product.label() == null ? null : texts.of(product.label()),
        one.total().display(),
        Stream.concat(termsOf(goods, one, texts).stream(), endOfSale(product, one, texts).stream())
            .toList(),
        one.reductions().isEmpty() ? null : one.listPrice().display(),
        product.is(Goods.Kind.CHANGE) ? additionsOf((LicenseChange) goods) : List.of(),
        new Offers.Choices(
            goods.kind().takesQuantity() ? Product.MAX_QUANTITY : 1,
            tiersOf(product, one.currency(), now, texts),
            license,
            license));
  }

  /** As in "/ month". Null for goods that do not end. */
  static @Nullable String per(Product product, Texts texts) {
    Period term =
        product
            .goods()
            .<@Nullable Period>match(
                LicenseTerms::term,
                plan -> plan.license().term(),
                pack -> null,
                job -> null,
                quoted -> null,
                change -> null);
    if (term == null) {
      return null;
    }
    Period length = term.normalized();
    if (length.equals(Period.ofMonths(1))) {
      return texts.get("shop.per.month");
    }
    return length.equals(Period.ofYears(1))
        ? texts.get("shop.per.year")
        : texts.get("shop.per", TermsFormatter.period(length, texts));
  }

  Optional<String> endOfSale(Product product, Pricing one, Texts texts) {
    return Optional.ofNullable(product.sale())
        .filter(sale -> one.has(Pricing.Kind.SALE) && sale.window().until() != null)
        .map(sale -> sale.window().untilIn(vendor.zone()))
        .map(
            end ->
                end.contains("T")
                    ? texts.get("shop.sale_until", MOMENT.format(OffsetDateTime.parse(end)))
                    : texts.get("shop.sale_through", end));
  }

  /** Only those that lower the price today, which during a sale may be none. */
  private static List<String> tiersOf(
      Product product, CurrencyCode currency, Instant now, Texts texts) {
    return product.tiers().stream()
        .flatMap(
            tier ->
                PriceCalculator.price(
                    new PriceCalculator.Basket(product, tier.from(), 1, null), currency, now)
                    .filter(
                        many ->
                            many.reductions().stream()
                                .anyMatch(off -> off.kind() == Pricing.Kind.VOLUME))
                    .flatMap(many -> Money.in(currency, tier.prices()))
                    .map(each -> texts.format("shop.tier", List.of(tier.from(), each.display())))
                    .stream())
        .toList();
  }

  private static List<String> additionsOf(LicenseChange change) {
    return Stream.of(
            change.term() == null ? null : "term",
            change.updates() == null ? null : "updates",
            change.seats() == 0 ? null : "seats",
            change.becomes() == null ? null : "upgrade")
        .flatMap(Stream::ofNullable)
        .toList();
  }

  private List<String> termsOf(Goods goods, Pricing one, Texts texts) {
    return goods.match(
        license -> TermsFormatter.of(license, texts),
        plan -> plans.of(plan, texts),
        pack -> List.of(units.inWords(pack, texts), texts.get("shop.never_lapse")),
        job -> List.of(),
        quoted -> List.of(),
        change -> termsOfChange(change, one, texts));
  }

  private List<String> termsOfChange(LicenseChange change, Pricing one, Texts texts) {
    List<String> words = new ArrayList<>();
    if (change.becomes() != null) {
      catalog
          .find(change.becomes())
          .ifPresent(target -> words.add(texts.get("shop.adds.upgrade", texts.of(target.name()))));
    }
    if (change.term() != null) {
      words.add(texts.get("shop.adds.term", TermsFormatter.period(change.term(), texts)));
    }
    if (change.updates() != null) {
      words.add(texts.get("shop.adds.updates", TermsFormatter.period(change.updates(), texts)));
    }
    if (change.seats() > 0) {
      words.add(texts.count("shop.adds.seats", change.seats()));
    }
    if (change.perSeat() && one.units() == 1) {
      words.add(texts.get("shop.per_seat"));
    }
    return words;
  }
}
