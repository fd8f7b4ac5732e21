package dev.latchkey.server.backoffice.catalog;

import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.catalog.CatalogLayout;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.catalog.ProductRepository;
import dev.latchkey.server.sales.orders.checkout.TransferService;
import dev.latchkey.server.sales.orders.model.PaymentOption;
import dev.latchkey.server.sales.payments.Gateway;
import dev.latchkey.server.sales.payments.GatewayRegistry;
import dev.latchkey.server.sales.payments.appstore.AppStoreGateway;
import dev.latchkey.server.sales.pricing.PriceCalculator;
import dev.latchkey.server.sales.pricing.Pricing;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Tells whether products can really be bought, with the gateways as they are set up now. */
@Singleton
public final class AvailabilityService {
  private final ProductRepository catalog;
  private final GatewayRegistry gateways;
  private final Clock clock;

  AvailabilityService(ProductRepository catalog, GatewayRegistry gateways, Clock clock) {
    this.catalog = catalog;
    this.gateways = gateways;
    this.clock = clock;
  }

  public Availability of(Product product) {
    return now().apply(product);
  }

  /** For many products: it reads the database once. */
  public Function<Product, Availability> now() {
    CatalogLayout layout = catalog.layout();
    boolean open = catalog.salesOpen();
    return product -> {
      if (!product.onSale()) {
        return layout.isArchived(product) ? Availability.ARCHIVED : Availability.OFF_SALE;
      }
      if (!open) {
        return Availability.SALES_STOPPED;
      }
      Availability inShop = inShop(product);
      return inShop.isBlocked() && isInAppStore(product) ? Availability.APP_STORE_ONLY : inShop;
    };
  }

  /** Those on sale that nobody can pay for. None while all sales are stopped. */
  public List<Product> blocked() {
    Function<Product, Availability> availability = now();
    return catalog.all().stream().filter(each -> availability.apply(each).isBlocked()).toList();
  }

  /** Those that some gateway takes. */
  public List<CurrencyCode> currencies() {
    return gateways.configured().stream()
        .flatMap(gateway -> gateway.currencies().stream())
        .distinct()
        .toList();
  }

  private Availability inShop(Product product) {
    List<Gateway> open =
        gateways.configured().stream().filter(gateway -> !gateway.methods().isEmpty()).toList();
    List<Money> totals =
        PriceCalculator.inEachCurrency(
                new PriceCalculator.Basket(product, 1, 1, null), clock.instant())
            .stream()
            .map(Pricing::total)
            .toList();
    Availability found = open.isEmpty() ? Availability.NO_GATEWAY : Availability.NO_CURRENCY;
    for (Gateway gateway : open) {
      Optional<Money> price =
          PaymentOption.of(totals, gateway, gateway.methods().get(0))
              .filter(option -> TransferService.fits(product, option))
              .map(PaymentOption::price);
      if (price.isPresent()) {
        // A job's total is known only with its document.
        if (product.is(Goods.Kind.JOB)
            || gateway.limitsIn(price.get().currency()).refusalOf(price.get()).isEmpty()) {
          return Availability.ON_SALE;
        }
        found = Availability.OUTSIDE_LIMITS;
      }
    }
    return found;
  }

  private boolean isInAppStore(Product product) {
    return AppStoreGateway.among(gateways)
        .filter(store -> store.sells(product.id().value()))
        .isPresent();
  }
}
