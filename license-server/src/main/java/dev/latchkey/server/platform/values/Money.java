package dev.latchkey.server.platform.values;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** An amount in a currency's smallest unit. */
public record Money(long minorUnits, CurrencyCode currency) {
  private static final Pattern DECIMAL = Pattern.compile("\\d{1,9}(\\.\\d{1,12})?");

  /** {@code 9.9} and {@code 9.90} are the same; a fraction of the smallest unit is no amount. */
  public static Optional<Money> parse(String decimal, CurrencyCode currency) {
    if (!DECIMAL.matcher(decimal).matches()) {
      return Optional.empty();
    }
    BigDecimal minor = new BigDecimal(decimal).movePointRight(currency.decimals());
    return minor.stripTrailingZeros().scale() > 0
        ? Optional.empty()
        : Optional.of(new Money(minor.longValueExact(), currency));
  }

  /** The most that {@link #parse} reads. */
  public static Money largestIn(CurrencyCode currency) {
    return new Money(BigDecimal.TEN.pow(9 + currency.decimals()).longValueExact() - 1, currency);
  }

  /** Of amounts in several currencies, the one in this currency. */
  public static Optional<Money> in(CurrencyCode currency, List<Money> amounts) {
    return amounts.stream().filter(amount -> amount.currency.equals(currency)).findFirst();
  }

  /** As in {@code 99.00}. */
  public String decimal() {
    return BigDecimal.valueOf(minorUnits, currency.decimals()).toPlainString();
  }

  /** As in {@code ¥99.00}. */
  public String display() {
    return currency.symbol() + decimal();
  }
}
