package dev.latchkey.server.backoffice.integrity;

import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.subscriptions.model.Mandate;
import dev.latchkey.server.goods.subscriptions.model.OrderAssignment;
import dev.latchkey.server.goods.subscriptions.model.Subscription;
import dev.latchkey.server.goods.subscriptions.model.Sweep;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.renewals.AgreementState;
import java.time.Clock;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Each order of a plan counts once in one subscription, and a refunded one has no time left. */
final class PlanChecks implements GoodsChecks {
  private final RecordLoader records;
  private final LicenseChecks licenses;
  private final Clock clock;
  private final IntegrityRule<Subscription> subscriptions =
      new IntegrityRule<>(
          "subscriptions",
          Subscription.class,
          subscription -> subscription.id().value(),
          this::examineSubscriptions);

  PlanChecks(RecordLoader records, LicenseChecks licenses, Clock clock) {
    this.records = records;
    this.licenses = licenses;
    this.clock = clock;
  }

  @Override
  public List<IntegrityRule<?>> rules() {
    return List.of(subscriptions);
  }

  @Override
  public void examine(List<Order> orders, BiConsumer<Order, Violation> found) {

    Map<String, OrderAssignment> placements = placementsOf(orders.stream().map(Order::no));
    Map<String, Subscription> placedIn =
        records.byId(
            subscriptions, placements.values().stream().map(each -> each.subscription().value()));
    Map<String, License> covers =
        licenses.byId(placedIn.values().stream().map(each -> each.founding().license()));
    for (Order order : orders) {
      OrderAssignment assignment = placements.get(order.no().value());
      if (assignment == null) {
        found.accept(
            order,
            Violation.of(Violation.Kind.NOT_GRANTED, order.no(), order.product().id().value()));
        continue;
      }
      String id = assignment.subscription().value();
      Subscription subscription = placedIn.get(id);
      if (subscription == null || !subscription.applied().contains(assignment.key())) {
        found.accept(order, Violation.of(Violation.Kind.NOT_GRANTED, order.no(), id));
        continue;
      }
      String license = subscription.founding().license().value();
      if (!covers.containsKey(license)) {
        found.accept(order, Violation.of(Violation.Kind.NOT_GRANTED, order.no(), license));
      }
      if (order.refundedAt() != null && hasTimeFrom(subscription, order.no())) {
        found.accept(order, Violation.of(Violation.Kind.NOT_TAKEN_BACK, order.no(), id));
      }
    }
  }

  private void examineSubscriptions(
      List<Subscription> batch, BiConsumer<Subscription, Violation> found) {
    List<OrderNo> counted =
        batch.stream()
            .flatMap(each -> each.applied().stream())
            .map(OrderAssignment::orderOf)
            .toList();
    Map<OrderNo, Order> paid = records.paid(counted.stream());
    Map<String, OrderAssignment> placements = placementsOf(counted.stream());
    Map<String, License> covers = licenses.byId(batch.stream().map(Subscription::license));
    for (Subscription subscription : batch) {
      String id = subscription.id().value();
      Set<String> seen = new HashSet<>();
      for (String key : subscription.applied()) {
        OrderNo no = OrderAssignment.orderOf(key);
        OrderAssignment assignment = placements.get(no.value());
        boolean belongsElsewhere =
            assignment != null && !assignment.subscription().equals(subscription.id());
        if (!paid.containsKey(no)) {
          found.accept(subscription, Violation.of(Violation.Kind.NOT_PAID_FOR, no, id));
        } else if (!seen.add(key) || (belongsElsewhere && hasTimeFrom(subscription, no))) {
          found.accept(subscription, Violation.of(Violation.Kind.GRANTED_TWICE, no, id));
        }
      }
      License license = covers.get(subscription.license().value());
      if (license != null) {
        examineCode(subscription, license, paid)
            .ifPresent(flaw -> found.accept(subscription, flaw));
      }
    }
  }

  private Optional<Violation> examineCode(
      Subscription subscription, License license, Map<OrderNo, Order> paid) {
    String id = license.id().value();
    if (license.isRevoked()) {
      return subscription.allMandates().stream()
          .filter(mandate -> stillCharges(mandate, paid.get(mandate.latest())))
          .findFirst()
          .map(
              mandate ->
                  new Violation(
                      Violation.Kind.STILL_RENEWING, id, mandate.agreement().agreementId()));
    }
    boolean refunded =
        subscription.timeline().withdrawn()
            && subscription.applied().stream()
                .map(key -> paid.get(OrderAssignment.orderOf(key)))
                .allMatch(
                    order ->
                        order != null
                            && order.refundedAt() != null
                            && order.work() != Order.Work.TAKE_BACK);
    return refunded && isSwept()
        ? Optional.of(
            new Violation(Violation.Kind.REFUNDED_CODE_ALIVE, id, subscription.id().value()))
        : Optional.empty();
  }

  /** An earlier release left refunded codes alive, and the first server to start revokes them. */
  private boolean isSwept() {
    return !records
        .where(Sweep.COLLECTION, Sweep.class, "_id", Stream.of(Sweep.UNPAID_CODES.name()))
        .isEmpty();
  }

  /** The App Store's agreements do not count, since only their buyers can end them. */
  private boolean stillCharges(Mandate mandate, @Nullable Order latest) {
    return latest != null
        && !latest.soldByAppStore()
        && records
            .where("agreements", AgreementState.class, "_id", Stream.of(mandate.agreement().key()))
            .stream()
            .allMatch(AgreementState::charges);
  }

  private boolean hasTimeFrom(Subscription subscription, OrderNo order) {
    return subscription.timeline().hasUnused(order, clock.instant());
  }

  private Map<String, OrderAssignment> placementsOf(Stream<OrderNo> orders) {
    return records.byId(
        "subscription_orders",
        OrderAssignment.class,
        assignment -> assignment.order().value(),
        orders.map(OrderNo::value));
  }
}
