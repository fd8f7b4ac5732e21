package dev.latchkey.server.sales.payments.stripe;

import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Money;
import java.math.BigDecimal;
import java.util.Locale;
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

  private StripeAmounts() {}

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
