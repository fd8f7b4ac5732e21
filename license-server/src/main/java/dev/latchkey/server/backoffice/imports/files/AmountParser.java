package dev.latchkey.server.backoffice.imports.files;

import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Money;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Amounts as people spell them. The cell, its heading and a currency column must all agree. */
final class AmountParser {
  private static final Pattern MARKED = Pattern.compile("([^\\d-]*)(\\d(?:.*\\d)?)(\\D*)");
  private static final Pattern GROUPED = Pattern.compile("\\d{1,3}(,\\d{3})+\\.\\d+");
  private static final Pattern DECIMAL_COMMA = Pattern.compile("\\d+(\\.\\d{3})*,\\d\\d?");
  private static final Pattern EXPONENT = Pattern.compile("\\d\\.\\d+[eE][+-]?\\d\\d?");
  private static final Pattern THOUSANDS = Pattern.compile("[1-9]\\d{0,2}\\.\\d{3}");
  private static final Set<String> MINOR = Set.of("cents", "cent", "fen", "minor", "分");
  private static final Set<String> FILLER =
      Set.of("in", "units", "incl", "including", "tax", "vat", "required", "含税", "必填", "单位");

  /** The currencies that a sign or a word can stand for. */
  private static final Map<String, String> SIGNS =
      Map.ofEntries(
          Map.entry("$", "USD CAD AUD NZD HKD SGD TWD MXN"),
          Map.entry("¥", "CNY JPY"),
          Map.entry("元", "CNY TWD HKD"),
          Map.entry("RMB", "CNY"),
          Map.entry("YUAN", "CNY"),
          Map.entry("人民币", "CNY"),
          Map.entry("US$", "USD"),
          Map.entry("美元", "USD"),
          Map.entry("HK$", "HKD"),
          Map.entry("港币", "HKD"),
          Map.entry("港元", "HKD"),
          Map.entry("日元", "JPY"),
          Map.entry("円", "JPY"),
          Map.entry("€", "EUR"),
          Map.entry("欧元", "EUR"),
          Map.entry("£", "GBP"));

  private AmountParser() {}

  /** The name of a heading such as {@code price_usd} or {@code Amount in cents}. */
  static String withoutUnit(Heading heading) {
    return new Heading(heading.text().replaceAll("[(（][^()（）]*[)）]", ""))
        .words().stream().filter(word -> !isUnit(word)).collect(Collectors.joining());
  }

  /** Whether its remark in brackets, if any, says nothing but a known unit. */
  static boolean understands(Heading heading) {
    return heading.words().stream()
        .filter(word -> !isUnit(word))
        .collect(Collectors.joining())
        .equals(withoutUnit(heading));
  }

  static Money read(Row row, @Nullable CurrencyCode fallback) {
    String spelled = row.required(Column.AMOUNT);
    Matcher parts =
        MARKED.matcher(Normalizer.normalize(spelled, Normalizer.Form.NFKC).replaceAll("\\s", ""));
    if (!parts.matches()) {
      throw row.problem(Column.AMOUNT, FindingCause.BAD_AMOUNT, spelled);
    }
    List<String> words = row.header().headingOf(Column.AMOUNT).words();
    List<String> marks = new ArrayList<>(List.of(parts.group(1), parts.group(3)));
    row.text(Column.CURRENCY).ifPresent(marks::add);
    marks.removeIf(String::isEmpty);
    if (marks.stream().anyMatch(mark -> currencies(mark).isEmpty())) {
      throw row.problem(Column.AMOUNT, FindingCause.BAD_AMOUNT, String.join(" ", marks));
    }
    words.stream().filter(word -> !currencies(word).isEmpty()).forEach(marks::add);
    CurrencyCode usual =
        row.header().layout() == ExportLayout.GUMROAD ? new CurrencyCode("USD") : CurrencyCode.CNY;
    CurrencyCode currency =
        agreedOn(marks, fallback == null ? usual : fallback)
            .orElseThrow(
                () ->
                    row.problem(
                        Column.AMOUNT, FindingCause.CURRENCY_UNCLEAR, String.join(", ", marks)));
    String number = parts.group(2);
    Optional<Money> money =
        words.stream().anyMatch(MINOR::contains)
            ? Optional.of(number)
                .filter(digits -> digits.matches("\\d{1,11}"))
                .map(digits -> new Money(Long.parseLong(digits), currency))
            : decimal(number).flatMap(text -> Money.parse(text, currency));
    return money.orElseThrow(() -> row.problem(Column.AMOUNT, FindingCause.BAD_AMOUNT, spelled));
  }

  private static Optional<CurrencyCode> agreedOn(List<String> marks, CurrencyCode usual) {
    List<String> left =
        new ArrayList<>(marks.isEmpty() ? List.of(usual.value()) : currencies(marks.get(0)));
    marks.forEach(mark -> left.retainAll(currencies(mark)));
    return left.size() == 1
        ? CurrencyCode.parse(left.get(0))
        : Optional.of(usual).filter(currency -> left.contains(currency.value()));
  }

  private static List<String> currencies(String mark) {
    String upper = Normalizer.normalize(mark, Normalizer.Form.NFKC).toUpperCase(Locale.ROOT);
    String signed = SIGNS.get(upper);
    return signed == null
        ? CurrencyCode.parse(upper).map(CurrencyCode::value).stream().toList()
        : List.of(signed.split(" "));
  }

  private static boolean isUnit(String word) {
    return MINOR.contains(word) || FILLER.contains(word) || !currencies(word).isEmpty();
  }

  private static Optional<String> decimal(String text) {
    if (GROUPED.matcher(text).matches()) {
      return Optional.of(text.replace(",", ""));
    }
    if (DECIMAL_COMMA.matcher(text).matches()) {
      return Optional.of(text.replace(".", "").replace(',', '.'));
    }
    // With fewer digits, a spreadsheet may have rounded it.
    if (EXPONENT.matcher(text).matches() && new BigDecimal(text).scale() >= 2) {
      return Optional.of(new BigDecimal(text).toPlainString());
    }
    // 1.000 is one or a thousand.
    return Optional.of(text).filter(THOUSANDS.asMatchPredicate().negate());
  }
}
