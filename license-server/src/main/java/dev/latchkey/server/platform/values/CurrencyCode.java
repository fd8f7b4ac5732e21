package dev.latchkey.server.platform.values;

import java.util.Currency;
import java.util.Optional;
import java.util.Set;

/** An ISO 4217 currency, or a dollar stablecoin. */
public record CurrencyCode(String value) implements TextValue {
  public static final CurrencyCode CNY = new CurrencyCode("CNY");

  private static final Set<String> STABLECOINS = Set.of("USDT", "USDC");

  public static Optional<CurrencyCode> parse(String text) {
    if (STABLECOINS.contains(text)) {
      return Optional.of(new CurrencyCode(text));
    }
    try {
      return Currency.getInstance(text).getDefaultFractionDigits() < 0
          ? Optional.empty()
          : Optional.of(new CurrencyCode(text));
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  public int decimals() {
    return STABLECOINS.contains(value) ? 2 : Currency.getInstance(value).getDefaultFractionDigits();
  }

  public String symbol() {
    return value.equals("CNY") ? "¥" : value + " ";
  }
}
