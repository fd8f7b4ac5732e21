package dev.latchkey.server.sales.catalog;

import dev.latchkey.server.platform.errors.Refusal;
import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/** When an offer holds. {@code until} is the first moment at which it no longer does. */
public record TimeWindow(@Nullable Instant from, @Nullable Instant until) {
  /**
   * Each is a moment with its offset, or else in the vendor's zone: a day, which then counts whole,
   * or a day and a time with a space between.
   */
  public static TimeWindow checked(
      String prefix, @Nullable String from, @Nullable String until, ZoneId zone) {
    TimeWindow window =
        new TimeWindow(
            moment(prefix + "from", from, 0, zone), moment(prefix + "until", until, 1, zone));
    if (window.from != null && window.hasEnded(window.from)) {
      throw Refusal.invalid("window", prefix + "from", prefix + "until").at(prefix + "until");
    }
    return window;
  }

  public boolean hasBegun(Instant now) {
    return from == null || !now.isBefore(from);
  }

  public boolean hasEnded(Instant now) {
    return until != null && !now.isBefore(until);
  }

  public boolean contains(Instant now) {
    return hasBegun(now) && !hasEnded(now);
  }

  /** As {@link #checked} reads it: a day where that is exact. Empty when there is no start. */
  public String fromIn(ZoneId zone) {
    return written(from, 0, zone);
  }

  /** Likewise. A day is the last one that counts. */
  public String untilIn(ZoneId zone) {
    return written(until, 1, zone);
  }

  private static String written(@Nullable Instant moment, int daysEarlier, ZoneId zone) {
    if (moment == null) {
      return "";
    }
    LocalDate day = LocalDate.ofInstant(moment, zone);
    return day.atStartOfDay(zone).toInstant().equals(moment)
        ? day.minusDays(daysEarlier).toString()
        : OffsetDateTime.ofInstant(moment, zone).toString();
  }

  private static @Nullable Instant moment(
      String field, @Nullable String text, int daysLater, ZoneId zone) {
    if (text == null || text.isBlank()) {
      return null;
    }
    String narrow = Normalizer.normalize(text, Normalizer.Form.NFKC);
    String plausible = narrow.matches("2\\d{3}-.{5,40}") ? narrow : "";
    try {
      if (plausible.contains(" ")) {
        return LocalDateTime.parse(plausible.replace(' ', 'T'))
            .atZone(zone)
            .toInstant()
            .truncatedTo(ChronoUnit.MILLIS);
      }
      return plausible.contains("T")
          ? OffsetDateTime.parse(plausible).toInstant().truncatedTo(ChronoUnit.MILLIS)
          : LocalDate.parse(plausible).plusDays(daysLater).atStartOfDay(zone).toInstant();
    } catch (DateTimeException e) {
      throw Refusal.invalidField(field, "moment");
    }
  }
}
