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
                amount(
                    field + "." + PlainText.line(price.getKey(), 20),
                    price.getKey(),
                    requireNonNullElse(price.getValue(), ""),
                    leastMinorUnits))
        .toList();
  }

  /** Prices in place of the list prices, each of which may be no higher. */
  static List<Money> reduced(String field, @Nullable Map<String, String> prices, List<Money> list) {
    List<Money> amounts = checked(field, Fields.required(field, prices), 1);
    for (Money amount : amounts) {
      if (Money.in(amount.currency(), list)
          .filter(price -> amount.minorUnits() <= price.minorUnits())
          .isEmpty()) {
        String currency = amount.currency().value();
        throw Refusal.invalidField(field, "reduced_price", currency).at(field + "." + currency);
      }
    }
    return amounts;
  }

  private static Money amount(String field, String code, String text, long leastMinorUnits) {
    CurrencyCode currency =
        CurrencyCode.parse(code).orElseThrow(() -> Refusal.invalidField(field, "price"));
    return Money.typed(text, currency)
        .filter(money -> money.minorUnits() >= leastMinorUnits)
        .orElseThrow(
            () -> Refusal.invalidField(field, currency.decimals() == 0 ? "whole_price" : "price"));
  }
}
