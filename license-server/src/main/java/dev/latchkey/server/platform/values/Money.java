package dev.latchkey.server.platform.values;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** An amount in a currency's smallest unit. */
public record Money(long minorUnits, CurrencyCode currency) {
  private static final Pattern DECIMAL = Pattern.compile("\\d{1,9}(\\.\\d{1,12})?");
  private static final Pattern FULL_WIDTH = Pattern.compile("[\\x{FF01}-\\x{FF5E}\\h]");
  private static final Pattern TYPED =
      Pattern.compile(
          "([^\\d ]{0,8}+) ?((?:[1-9]\\d{0,2}(?:,\\d{3})+|\\d+)(?:\\.\\d+)?) ?([^\\d ]{0,8})");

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

  /**
   * As a person types it: {@code ¥0.10}, {@code 1,299}, or in full-width digits. The sign of
   * another currency makes it no amount, and so does a comma that may be a decimal point.
   */
  public static Optional<Money> typed(String text, CurrencyCode currency) {
    // Not NFKC, which would make 102 of 10².
    String narrow =
        FULL_WIDTH
            .matcher(text)
            .replaceAll(
                wide ->
                    Matcher.quoteReplacement(
                        Normalizer.normalize(wide.group(), Normalizer.Form.NFKC)));
    Matcher parts = TYPED.matcher(narrow.replace('。', '.').strip());
    return parts.matches()
            && Stream.of(parts.group(1), parts.group(3))
                .allMatch(
                    mark ->
                        mark.isEmpty() || CurrencySigns.meaningsOf(mark).contains(currency.value()))
        ? parse(parts.group(2).replace(",", ""), currency)
        : Optional.empty();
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
