package dev.latchkey.server.goods.subscriptions.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;

/**
 * Time that one order paid for: its whole period, or what an upgrade left of it.
 *
 * @param paidBy whose refund removes it
 * @param runsOn whose plan applies: the same order, or the upgrade that converted it
 * @param start its first moment
 * @param end the first moment after it
 * @param anchorDay for a whole period, the day of the month that it aims to end on; else 0
 */
public record TimelineSegment(
    PlanPurchase paidBy, PlanPurchase runsOn, Instant start, Instant end, int anchorDay) {
  /** Keeps dates in range when a higher tier is given away for next to nothing. */
  private static final BigDecimal LONGEST = BigDecimal.valueOf(Duration.ofDays(36_500).toMillis());

  /** After a month too short for {@code earlierAnchor}, the period returns to that day. */
  static TimelineSegment whole(PlanPurchase bought, ZonedDateTime start, int earlierAnchor) {
    int day = start.getDayOfMonth();
    int anchor = day == start.toLocalDate().lengthOfMonth() ? Math.max(day, earlierAnchor) : day;
    ZonedDateTime month = start.plusMonths(bought.plan().months());
    ZonedDateTime end = month.withDayOfMonth(Math.min(anchor, month.toLocalDate().lengthOfMonth()));
    return new TimelineSegment(bought, bought, start.toInstant(), end.toInstant(), anchor);
  }

  int tier() {
    return runsOn.plan().tier();
  }

  TimelineSegment movedTo(ZonedDateTime newStart, int earlierAnchor) {
    Instant from = newStart.toInstant();
    return anchorDay > 0
        ? whole(paidBy, newStart, earlierAnchor)
        : new TimelineSegment(paidBy, runsOn, from, from.plus(Duration.between(start, end)), 0);
  }

  TimelineSegment unusedAt(Instant now) {
    return start.isBefore(now) ? new TimelineSegment(paidBy, runsOn, now, end, 0) : this;
  }

  /** The same value as time on another plan. Unchanged when the prices cannot be compared. */
  TimelineSegment convertedTo(PlanPurchase other) {
    BigDecimal present = paidBy.worthIn(runsOn).orElse(BigDecimal.ONE);
    return paidBy
        .worthIn(other)
        .map(
            worth ->
                BigDecimal.valueOf(Duration.between(start, end).toMillis())
                    .multiply(worth)
                    .divide(present, MathContext.DECIMAL128)
                    .min(LONGEST)
                    .setScale(0, RoundingMode.HALF_UP)
                    .longValueExact())
        .map(millis -> new TimelineSegment(paidBy, other, start, start.plusMillis(millis), 0))
        .orElse(this);
  }
}
