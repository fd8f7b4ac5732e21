package dev.latchkey.server.backoffice.imports.words;

import java.time.Period;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Lengths of time as people spell them. */
public final class TermParser {
  private static final String UNIT = "(days?|weeks?|months?|years?|天|周|个?月|年)";
  private static final Pattern LENGTH = Pattern.compile("([1-9]\\d{0,4})" + UNIT + "?");
  private static final Pattern UNIT_IN_HEADING = Pattern.compile(UNIT);

  /** Not the parts of a date, such as 2024年 or 3月. */
  private static final Pattern MENTION =
      Pattern.compile(
          "(?i)(?<![\\d.])[1-9]\\d{0,2}[- ]?((day|week|month|year)s?\\b(?! (ago|old))|(天|周|个月|年)(?![前\\d]))"
              + "|\\b(weekly|monthly|quarterly|yearly|annual|lifetime|perpetual)\\b"
              + "|[天周月季年]卡|半年|一年|一个月|永久|终身");

  private static final int MAX_YEARS = 200;
  private static final Pattern KIND =
      Pattern.compile("[()]|(?<!\\d)-|-(?!\\d)|licen[sc]e$|plan$|subscription$|授权$|版$");
  private static final Set<String> FOREVER =
      Set.of(
          ("never neverexpires neverexpire doesnotexpire noexpiry noexpiration nonexpiring lifetime"
                  + " perpetual permanent indefinite forever unlimited nolimit ∞ 永久 永久有效 永久卡 永不 永不过期"
                  + " 不过期 长期 长期有效 终身 终生 无限 无限期 无期限 无限制 不限")
              .split(" "));
  private static final Map<String, String> NAMED =
      Map.ofEntries(
          Map.entry("weekly", "1week"),
          Map.entry("monthly", "1month"),
          Map.entry("quarterly", "3months"),
          Map.entry("yearly", "1year"),
          Map.entry("annual", "1year"),
          Map.entry("annually", "1year"),
          Map.entry("天卡", "1天"),
          Map.entry("周卡", "1周"),
          Map.entry("月卡", "1月"),
          Map.entry("一个月", "1月"),
          Map.entry("季卡", "3月"),
          Map.entry("半年", "6月"),
          Map.entry("年卡", "1年"),
          Map.entry("一年", "1年"));

  private TermParser() {}

  public static boolean isForever(String text) {
    return FOREVER.contains(bare(text));
  }

  /** The terms among other words, as in the name of a plan. */
  public static Stream<String> mentionedIn(String text) {
    return MENTION.matcher(text).results().map(found -> found.group().replace('-', ' '));
  }

  private static String bare(String text) {
    // The sign of a negative number is no decoration.
    return text.startsWith("-") ? text : KIND.matcher(Spelling.folded(text)).replaceAll("");
  }

  /** A bare number takes its unit from the heading. */
  public static Optional<Period> read(String text, Heading heading) {
    String bare = bare(text);
    Matcher length = LENGTH.matcher(NAMED.getOrDefault(bare, bare));
    if (!length.matches()) {
      return Optional.empty();
    }
    int count = Integer.parseInt(length.group(1));
    Matcher named = UNIT_IN_HEADING.matcher(Spelling.folded(heading.text()));
    // License Manager for WooCommerce counts its valid_for in days.
    String implied = named.find() ? named.group() : heading.name().equals("validfor") ? "day" : "";
    return Optional.ofNullable(
            switch (length.group(2) == null ? implied : length.group(2)) {
              case "day", "days", "天" -> Period.ofDays(count);
              case "week", "weeks", "周" -> Period.ofWeeks(count);
              case "month", "months", "月", "个月" -> Period.ofMonths(count);
              case "year", "years", "年" -> Period.ofYears(count);
              default -> null;
            })
        .filter(period -> period.toTotalMonths() <= 12 * MAX_YEARS);
  }
}
