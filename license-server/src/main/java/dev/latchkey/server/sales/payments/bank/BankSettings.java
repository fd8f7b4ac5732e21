package dev.latchkey.server.sales.payments.bank;

import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.platform.values.CurrencyCode;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The vendor's bank account.
 *
 * @param chinese the instructions, with line breaks
 * @param english the same for every other language
 * @param currencies what the account takes
 * @param timeToPay how long an order stays payable once its buyer chooses a transfer
 */
record BankSettings(
    String chinese, String english, List<CurrencyCode> currencies, Duration timeToPay) {

  static final String CHINESE = "BANK_INSTRUCTIONS_ZH";
  static final String ENGLISH = "BANK_INSTRUCTIONS_EN";
  static final String CURRENCIES = "BANK_CURRENCIES";
  static final String DAYS = "BANK_DAYS";
  private static final int MAX_LENGTH = 1_000;

  /** Empty when transfers are off. Instructions in one language serve for both. */
  static Optional<BankSettings> from(Environment environment) {
    Optional<String> chinese =
        environment.parsed(CHINESE, BankSettings::lines, "expected.bank.instructions");
    Optional<String> english =
        environment.parsed(ENGLISH, BankSettings::lines, "expected.bank.instructions");
    List<CurrencyCode> currencies =
        environment.list(
            CURRENCIES,
            text ->
                CurrencyCode.parse(text.toUpperCase(Locale.ROOT))
                    .orElseThrow(IllegalArgumentException::new),
            "expected.bank.currencies");
    int days = environment.number(DAYS, 1, 90, 7);
    return chinese
        .or(() -> english)
        .map(
            either ->
                new BankSettings(
                    either,
                    english.orElse(either),
                    currencies.isEmpty() ? List.of(CurrencyCode.CNY) : currencies,
                    Duration.ofDays(days)));
  }

  /** A setting is one line, so a bar stands for a line break. */
  private static String lines(String text) {
    String lines =
        Stream.of(text.split("[|｜]"))
            .map(String::strip)
            .filter(line -> !line.isEmpty())
            .collect(Collectors.joining("\n"));
    if (lines.isEmpty() || text.length() > MAX_LENGTH) {
      throw new IllegalArgumentException();
    }
    return lines;
  }
}
