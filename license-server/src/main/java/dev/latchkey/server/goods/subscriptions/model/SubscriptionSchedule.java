package dev.latchkey.server.goods.subscriptions.model;

import dev.latchkey.protocol.token.Validity;
import dev.latchkey.server.sales.orders.renewals.AgreementState;
import dev.latchkey.server.sales.payments.RenewalStatus;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a subscription's timeline means in the vendor's calendar. It reads and writes nothing. */
public record SubscriptionSchedule(
    Subscription subscription, ZoneId zone, @Nullable AgreementState agreement) {
  /** A gateway charges, and tells us, a little after the period's end. */
  private static final Duration RENEWAL_LEEWAY = Duration.ofDays(1);

  /** Where a subscription stands. {@link PublishedState} stores these names. */
  public enum State {
    ACTIVE,
    CANCELLED,
    GRACE,
    ENDED
  }

  /** The mails about its end, in the order in which they fall due. */
  public enum Reminder {
    WEEK_BEFORE,
    DAY_BEFORE,
    GRACE,
    ENDED
  }

  public boolean renewsItself() {
    return agreement != null && agreement.charges() && !timeline().withdrawn();
  }

  public boolean isFailing() {
    return renewsItself() && agreement != null && agreement.status() == RenewalStatus.FAILING;
  }

  boolean cancelled() {
    return agreement == null ? subscription.cancelled() : !agreement.charges();
  }

  public State stateAt(Instant now) {
    if (now.isBefore(activeUntil())) {
      return cancelled() ? State.CANCELLED : State.ACTIVE;
    }
    return now.isBefore(over()) ? State.GRACE : State.ENDED;
  }

  public LocalDate through() {
    return LocalDate.ofInstant(timeline().end(), zone);
  }

  public @Nullable Period grace() {
    Instant asked = isFailing() && agreement != null ? agreement.graceUntil() : null;
    if (asked != null && asked.isAfter(timeline().end())) {
      return Period.ofDays(
          Math.toIntExact(ChronoUnit.DAYS.between(through(), LocalDate.ofInstant(asked, zone))));
    }
    return cancelled() || timeline().withdrawn()
        ? null
        : timeline().current().runsOn().plan().license().grace();
  }

  public @Nullable LocalDate graceThrough() {
    Period grace = grace();
    return grace == null ? null : through().plus(grace);
  }

  /** Never past a downgrade, or a device that stays offline would keep the higher tier. */
  public LocalDate licenseThrough() {
    // A last day lasts until it is over everywhere, so a refund needs one that already is.
    return timeline().withdrawn()
        ? LocalDate.ofInstant(timeline().end(), ZoneOffset.ofHours(-12)).minusDays(1)
        : LocalDate.ofInstant(timeline().endOfTier(), zone);
  }

  /** Only the latest: after downtime, earlier ones would be out of date. */
  public Optional<Reminder> reminderAt(Instant now) {
    return Stream.of(Reminder.values())
        .filter(reminder -> timeOf(reminder).filter(time -> !now.isBefore(time)).isPresent())
        .max(Comparator.naturalOrder());
  }

  public Optional<Instant> nextEventAfter(Instant now) {
    Stream<Instant> reminders = Stream.of(Reminder.values()).flatMap(each -> timeOf(each).stream());
    return Stream.concat(reminders, timeline().stretches().stream().map(TimelineSegment::end))
        .filter(now::isBefore)
        .min(Comparator.naturalOrder());
  }

  private Optional<Instant> timeOf(Reminder reminder) {
    if (timeline().withdrawn() || ((cancelled() || renewsItself()) && reminder != Reminder.ENDED)) {
      return Optional.empty();
    }
    Instant end = timeline().end();
    return Optional.of(
        switch (reminder) {
          case WEEK_BEFORE -> end.minus(Duration.ofDays(7));
          case DAY_BEFORE -> end.minus(Duration.ofDays(1));
          case GRACE -> end;
          case ENDED -> over();
        });
  }

  private Instant over() {
    LocalDate lastDay = graceThrough();
    return lastDay == null
        ? activeUntil()
        : Collections.max(List.of(activeUntil(), Validity.endOf(lastDay)));
  }

  private Instant activeUntil() {
    return renewsItself() && !isFailing()
        ? timeline().end().plus(RENEWAL_LEEWAY)
        : timeline().end();
  }

  private Timeline timeline() {
    return subscription.timeline();
  }
}
