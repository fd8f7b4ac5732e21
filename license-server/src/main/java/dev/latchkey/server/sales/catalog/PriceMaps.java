package dev.latchkey.server.sales.catalog;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.platform.values.PlainText;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Amounts by currency, on the wire. */
final class PriceMaps {
  private PriceMaps() {}

  static Map<String, String> toWire(List<Money> amounts) {
    Map<String, String> prices = new LinkedHashMap<>();
    amounts.forEach(price -> prices.put(price.currency().value(), price.decimal()));
    return prices;
  }

  static List<Money> checked(String field, Map<String, String> prices, long leastMinorUnits) {
    Fields.number(field, prices.size(), 1, 20);
    return prices.entrySet().stream()
        .map(
            price ->
                CurrencyCode.parse(price.getKey())
                    .flatMap(
                        currency -> Money.parse(requireNonNullElse(price.getValue(), ""), currency))
                    .filter(money -> money.minorUnits() >= leastMinorUnits)
                    .orElseThrow(
                        () -> Refusal.invalid("price", PlainText.line(price.getKey(), 20))))
        .toList();
  }
}
