package dev.latchkey.server.sales.catalog.api;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.platform.values.PlainText;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Amounts by currency, on the wire. */
public final class PriceMaps {
  private PriceMaps() {}

  public static Map<String, String> toWire(List<Money> amounts) {
    Map<String, String> prices = new LinkedHashMap<>();
    amounts.forEach(price -> prices.put(price.currency().value(), price.decimal()));
    return prices;
  }

  public static List<Money> checked(
      String field, Map<String, String> prices, long leastMinorUnits) {
    Fields.number(field, prices.size(), 1, 20);
    return prices.entrySet().stream()
        .map(
            price ->
                CurrencyCode.parse(price.getKey())
                    .flatMap(
                        currency -> Money.typed(requireNonNullElse(price.getValue(), ""), currency))
                    .filter(money -> money.minorUnits() >= leastMinorUnits)
                    .orElseThrow(
                        () ->
                            Refusal.invalid(
                                "price", field + "." + PlainText.line(price.getKey(), 20))))
        .toList();
  }

  /** Prices in place of the list prices, each of which may be no higher. */
  static List<Money> reduced(String field, @Nullable Map<String, String> prices, List<Money> list) {
    List<Money> amounts = checked(field, Fields.required(field, prices), 1);
    for (Money amount : amounts) {
      if (Money.in(amount.currency(), list)
          .filter(price -> amount.minorUnits() <= price.minorUnits())
          .isEmpty()) {
        throw Refusal.invalid("reduced_price", field, amount.currency().value());
      }
    }
    return amounts;
  }
}
