package dev.latchkey.server.subscriptions;

import dev.latchkey.server.accounts.Accounts;
import dev.latchkey.server.licenses.License;
import dev.latchkey.server.licenses.PlanLicenses;
import dev.latchkey.server.orders.AgreementRef;
import dev.latchkey.server.orders.Agreements;
import dev.latchkey.server.orders.Order;
import dev.latchkey.server.orders.OrderNo;
import dev.latchkey.server.payments.Agreement;
import dev.latchkey.server.values.Email;
import dev.latchkey.server.web.Vendor;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.ZonedDateTime;
import java.util.Optional;

/** Puts paid orders on timelines, and takes them off. */
@Singleton
final class Enrolment {
  private final Handovers handovers;
  private final SubscriptionStore store;
  private final Placements placements;
  private final Upkeep upkeep;
  private final PlanLicenses licenses;
  private final Accounts accounts;
  private final Agreements agreements;
  private final Vendor vendor;
  private final Clock clock;

  Enrolment(
      SubscriptionStore store,
      Placements placements,
      Upkeep upkeep,
      PlanLicenses licenses,
      Accounts accounts,
      Agreements agreements,
      Vendor vendor,
      Clock clock,
      Handovers handovers) {
    this.handovers = handovers;
    this.store = store;
    this.placements = placements;
    this.upkeep = upkeep;
    this.licenses = licenses;
    this.accounts = accounts;
    this.agreements = agreements;
    this.vendor = vendor;
    this.clock = clock;
  }

  /** An order, and the subscription and license that it is part of. */
  record Enrolled(Order order, Placement placement, Subscription subscription, License license) {
    boolean beganIt() {
      return subscription.founding().key().equals(placement.key());
    }
  }

  /** Adds the order unless it was added before. */
  Enrolled enrol(Order order) {
    Placement placement = placements.of(order);
    SubscriptionId id = placement.subscription();
    Bought bought =
        new Bought(
            order.no(),
            placement.key(),
            order.product(),
            order.price().currency(),
            order.agreement().orElse(null));
    Optional<Instalment> instalment = instalmentOf(order, bought);
    Subscription found =
        store.insertOrGet(
            id,
            () -> {
              Email mailbox =
                  accounts.get(placement.account()).handle().email().orElse(order.email());
              Subscription begun =
                  Subscription.begin(id, placement.account(), mailbox, bought, order.lang(), now());
              return instalment.map(first -> first.found(begun, now())).orElse(begun);
            });
    boolean applied = found.applied().contains(bought.key());
    if (handovers.isReplaced(order)) {
      store.change(
          id,
          stored ->
              stored.applied().contains(bought.key())
                  ? stored
                  : stored.counting(bought, order.lang()).at(clock.instant()));
      withdraw(id, order.no());
    } else if (instalment.isPresent() && !(applied && isVoid(order))) {
      store.change(id, stored -> instalment.get().addTo(stored, order.lang(), now()));
    } else if (!applied) {
      store.change(id, stored -> stored.plus(bought, order.lang(), now()));
    }
    for (Order replaced : handovers.replacedBy(order)) {
      // One that is not there yet will find that it is replaced.
      store
          .find(placements.of(replaced).subscription())
          .ifPresent(other -> withdraw(other.id(), replaced.no()));
    }
    if (placement.movedFrom() != null) {
      giveUp(placement.movedFrom(), order.no());
    }
    Subscription subscription = upkeep.follow(id);
    return new Enrolled(order, placement, subscription, licenses.get(subscription.license()));
  }

  /** After a partial refund the time stays, and the upkeep takes a share of the allowance. */
  void takeBack(Order order) {
    SubscriptionId id = enrol(order).subscription().id();
    store.change(
        id,
        stored -> isVoid(order) ? stored.refunded(order.no(), now()) : stored.at(clock.instant()));
    upkeep.follow(id);
  }

  void followAgreement(Order order) {
    upkeep.review(enrol(order).subscription().id());
  }

  /** A store's partial refund is for the time that is left. */
  static boolean isVoid(Order order) {
    return order.refundedAt() != null || (order.soldByAStore() && order.refundedOfPrice() > 0);
  }

  private Optional<Instalment> instalmentOf(Order order, Bought bought) {
    AgreementRef agreement = bought.agreement();
    Agreement paid = order.payments().get(0).agreement();
    if (agreement == null || paid == null) {
      return Optional.empty();
    }
    boolean ending = agreements.get(agreement).endingSince() != null;
    return Optional.of(
        new Instalment(
            bought,
            new Mandate(
                agreement,
                order.no(),
                order.product().id(),
                order.createdAt(),
                paid.periodEnd(),
                ending)));
  }

  private Subscription withdraw(SubscriptionId id, OrderNo order) {
    Subscription left =
        store.change(
            id,
            stored ->
                stored.timeline().hasUnused(order, clock.instant())
                    ? stored.minus(order, now())
                    : stored);
    upkeep.follow(id);
    return left;
  }

  private void giveUp(SubscriptionId id, OrderNo order) {
    Subscription left = withdraw(id, order);
    // Or its code would come back to life when the address's real owner subscribes.
    if (left.applied().size() == 1 && !licenses.isRevoked(left.license())) {
      licenses.revoke(left.license());
    }
  }

  private ZonedDateTime now() {
    return clock.instant().atZone(vendor.zone());
  }
}
