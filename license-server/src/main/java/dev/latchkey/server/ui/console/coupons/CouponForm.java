package dev.latchkey.server.ui.console.coupons;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.backoffice.coupons.CouponBody;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.sales.catalog.CatalogLayout;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.catalog.ProductRepository;
import dev.latchkey.server.ui.console.products.Choice;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A coupon's terms on a form, and what the form offers.
 *
 * @param terms what it starts with
 * @param products the current ones, and any archived one that it names
 * @param currencies those that it or a product has an amount in
 */
public record CouponForm(CouponBody terms, List<Choice> products, List<String> currencies) {
  static CouponForm of(CouponBody terms, ProductRepository catalog, Texts texts) {
    // Were its only product dropped from the form, saving would make it a coupon for everything.
    List<String> named = requireNonNullElse(terms.products(), List.of());
    CatalogLayout layout = catalog.layout();
    List<Product> offered =
        catalog.all().stream()
            .filter(each -> !layout.isArchived(each) || named.contains(each.id().value()))
            .toList();
    List<String> currencies =
        Stream.concat(
                requireNonNullElse(terms.amount(), Map.<String, String>of()).keySet().stream(),
                offered.stream()
                    .flatMap(product -> product.prices().stream())
                    .map(price -> price.currency().value()))
            .distinct()
            .toList();
    return new CouponForm(
        terms,
        offered.stream().map(product -> Choice.of(product, texts)).toList(),
        currencies.isEmpty() ? List.of(CurrencyCode.CNY.value()) : currencies);
  }
}
