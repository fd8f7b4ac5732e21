package dev.latchkey.server.backoffice.reports;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Fields;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A range of the vendor's days, both ends included. */
public record DateRange(LocalDate from, LocalDate to) {
  private static final int USUAL = 30;
  private static final int MOST = 366;

  /** Without an end it ends today; without a start it is 30 days long. */
  public static DateRange parse(@Nullable String from, @Nullable String to, LocalDate today) {
    LocalDate last = requireNonNullElse(Fields.optionalDay("to", to), today);
    LocalDate first =
        requireNonNullElse(Fields.optionalDay("from", from), last.minusDays(USUAL - 1));
    requireOrdered(first, last);
    if (ChronoUnit.DAYS.between(first, last) >= MOST) {
      throw Refusal.invalid("days_many", MOST);
    }
    return new DateRange(first, last);
  }

  static void requireOrdered(LocalDate first, LocalDate last) {
    if (first.isAfter(last)) {
      throw Refusal.invalid("days_backwards", first, last);
    }
  }

  static Instant startOf(LocalDate day, ZoneId zone) {
    return day.atStartOfDay(zone).toInstant();
  }

  /** The first moment after the day. */
  static Instant endOf(LocalDate day, ZoneId zone) {
    return startOf(day.plusDays(1), zone);
  }

  boolean contains(LocalDate day) {
    return !day.isBefore(from) && !day.isAfter(to);
  }

  Stream<LocalDate> each() {
    return from.datesUntil(to.plusDays(1));
  }
}
