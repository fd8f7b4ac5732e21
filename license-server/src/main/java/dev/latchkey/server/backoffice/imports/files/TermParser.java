package dev.latchkey.server.backoffice.imports.files;

import java.time.Period;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lengths of time as people spell them. */
final class TermParser {
  private static final String UNIT = "(days?|weeks?|months?|years?|天|周|个?月|年)";
  private static final Pattern LENGTH = Pattern.compile("([1-9]\\d{0,4})" + UNIT + "?");
  private static final Pattern UNIT_IN_HEADING = Pattern.compile(UNIT);
  private static final int MAX_YEARS = 200;
  private static final Set<String> FOREVER =
      Set.of(
          ("never neverexpires doesnotexpire noexpiry noexpiration lifetime perpetual permanent"
                  + " forever unlimited nolimit ∞ 永久 永久有效 永不过期 长期 长期有效 终身 无限 无限期 无限制 不限")
              .split(" "));

  private TermParser() {}

  static boolean isForever(String text) {
    return FOREVER.contains(ImportMapping.folded(text));
  }

  /** A bare number takes its unit from the heading. */
  static Optional<Period> read(String text, Heading heading) {
    Matcher length = LENGTH.matcher(ImportMapping.folded(text));
    if (!length.matches()) {
      return Optional.empty();
    }
    int count = Integer.parseInt(length.group(1));
    Matcher named = UNIT_IN_HEADING.matcher(ImportMapping.folded(heading.text()));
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
