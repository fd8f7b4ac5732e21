package dev.latchkey.server.backoffice.imports.files;

import dev.latchkey.server.backoffice.imports.words.Heading;
import dev.latchkey.server.backoffice.imports.words.Spelling;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.CurrencySigns;
import dev.latchkey.server.platform.values.Money;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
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
  private static final Pattern WHOLE_GROUPED = Pattern.compile("[1-9]\\d{0,2}(,\\d{3})+");

  /** Any space, except one between two numbers. */
  private static final Pattern SPACING =
      Pattern.compile("(?<!\\d)\\s|\\s(?!\\d)|\\s(?=\\d{3}(?!\\d))");

  private static final Pattern REMARK = Pattern.compile("[(（][^()（）]*[)）]");
  private static final Set<String> HUNDREDTHS =
      Set.of("cents", "cent", "¢", "pence", "fen", "分", "美分");
  private static final String MINOR = "minor";
  private static final Set<String> FILLER =
      Set.of("in units incl including tax vat gross required optional 含税 必填 选填 可选 单位".split(" "));

  /** What a title above the header says when its amounts are not in yuan. */
  private static final Pattern OTHER_UNIT =
      Pattern.compile(
          "(?<![A-Za-z])(USD|EUR|GBP|JPY|HKD|TWD|CAD|AUD|(?i:cents|dollars|euros|thousands))"
              + "(?![A-Za-z])|[$€£]|[美欧日港万千]元|美金|港币|英镑|单位[:：]?\\s*分");

  private AmountParser() {}

  /** The name of a heading such as {@code price_usd} or {@code Amount in cents}. */
  static String withoutUnit(Heading heading) {
    return wordsBesideUnit(Heading.wordsIn(REMARK.matcher(heading.text()).replaceAll("")));
  }

  /** Whether its remark in brackets, if any, says nothing but a known unit. */
  static boolean understands(Heading heading) {
    return wordsBesideUnit(heading.words()).equals(withoutUnit(heading));
  }

  static boolean namesCurrency(Heading heading) {
    return heading.words().stream().anyMatch(AmountParser::isCurrency);
  }

  static boolean hasUnknownSign(Heading heading) {
    return heading.words().stream().anyMatch(word -> hasSign(word) && !isUnit(word));
  }

  static boolean hasSign(String text) {
    return text.chars().anyMatch(c -> Character.getType(c) == Character.CURRENCY_SYMBOL);
  }

  static boolean isHundredths(String word) {
    return HUNDREDTHS.contains(Spelling.folded(word));
  }

  static boolean isCurrency(String mark) {
    return !CurrencySigns.meaningsOf(mark).isEmpty();
  }

  static Optional<String> otherUnitIn(String title) {
    return OTHER_UNIT.matcher(title).results().map(MatchResult::group).findFirst();
  }

  private static String wordsBesideUnit(List<String> words) {
    return words.stream().filter(word -> !isUnit(word)).collect(Collectors.joining());
  }

  static Money read(Row row, Column column, @Nullable CurrencyCode fallback) {
    String spelled = row.required(column);
    Matcher parts =
        MARKED.matcher(
            Normalizer.normalize(spelled, Normalizer.Form.NFKC)
                .transform(text -> SPACING.matcher(text).replaceAll("")));
    if (!parts.matches()) {
      throw row.problem(column, FindingCause.BAD_AMOUNT, spelled);
    }
    Heading heading = row.header().headingOf(column);
    if (!row.textIfPlain(Column.QUANTITY).orElse("1").matches("1([.,]0+)?")
        && withoutUnit(heading).matches("price|价格|售价")) {
      throw row.problem(column, FindingCause.PRICE_UNCLEAR);
    }
    List<String> words = heading.words();
    List<String> marks = new ArrayList<>(List.of(parts.group(1), parts.group(3)));
    row.text(Column.CURRENCY).ifPresent(marks::add);
    marks.removeIf(String::isEmpty);
    if (marks.stream().anyMatch(mark -> CurrencySigns.meaningsOf(mark).isEmpty())) {
      throw row.problem(column, FindingCause.BAD_AMOUNT, String.join(" ", marks));
    }
    words.stream().filter(AmountParser::isCurrency).forEach(marks::add);
    CurrencyCode usual =
        row.header().layout() == ExportLayout.GUMROAD ? new CurrencyCode("USD") : CurrencyCode.CNY;
    CurrencyCode currency =
        agreedOn(marks, fallback == null ? usual : fallback)
            .orElseThrow(
                () -> row.problem(column, FindingCause.CURRENCY_UNCLEAR, String.join(", ", marks)));
    String number = parts.group(2);
    boolean hundredths = words.stream().anyMatch(HUNDREDTHS::contains);
    Optional<Money> money =
        hundredths || words.contains(MINOR)
            // Shops disagree on what a cent of a yen is.
            ? Optional.of(number)
                .filter(
                    digits ->
                        digits.matches("\\d{1,11}") && (!hundredths || currency.decimals() == 2))
                .map(digits -> new Money(Long.parseLong(digits), currency))
            : decimal(number, currency).flatMap(text -> Money.parse(text, currency));
    return money.orElseThrow(() -> row.problem(column, FindingCause.BAD_AMOUNT, spelled));
  }

  private static Optional<CurrencyCode> agreedOn(List<String> marks, CurrencyCode usual) {
    List<String> left =
        new ArrayList<>(
            marks.isEmpty() ? List.of(usual.value()) : CurrencySigns.meaningsOf(marks.get(0)));
    marks.forEach(mark -> left.retainAll(CurrencySigns.meaningsOf(mark)));
    return left.size() == 1
        ? CurrencyCode.parse(left.get(0))
        : Optional.of(usual).filter(currency -> left.contains(currency.value()));
  }

  private static boolean isUnit(String word) {
    return HUNDREDTHS.contains(word)
        || word.equals(MINOR)
        || FILLER.contains(word)
        || isCurrency(word);
  }

  private static Optional<String> decimal(String text, CurrencyCode currency) {
    if (GROUPED.matcher(text).matches()
        || (currency.decimals() == 0 && WHOLE_GROUPED.matcher(text).matches())) {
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
