package dev.latchkey.server.goods.subscriptions.model;

import dev.latchkey.server.platform.i18n.Lang;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.stream.Stream;

/**
 * An order that was paid under an agreement, and the rules for adding it. It reads and writes
 * nothing.
 *
 * @param bought the order
 * @param mandate its agreement, as far as this order alone tells
 */
public record AgreementCharge(PlanPurchase bought, Mandate mandate) {

  public Subscription found(Subscription blank, ZonedDateTime now) {
    return blank.with(
        new Timeline(List.of(from(now.toInstant())), false), List.of(mandate), now.toInstant());
  }

  /** Adds only time that its agreement has not given yet, so it may come again, or late. */
  public Subscription addTo(Subscription stored, Lang lang, ZonedDateTime now) {
    Instant moment = now.toInstant();
    boolean again = stored.applied().contains(bought.key());
    Subscription counted = again ? stored : stored.counting(bought, lang).at(moment);
    Timeline timeline = stored.timeline();
    Mandate known = stored.mandate(mandate.agreement()).orElse(null);
    if (known == null) {
      // An expired receipt, or a stray charge, must not end the agreement that is running.
      boolean leads = !mandate.dropped() && mandate.paidUntil().isAfter(moment);
      return counted.with(
          again ? timeline : timeline.plus(from(moment), now),
          Stream.concat(
                  stored.allMandates().stream().map(old -> leads ? old.withDropped(true) : old),
                  Stream.of(mandate.withDropped(!leads)))
              .toList(),
          moment);
    }
    boolean otherPlan = !known.product().equals(mandate.product());
    if ((again && !known.latest().equals(bought.order()))
        || (otherPlan && mandate.chargedAt().isBefore(known.chargedAt()))) {
      return counted;
    }
    boolean further = mandate.paidUntil().isAfter(known.paidUntil());
    boolean over = timeline.isOverAt(moment);
    Timeline changed;
    if (otherPlan && !(further && bought.plan().tier() < timeline.current().tier())) {
      // The App Store has paid back the rest of the old plan, so none of it is converted.
      changed = timeline.replacing(mandate.agreement(), from(moment), now);
    } else if (further) {
      changed =
          timeline.plus(
              from(over || known.paidUntil().isBefore(moment) ? moment : known.paidUntil()), now);
    } else {
      return counted;
    }
    Mandate next = mandate.withDropped(mandate.dropped() || (known.dropped() && !over));
    return counted.with(
        changed,
        stored.allMandates().stream().map(old -> old.equals(known) ? next : old).toList(),
        moment);
  }

  private TimelineSegment from(Instant start) {
    Instant end = mandate.paidUntil();
    return new TimelineSegment(bought, bought, start.isBefore(end) ? start : end, end, 0);
  }
}
