package dev.latchkey.server.goods.licenses.rules;

import java.time.LocalDate;
import java.time.Period;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/**
 * How long a license's term, or its updates, last. With neither value there is no end.
 *
 * @param through the last day
 * @param waiting the length, while it waits for the first activation
 */
public record Span(@Nullable LocalDate through, @Nullable Period waiting) {
  static final Span ENDLESS = new Span(null, null);

  public boolean isEndless() {
    return through == null && waiting == null;
  }

  public boolean endsBefore(LocalDate day) {
    return through != null && through.isBefore(day);
  }

  Span begunOn(LocalDate day) {
    return waiting == null ? this : new Span(day.plus(waiting), null);
  }

  /** From its end, or from {@code day} if that has passed. */
  Span extended(@Nullable Period length, int times, LocalDate day) {
    if (length == null) {
      return this;
    }
    Period added = length.multipliedBy(times);
    if (through != null) {
      return new Span((endsBefore(day) ? day : through).plus(added), null);
    }
    return waiting == null ? this : new Span(null, waiting.plus(added));
  }

  /** With the edit that led from one span to the other: a moved end moves this one as far. */
  Span editedLike(Span from, Span to) {
    if (from.through == null || to.through == null) {
      return from.equals(to) ? this : to;
    }
    return through == null
        ? this
        : new Span(through.plusDays(ChronoUnit.DAYS.between(from.through, to.through)), null);
  }
}
