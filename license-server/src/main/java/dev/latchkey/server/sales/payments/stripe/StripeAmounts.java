package dev.latchkey.server.sales.payments.stripe;

import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.payments.ChargeLimits;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;

/**
 * Stripe's minor units, which are not always ISO's: it gives ISK and UGX two decimals, MGA none.
 */
final class StripeAmounts {
  private static final Set<String> NO_DECIMALS =
      Set.of(
          "BIF", "CLP", "DJF", "GNF", "JPY", "KMF", "KRW", "MGA", "PYG", "RWF", "VND", "VUV", "XAF",
          "XOF", "XPF");

  /** In Stripe's units, from docs.stripe.com/currencies. It names none for other currencies. */
  private static final Map<Long, Set<String>> MINIMUMS =
      Map.of(
          30L, Set.of("GBP"),
          50L, Set.of("AUD", "BRL", "CAD", "CHF", "EUR", "INR", "JPY", "NZD", "SGD", "USD"),
          200L, Set.of("AED", "MYR", "PLN", "RON"),
          250L, Set.of("DKK"),
          300L, Set.of("NOK", "SEK"),
          400L, Set.of("HKD"),
          1_000L, Set.of("MXN", "THB"),
          1_500L, Set.of("CZK"),
          17_500L, Set.of("HUF"));

  /** How many digits an amount may have, where that is more than 8 for some way to pay. */
  private static final Map<String, Integer> DIGITS =
      Map.of("INR", 9, "COP", 10, "HUF", 10, "JPY", 10, "IDR", 12, "LBP", 12);

  private StripeAmounts() {}

  static ChargeLimits limitsIn(CurrencyCode currency) {
    long least =
        MINIMUMS.entrySet().stream()
            .filter(entry -> entry.getValue().contains(currency.value()))
            .mapToLong(Map.Entry::getKey)
            .findFirst()
            .orElse(1);
    BigDecimal most =
        BigDecimal.TEN.pow(DIGITS.getOrDefault(currency.value(), 8)).subtract(BigDecimal.ONE);
    return new ChargeLimits(
        least, most.movePointRight(currency.decimals() - decimals(currency)).longValue());
  }

  /** Empty for a currency whose unit at Stripe we do not know. */
  static Optional<CurrencyCode> currency(String code) {
    return CurrencyCode.parse(code.toUpperCase(Locale.ROOT))
        .filter(currency -> currency.value().length() == 3 && currency.decimals() <= 2);
  }

  /** Empty when Stripe's unit is too coarse for it. */
  static OptionalLong toStripe(Money money) {
    BigDecimal units = new BigDecimal(money.decimal()).movePointRight(decimals(money.currency()));
    return units.stripTrailingZeros().scale() > 0
        ? OptionalLong.empty()
        : OptionalLong.of(units.longValueExact());
  }

  static Money fromStripe(long units, String code) {
    return currency(code)
        .flatMap(
            currency ->
                Money.parse(
                    BigDecimal.valueOf(units, decimals(currency)).toPlainString(), currency))
        .orElseThrow(() -> new IllegalArgumentException("Not an amount"));
  }

  private static int decimals(CurrencyCode currency) {
    return NO_DECIMALS.contains(currency.value()) ? 0 : 2;
  }
}
