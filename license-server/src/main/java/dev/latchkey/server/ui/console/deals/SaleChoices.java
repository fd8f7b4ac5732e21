package dev.latchkey.server.ui.console.deals;

import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.catalog.Product;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the form of an agreed sale lets staff choose from.
 *
 * @param products by app
 * @param usualCurrencies those of the products' prices
 * @param otherCurrencies the rest of those in use today
 * @param languages of the buyer's mails
 */
public record SaleChoices(
    Map<String, List<Product>> products,
    List<String> usualCurrencies,
    List<String> otherCurrencies,
    List<Lang> languages) {
  private static final List<String> IN_USE =
      Stream.concat(
              Stream.of(Locale.getISOCountries())
                  .map(
                      country ->
                          Currency.getInstance(new Locale.Builder().setRegion(country).build()))
                  .filter(Objects::nonNull)
                  .map(Currency::getCurrencyCode),
              Stream.of("USDT", "USDC"))
          .filter(code -> CurrencyCode.parse(code).isPresent())
          .distinct()
          .sorted()
          .toList();

  /** A job has no price before its document is uploaded. */
  static SaleChoices of(List<Product> catalog) {
    List<Product> sold = catalog.stream().filter(product -> !product.is(Goods.Kind.JOB)).toList();
    List<String> usual =
        sold.stream()
            .flatMap(product -> product.prices().stream())
            .map(price -> price.currency().value())
            .distinct()
            .toList();
    return new SaleChoices(
        sold.stream()
            .collect(
                Collectors.groupingBy(
                    product -> product.app().value(), TreeMap::new, Collectors.toList())),
        usual,
        IN_USE.stream().filter(code -> !usual.contains(code)).toList(),
        Lang.installed());
  }
}
