package dev.latchkey.server.ui.console.products;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.backoffice.catalog.Availability;
import dev.latchkey.server.backoffice.catalog.AvailabilityService;
import dev.latchkey.server.goods.credits.metering.UnitRepository;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.catalog.AppId;
import dev.latchkey.server.sales.catalog.CatalogLayout;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.catalog.ProductRepository;
import dev.latchkey.server.sales.catalog.api.LicenseChangeBody;
import dev.latchkey.server.sales.catalog.api.ProductBody;
import dev.latchkey.server.sales.storefront.Storefront;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds the table of products, and their forms. */
@Singleton
public final class ProductPresenter {
  private final ProductRepository catalog;
  private final UnitRepository units;
  private final AvailabilityService availability;
  private final Storefront storefront;
  private final Clock clock;

  ProductPresenter(
      ProductRepository catalog,
      UnitRepository units,
      AvailabilityService availability,
      Storefront storefront,
      Clock clock) {
    this.catalog = catalog;
    this.units = units;
    this.availability = availability;
    this.storefront = storefront;
    this.clock = clock;
  }

  /** One app's products, in the owner's order. */
  public record AppProducts(String id, String name, List<ProductRow> rows) {
    /** The product that the one in this row would pass on its way up or down. */
    public @Nullable String neighbourOf(int row, String side) {
      int other = side.equals("before") ? row - 1 : row + 1;
      return other < 0 || other >= rows.size() ? null : rows.get(other).id();
    }
  }

  /** Either the current products or the archived ones, and how many are archived. */
  public record ProductTable(
      List<AppProducts> apps, boolean showsArchive, int archived, boolean salesOpen) {}

  ProductTable table(boolean archive, Texts texts) {
    Function<Product, Availability> states = availability.now();
    Map<String, List<ProductRow>> byApp = new TreeMap<>();
    int archived = 0;
    for (Product product : catalog.all()) {
      ProductRow row = ProductRow.of(product, states.apply(product), clock.instant(), texts);
      archived += row.isArchived() ? 1 : 0;
      if (row.isArchived() == archive) {
        byApp.computeIfAbsent(product.app().value(), app -> new ArrayList<>()).add(row);
      }
    }
    List<AppProducts> apps = new ArrayList<>();
    byApp.forEach(
        (app, rows) ->
            apps.add(new AppProducts(app, storefront.nameOf(new AppId(app), texts), rows)));
    return new ProductTable(apps, archive, archived, catalog.salesOpen());
  }

  ProductRow row(Product product, Texts texts) {
    return ProductRow.of(product, availability.of(product), clock.instant(), texts);
  }

  ProductForm form(Product product, Texts texts) {
    return form(ProductBody.of(product), product.goods().kind(), product.prices(), texts);
  }

  ProductForm blankForm(Goods.Kind kind, Texts texts) {
    return form(ProductForm.blank(kind), kind, List.of(), texts);
  }

  List<Choice> apps(Texts texts) {
    return catalog.apps().stream()
        .map(app -> Choice.named(app.value(), storefront.nameOf(app, texts)))
        .toList();
  }

  private ProductForm form(ProductBody body, Goods.Kind kind, List<Money> prices, Texts texts) {
    Stream<CurrencyCode> taken =
        availability.currencies().stream()
            .sorted(Comparator.comparing(currency -> !currency.equals(CurrencyCode.CNY)));
    List<String> currencies =
        Stream.concat(prices.stream().map(Money::currency), taken)
            .map(CurrencyCode::value)
            .distinct()
            .toList();
    return new ProductForm(
        body,
        kind,
        currencies.isEmpty() ? List.of(CurrencyCode.CNY.value()) : currencies,
        apps(texts),
        units.all().stream().map(unit -> Choice.of(unit, texts)).toList(),
        licensesFor(body.change(), texts));
  }

  /** Whatever the change names stays on its form, or saving would drop it. */
  private List<Choice> licensesFor(@Nullable LicenseChangeBody change, Texts texts) {
    if (change == null) {
      return List.of();
    }
    List<String> named = new ArrayList<>(requireNonNullElse(change.of(), List.<String>of()));
    Optional.ofNullable(change.becomes()).ifPresent(named::add);
    CatalogLayout layout = catalog.layout();
    return catalog.all().stream()
        .filter(
            each ->
                named.contains(each.id().value())
                    || (each.is(Goods.Kind.LICENSE) && !layout.isArchived(each)))
        .map(each -> Choice.of(each, texts))
        .toList();
  }
}
