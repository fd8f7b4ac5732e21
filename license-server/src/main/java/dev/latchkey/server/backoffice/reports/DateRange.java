package dev.latchkey.server.backoffice.reports;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Fields;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Period;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjusters;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A range of the vendor's days, both ends included. */
public record DateRange(LocalDate from, LocalDate to) {
  private static final int USUAL = 30;
  private static final int MOST = 366;
  private static final int MOST_BY_DAY = 92;

  /** Without an end it ends today; without a start it is 30 days long. */
  public static DateRange parse(@Nullable String from, @Nullable String to, LocalDate today) {
    LocalDate last = requireNonNullElse(Fields.optionalDay("to", to), today);
    LocalDate first =
        requireNonNullElse(Fields.optionalDay("from", from), last.minusDays(USUAL - 1));
    requireOrdered(first, last);
    if (ChronoUnit.DAYS.between(first, last) >= MOST) {
      throw Refusal.invalid("days_many", MOST).at("from");
    }
    return new DateRange(first, last);
  }

  public static void requireOrdered(LocalDate first, LocalDate last) {
    if (first.isAfter(last)) {
      throw Refusal.invalid("days_backwards", first, last).at("from");
    }
  }

  public static Instant startOf(LocalDate day, ZoneId zone) {
    return day.atStartOfDay(zone).toInstant();
  }

  /** The first moment after the day. */
  public static Instant endOf(LocalDate day, ZoneId zone) {
    return startOf(day.plusDays(1), zone);
  }

  public Instant start(ZoneId zone) {
    return startOf(from, zone);
  }

  /** The first moment after the range. */
  public Instant end(ZoneId zone) {
    return endOf(to, zone);
  }

  /** The query string that asks for these days. */
  public String query() {
    return "from=" + from + "&to=" + to;
  }

  public String display() {
    return from.equals(to) ? from.toString() : from + " – " + to;
  }

  public boolean contains(LocalDate day) {
    return !day.isBefore(from) && !day.isAfter(to);
  }

  /** Its days, or its weeks from Monday if it is long. The first and last week may be short. */
  public List<DateRange> periods() {
    if (each().count() <= MOST_BY_DAY) {
      return each().map(day -> new DateRange(day, day)).toList();
    }
    return each()
        .filter(day -> day.equals(from) || day.getDayOfWeek() == DayOfWeek.MONDAY)
        .map(
            day -> {
              LocalDate sunday = day.with(TemporalAdjusters.nextOrSame(DayOfWeek.SUNDAY));
              return new DateRange(day, contains(sunday) ? sunday : to);
            })
        .toList();
  }

  /** Into at most this many ranges of about one length. */
  List<DateRange> split(int parts) {
    int length = (int) ChronoUnit.DAYS.between(from, to) / parts + 1;
    return from.datesUntil(to.plusDays(1), Period.ofDays(length))
        .map(
            first -> {
              LocalDate last = first.plusDays(length - 1);
              return new DateRange(first, contains(last) ? last : to);
            })
        .toList();
  }

  public Stream<LocalDate> each() {
    return from.datesUntil(to.plusDays(1));
  }
}
