package dev.latchkey.server.backoffice.imports.files;

import static java.util.Objects.requireNonNullElse;

import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Dates as people and programs spell them. One that could be two days is not read. */
final class DateParser {
  private static final Pattern TIME =
      Pattern.compile(
          "(.+?)[ T,]*+(上午|下午)? ?(?<![\\d:])(\\d{1,2}):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,9}))?)?"
              + " ?(AM|PM)? ?(?:(Z|UTC|GMT)?([+-]\\d\\d(?::?\\d\\d)?)?)");
  private static final Pattern YEAR_FIRST =
      Pattern.compile("(\\d{4}) ?[-/.年] ?(\\d{1,2}) ?[-/.月] ?(\\d{1,2}) ?[日号]?");
  private static final Pattern COMPACT = Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)");
  private static final Pattern YEAR_LAST =
      Pattern.compile("(\\d{1,2})([-/.])(\\d{1,2})\\2(\\d{4})");
  private static final Pattern DAY_NAME =
      Pattern.compile("(\\d{1,2})[- ]([A-Z]{3,9})[-., ]+(\\d{4})");
  private static final Pattern NAME_DAY = Pattern.compile("([A-Z]{3,9})\\.? (\\d{1,2}),? (\\d{4})");
  private static final Pattern EITHER_WAY =
      Pattern.compile(
          "((0?[1-9]|1[012])[-/](0?[1-9]|1[012])[-/]\\d{4}|\\d\\d?[-/.]\\d\\d?[-/.]\\d\\d)( .*)?");

  /** The day of the week, and the ending of "31st". */
  private static final Pattern ORNAMENT =
      Pattern.compile("^(MON|TUE|WED|THU|FRI|SAT|SUN)[A-Z]*,? |(?<=\\d)(ST|ND|RD|TH)\\b");

  private DateParser() {}

  /** Without an offset of its own, it is a time in {@code zone}. */
  static Optional<Instant> read(String spelled, ZoneId zone) {
    String upper = Normalizer.normalize(spelled, Normalizer.Form.NFKC).toUpperCase(Locale.ROOT);
    String text = ORNAMENT.matcher(upper).replaceAll("");
    Matcher time = TIME.matcher(text);
    try {
      Optional<Instant> read =
          time.matches()
              ? day(time.group(1))
                  .map(day -> day.atTime(timeIn(time)).atZone(zoneIn(time, zone)).toInstant())
              : day(text).map(day -> day.atStartOfDay(zone).toInstant());
      return read.filter(at -> at.isAfter(Instant.EPOCH));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  static boolean isAmbiguous(String spelled) {
    return EITHER_WAY.matcher(spelled).matches();
  }

  private static Optional<LocalDate> day(String text) {
    for (Pattern pattern : List.of(YEAR_FIRST, COMPACT)) {
      Matcher found = pattern.matcher(text);
      if (found.matches()) {
        return Optional.of(LocalDate.of(number(found, 1), number(found, 2), number(found, 3)));
      }
    }
    Matcher found = YEAR_LAST.matcher(text);
    if (found.matches()) {
      int first = number(found, 1);
      int second = number(found, 3);
      // Nobody who writes dots puts the month first.
      if (first > 12 || first == second || found.group(2).equals(".")) {
        return Optional.of(LocalDate.of(number(found, 4), second, first));
      }
      return second > 12
          ? Optional.of(LocalDate.of(number(found, 4), first, second))
          : Optional.empty();
    }
    return named(DAY_NAME.matcher(text), 2, 1).or(() -> named(NAME_DAY.matcher(text), 1, 2));
  }

  private static Optional<LocalDate> named(Matcher found, int monthGroup, int dayGroup) {
    return !found.matches()
        ? Optional.empty()
        : Stream.of(Month.values())
            .filter(month -> month.name().startsWith(found.group(monthGroup)))
            .findFirst()
            .map(month -> LocalDate.of(number(found, 3), month, number(found, dayGroup)));
  }

  private static LocalTime timeIn(Matcher time) {
    String half = time.group(2) == null ? time.group(7) : time.group(2);
    int hour = number(time, 3);
    if (half != null) {
      hour = hour % 12 + (half.equals("PM") || half.equals("下午") ? 12 : 0);
    }
    int millis = Integer.parseInt((requireNonNullElse(time.group(6), "") + "000").substring(0, 3));
    return LocalTime.of(
        hour, number(time, 4), time.group(5) == null ? 0 : number(time, 5), millis * 1_000_000);
  }

  private static ZoneId zoneIn(Matcher time, ZoneId fallback) {
    if (time.group(9) != null) {
      return ZoneOffset.of(time.group(9));
    }
    return time.group(8) == null ? fallback : ZoneOffset.UTC;
  }

  private static int number(Matcher found, int group) {
    return Integer.parseInt(found.group(group));
  }
}
