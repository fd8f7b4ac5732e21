package dev.latchkey.server.ui.shop.views;

import dev.latchkey.protocol.Offers;
import dev.latchkey.protocol.Offers.Offer;
import dev.latchkey.protocol.Translations;
import dev.latchkey.server.goods.credits.metering.UnitRepository;
import dev.latchkey.server.goods.licenses.issuing.TermsFormatter;
import dev.latchkey.server.goods.subscriptions.PlanFormatter;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.catalog.CreditPack;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.catalog.ProductRepository;
import dev.latchkey.server.sales.orders.model.PaymentOption;
import dev.latchkey.server.sales.payments.Browser;
import dev.latchkey.server.sales.payments.Gateway;
import dev.latchkey.server.sales.payments.GatewayRegistry;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Puts what is on sale into words. */
@Singleton
public final class ShopListingPresenter {
  private final ProductRepository catalog;
  private final GatewayRegistry gateways;
  private final UnitRepository units;
  private final PlanFormatter plans;

  ShopListingPresenter(
      ProductRepository catalog,
      GatewayRegistry gateways,
      UnitRepository units,
      PlanFormatter plans) {
    this.catalog = catalog;
    this.gateways = gateways;
    this.units = units;
    this.plans = plans;
  }

  public ShopListing of(Predicate<Product> wanted, Browser browser, Texts texts) {
    List<Gateway> open = gateways.configured();
    List<Product> onSale = catalog.onSale().stream().filter(wanted).toList();
    List<Product> products =
        onSale.stream()
            .filter(product -> !product.is(Goods.Kind.JOB))
            .sorted(Comparator.comparingLong(product -> sizeOf(product.goods())))
            .toList();
    Map<Goods.Kind, List<Offer>> offers = new EnumMap<>(Goods.Kind.class);
    PaymentOptionLabels names = new PaymentOptionLabels(open, browser, texts);
    // With no way to pay at all, an app can still show what there is.
    boolean closed = open.stream().allMatch(gateway -> gateway.methods().isEmpty());
    List<Offers.Way> allWays = new ArrayList<>();
    for (Product product : products) {
      List<PaymentOption> ways = names.waysFor(product.prices());
      for (PaymentOption option : ways) {
        allWays.add(
            new Offers.Way(
                product.id().value(), names.optionFor(option), option.price().display()));
      }
      (closed ? product.prices().stream() : ways.stream().map(PaymentOption::price))
          .findFirst()
          .ifPresent(
              price ->
                  offers
                      .computeIfAbsent(product.goods().kind(), kind -> new ArrayList<>())
                      .add(offer(product, price, texts)));
    }
    return new ShopListing(
        offers.entrySet().stream()
            .map(each -> new ShopListing.Shelf(each.getKey(), each.getValue()))
            .toList(),
        products.stream()
            .flatMap(product -> product.goods().credits().stream())
            .map(CreditPack::unit)
            .distinct()
            .toList(),
        allWays,
        onSale.stream()
            .filter(
                product -> product.is(Goods.Kind.JOB) && !names.waysFor(product.prices()).isEmpty())
            .map(product -> JobOffer.of(product, texts))
            .toList());
  }

  /** The ways to pay for one product, whose first price is shown above them. */
  public ShopListing.Menu menuFor(Product product, Browser browser, Texts texts) {
    PaymentOptionLabels names = new PaymentOptionLabels(gateways.configured(), browser, texts);
    String shown = product.prices().get(0).display();
    return new ShopListing.Menu(
        List.of(product.id().value()),
        names.waysFor(product.prices()).stream()
            .map(
                option ->
                    PaymentChoice.of(names.optionFor(option), option.price().display(), shown))
            .toList());
  }

  /** Small before large. Licenses have no size, and keep the catalog's order. */
  private static long sizeOf(Goods goods) {
    return goods.match(
        license -> 0L,
        plan -> plan.tier() * 100L + plan.months(),
        CreditPack::amount,
        job -> 0L,
        quoted -> 0L,
        change -> 0L);
  }

  private Offer offer(Product product, Money price, Texts texts) {
    Translations description = product.description();
    return new Offer(
        product.id().value(),
        texts.of(product.name()),
        description == null ? null : texts.of(description),
        product.label() == null ? null : texts.of(product.label()),
        price.display(),
        termsOf(product.goods(), texts));
  }

  private List<String> termsOf(Goods goods, Texts texts) {
    return goods.match(
        license -> TermsFormatter.of(license, texts),
        plan -> plans.of(plan, texts),
        pack -> List.of(units.inWords(pack, texts), texts.get("shop.never_lapse")),
        job -> List.of(),
        quoted -> List.of(),
        change -> List.of());
  }
}
