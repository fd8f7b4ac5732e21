package dev.latchkey.server.ui.shop.views;

import dev.latchkey.protocol.Offers;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.catalog.ProductRepository;
import dev.latchkey.server.sales.orders.model.PaymentOption;
import dev.latchkey.server.sales.payments.Browser;
import dev.latchkey.server.sales.payments.Gateway;
import dev.latchkey.server.sales.payments.GatewayRegistry;
import dev.latchkey.server.sales.pricing.PriceCalculator;
import dev.latchkey.server.sales.pricing.Pricing;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Puts what is on sale into words. */
@Singleton
public final class ShopListingPresenter {
  private final ProductRepository catalog;
  private final GatewayRegistry gateways;
  private final OfferPresenter presenter;
  private final Clock clock;

  ShopListingPresenter(
      ProductRepository catalog, GatewayRegistry gateways, OfferPresenter presenter, Clock clock) {
    this.catalog = catalog;
    this.gateways = gateways;
    this.presenter = presenter;
    this.clock = clock;
  }

  /** Of those on sale. An unlisted product is shown only if it is the {@code linked} one. */
  public ShopListing of(Predicate<Product> wanted, String linked, Browser browser, Texts texts) {
    return of(
        catalog.onSale().stream()
            .filter(product -> product.listed() || product.id().value().equals(linked))
            .filter(wanted)
            .toList(),
        1,
        browser,
        texts);
  }

  /** They keep their order. A change is priced for a license with so many seats. */
  public ShopListing of(List<Product> onSale, int licenseSeats, Browser browser, Texts texts) {
    Instant now = clock.instant();
    List<Gateway> open = gateways.configured();
    List<Product> products =
        onSale.stream().filter(product -> !product.is(Goods.Kind.JOB)).toList();
    List<ShopListing.Item> items = new ArrayList<>();
    PaymentOptionLabels names = new PaymentOptionLabels(open, browser, texts);
    // With no way to pay at all, an app can still show what there is.
    boolean closed = open.stream().allMatch(gateway -> gateway.methods().isEmpty());
    List<Offers.Way> allWays = new ArrayList<>();
    for (Product product : products) {
      List<Pricing> pricings =
          PriceCalculator.inEachCurrency(
              new PriceCalculator.Basket(product, 1, licenseSeats, null), now);
      List<Money> ofOne = pricings.stream().map(Pricing::total).toList();
      List<PaymentOption> ways = names.waysFor(product, ofOne);
      for (PaymentOption option : ways) {
        allWays.add(
            new Offers.Way(
                product.id().value(), names.optionFor(option), option.price().display()));
      }
      pricings.stream()
          .filter(one -> closed || ways.stream().anyMatch(way -> way.price().equals(one.total())))
          .findFirst()
          .ifPresent(
              one ->
                  items.add(
                      new ShopListing.Item(
                          product,
                          presenter.of(product, one, now, texts),
                          ofOne,
                          OfferPresenter.per(product, texts),
                          presenter.endOfSale(product, one, texts).orElse(null))));
    }
    return new ShopListing(
        items,
        allWays,
        onSale.stream()
            .filter(
                product ->
                    product.is(Goods.Kind.JOB)
                        && !names.waysFor(product, product.prices()).isEmpty())
            .map(product -> JobOffer.of(product, texts))
            .toList());
  }

  /** The ways to pay for one product, whose first price is shown above them. */
  public ShopListing.Menu menuFor(Product product, Browser browser, Texts texts) {
    PaymentOptionLabels names = new PaymentOptionLabels(gateways.configured(), browser, texts);
    String shown = product.prices().get(0).display();
    return new ShopListing.Menu(
        names.waysFor(product, product.prices()).stream()
            .map(
                option ->
                    PaymentChoice.of(names.optionFor(option), option.price().display(), shown))
            .toList());
  }
}
