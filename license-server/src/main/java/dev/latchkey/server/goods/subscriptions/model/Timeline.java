package dev.latchkey.server.goods.subscriptions.model;

import dev.latchkey.server.sales.catalog.Plan;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.orders.model.AgreementRef;
import dev.latchkey.server.sales.orders.model.OrderNo;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The date rules. It reads and writes nothing.
 *
 * @param stretches without gaps, higher tiers first; once all are over, only the last
 * @param withdrawn a refund ended it, so that there is no grace period
 */
public record Timeline(List<TimelineSegment> stretches, boolean withdrawn) {
  /** Unbroken time on one plan, up to the moment before {@code end}. */
  public record Span(Product plan, Instant start, Instant end) {}

  static Timeline begin(PlanPurchase bought, ZonedDateTime now) {
    return new Timeline(List.of(TimelineSegment.whole(bought, now, 0)), false);
  }

  public TimelineSegment current() {
    return stretches.get(0);
  }

  public Instant end() {
    return last().end();
  }

  /** When the current tier gives way to a lower one, or to nothing. */
  Instant endOfTier() {
    return endOfLast(stretch -> stretch.tier() == current().tier()).orElseThrow();
  }

  /** When an order's plan stops applying, with any time that it gained as an upgrade. */
  Optional<Instant> endOfPlan(OrderNo order) {
    return endOfLast(stretch -> stretch.runsOn().order().equals(order));
  }

  /** The running plan and then each queued one. Neighbouring periods of one product are joined. */
  public List<Span> spans() {
    List<Span> spans = new ArrayList<>();
    for (TimelineSegment stretch : stretches) {
      Product plan = stretch.runsOn().product();
      int last = spans.size() - 1;
      if (last >= 0 && spans.get(last).plan().id().equals(plan.id())) {
        spans.set(last, new Span(spans.get(last).plan(), spans.get(last).start(), stretch.end()));
      } else {
        spans.add(new Span(plan, stretch.start(), stretch.end()));
      }
    }
    return spans;
  }

  public boolean isUpgrade(Plan plan) {
    return plan.tier() > current().tier();
  }

  public boolean hasUnused(OrderNo order, Instant now) {
    return unfinished(now).stream().anyMatch(stretch -> stretch.paidBy().order().equals(order));
  }

  /** Without what is over. */
  Timeline at(Instant now) {
    List<TimelineSegment> left = unfinished(now);
    return new Timeline(left.isEmpty() ? List.of(last()) : left, withdrawn);
  }

  public boolean isOverAt(Instant now) {
    return withdrawn || !now.isBefore(end());
  }

  Timeline plus(PlanPurchase bought, ZonedDateTime now) {
    return plus(TimelineSegment.whole(bought, now, 0), now);
  }

  /** With {@code period} in place of all the unused time that an agreement has paid for. */
  Timeline replacing(AgreementRef agreement, TimelineSegment period, ZonedDateTime now) {
    Instant moment = now.toInstant();
    List<TimelineSegment> others =
        unfinished(moment).stream()
            .filter(stretch -> !agreement.equals(stretch.paidBy().agreement()))
            .map(stretch -> stretch.unusedAt(moment))
            .toList();
    return others.isEmpty()
        ? new Timeline(List.of(period), false)
        : laidOut(List.of(), others.stream(), now).plus(period, now);
  }

  /** Behind other time, a period keeps its length. One that is over adds nothing. */
  Timeline plus(TimelineSegment period, ZonedDateTime now) {
    Instant moment = now.toInstant();
    if (!period.end().isAfter(moment)) {
      return this;
    }
    if (isOverAt(moment)) {
      return new Timeline(List.of(period), false);
    }
    PlanPurchase bought = period.paidBy();
    Timeline left = at(moment);
    Stream<TimelineSegment> added = Stream.of(period);
    if (left.isUpgrade(bought.plan())) {
      return laidOut(
          List.of(),
          Stream.concat(
              added, left.stretches.stream().map(old -> old.unusedAt(moment).convertedTo(bought))),
          now);
    }
    return laidOut(
        List.of(left.current()), Stream.concat(left.stretches.stream().skip(1), added), now);
  }

  /** Without an order's unused time. What it had converted returns to the plan that paid for it. */
  Timeline minus(OrderNo order, ZonedDateTime now) {
    Instant moment = now.toInstant();
    Timeline left = at(moment);
    TimelineSegment head = left.current();
    Predicate<TimelineSegment> paid = stretch -> stretch.paidBy().order().equals(order);
    if (left.stretches.stream().allMatch(paid)) {
      Instant end = head.end().isBefore(moment) ? head.end() : moment;
      return new Timeline(
          List.of(new TimelineSegment(head.paidBy(), head.runsOn(), end, end, 0)), true);
    }
    if (!moment.isBefore(end())) {
      return left;
    }
    boolean headStays = !paid.test(head) && !head.runsOn().order().equals(order);
    return laidOut(
        headStays ? List.of(head) : List.of(),
        left.stretches.stream()
            .skip(headStays ? 1 : 0)
            .filter(paid.negate())
            .map(
                stretch ->
                    stretch.runsOn().order().equals(order)
                        ? stretch.unusedAt(moment).convertedTo(stretch.paidBy())
                        : stretch),
        now);
  }

  private static Timeline laidOut(
      List<TimelineSegment> fixed, Stream<TimelineSegment> queue, ZonedDateTime now) {
    List<TimelineSegment> all = new ArrayList<>(fixed);
    for (TimelineSegment next :
        queue.sorted(Comparator.comparingInt(TimelineSegment::tier).reversed()).toList()) {
      if (all.isEmpty()) {
        all.add(next.movedTo(now, 0));
      } else {
        TimelineSegment before = all.get(all.size() - 1);
        all.add(next.movedTo(before.end().atZone(now.getZone()), before.anchorDay()));
      }
    }
    return new Timeline(List.copyOf(all), false).at(now.toInstant());
  }

  private Optional<Instant> endOfLast(Predicate<TimelineSegment> wanted) {
    return stretches.stream()
        .filter(wanted)
        .map(TimelineSegment::end)
        .max(Comparator.naturalOrder());
  }

  private List<TimelineSegment> unfinished(Instant now) {
    return stretches.stream().filter(stretch -> now.isBefore(stretch.end())).toList();
  }

  private TimelineSegment last() {
    return stretches.get(stretches.size() - 1);
  }
}
