package dev.latchkey.server.goods.subscriptions;

import dev.latchkey.server.goods.licenses.accounts.LicenseAccountResolver;
import dev.latchkey.server.goods.licenses.issuing.PlanLicenseService;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.subscriptions.model.AgreementCharge;
import dev.latchkey.server.goods.subscriptions.model.Mandate;
import dev.latchkey.server.goods.subscriptions.model.OrderAssignment;
import dev.latchkey.server.goods.subscriptions.model.PlanPurchase;
import dev.latchkey.server.goods.subscriptions.model.Subscription;
import dev.latchkey.server.goods.subscriptions.model.SubscriptionId;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.accounts.AccountRepository;
import dev.latchkey.server.sales.orders.model.AgreementRef;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.renewals.AgreementService;
import dev.latchkey.server.sales.payments.Agreement;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.ZonedDateTime;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Puts paid orders on timelines, and takes them off. */
@Singleton
final class EnrolmentService {
  private final AppStoreUpgradeFinder upgrades;
  private final SubscriptionRepository subscriptions;
  private final OrderAssignmentService assignments;
  private final SubscriptionSynchronizer synchronizer;
  private final PlanLicenseService licenses;
  private final AccountRepository accounts;
  private final AgreementService agreements;
  private final Vendor vendor;
  private final Clock clock;
  private final LicenseAccountResolver licenseAccounts;
  private final UnpaidCodeWorker unpaidCodes;

  EnrolmentService(
      SubscriptionRepository subscriptions,
      OrderAssignmentService assignments,
      SubscriptionSynchronizer synchronizer,
      PlanLicenseService licenses,
      AccountRepository accounts,
      AgreementService agreements,
      Vendor vendor,
      Clock clock,
      AppStoreUpgradeFinder upgrades,
      LicenseAccountResolver licenseAccounts,
      UnpaidCodeWorker unpaidCodes) {
    this.upgrades = upgrades;
    this.subscriptions = subscriptions;
    this.assignments = assignments;
    this.synchronizer = synchronizer;
    this.licenses = licenses;
    this.accounts = accounts;
    this.agreements = agreements;
    this.vendor = vendor;
    this.clock = clock;
    this.licenseAccounts = licenseAccounts;
    this.unpaidCodes = unpaidCodes;
  }

  /** An order, and the subscription and license that it is part of. */
  record Enrolled(
      Order order, OrderAssignment assignment, Subscription subscription, License license) {
    boolean beganIt() {
      return subscription.founding().key().equals(assignment.key());
    }
  }

  /** Adds the order unless it was added before. */
  Enrolled enrol(Order order) {
    OrderAssignment assignment = assignments.of(order);
    SubscriptionId id = assignment.subscription();
    PlanPurchase bought =
        new PlanPurchase(
            order.no(),
            assignment.key(),
            order.product(),
            order.price().currency(),
            order.agreement().orElse(null));
    Optional<AgreementCharge> instalment = instalmentOf(order, bought);
    Subscription found =
        subscriptions.insertOrGet(
            id,
            () -> {
              Email mailbox =
                  accounts.get(assignment.account()).handle().email().orElse(order.email());
              Subscription begun =
                  Subscription.begin(
                      id, assignment.account(), mailbox, bought, order.lang(), now());
              // Whoever typed a new address is shown the code, and has proved nothing.
              if (!assignment.newAddress()) {
                licenseAccounts.link(begun.license(), assignment.account());
              }
              return instalment.map(first -> first.found(begun, now())).orElse(begun);
            });
    if (!tryAdd(order, bought, instalment.orElse(null), found)) {
      assignments.move(assignment, accounts.get(assignment.account()), order.product().app());
      return enrol(order);
    }
    for (Order replaced : upgrades.replacedBy(order)) {
      // One that is not there yet will find that it is replaced.
      subscriptions
          .find(assignments.of(replaced).subscription())
          .ifPresent(other -> withdraw(other.id(), replaced.no()));
    }
    if (assignment.movedFrom() != null) {
      giveUp(assignment.movedFrom(), order.no());
    }
    Subscription subscription = synchronizer.follow(id);
    return new Enrolled(order, assignment, subscription, licenses.get(subscription.license()));
  }

  /** After a partial refund the time stays, and the synchronizer takes a share of the allowance. */
  Subscription takeBack(Order order) {
    SubscriptionId id = enrol(order).subscription().id();
    subscriptions.change(
        id,
        stored -> isVoid(order) ? stored.refunded(order.no(), now()) : stored.at(clock.instant()));
    unpaidCodes.revokeIfUnpaid(id);
    return synchronizer.follow(id);
  }

  void followAgreement(Order order) {
    synchronizer.review(enrol(order).subscription().id());
  }

  /** The App Store's partial refund is for the time that is left. */
  static boolean isVoid(Order order) {
    return order.refundedAt() != null
        || (order.soldByAppStore() && order.balance().refundedOfPrice() > 0);
  }

  /** False when the subscription was closed after the order was assigned to it. */
  private boolean tryAdd(
      Order order, PlanPurchase bought, @Nullable AgreementCharge instalment, Subscription found) {
    Predicate<Subscription> has = stored -> stored.applied().contains(bought.key());
    boolean replaced = upgrades.isReplaced(order);
    UnaryOperator<Subscription> add;
    if (replaced) {
      add =
          stored ->
              has.test(stored) ? stored : stored.counting(bought, order.lang()).at(clock.instant());
    } else if (instalment != null && !(has.test(found) && isVoid(order))) {
      add = stored -> instalment.addTo(stored, order.lang(), now());
    } else if (has.test(found)) {
      return true;
    } else {
      add = stored -> stored.plus(bought, order.lang(), now());
    }
    boolean added =
        has.test(
            subscriptions.change(
                found.id(),
                stored ->
                    has.test(stored) || !assignments.isClosed(stored)
                        ? add.apply(stored)
                        : stored));
    if (added && replaced) {
      withdraw(found.id(), order.no());
    }
    return added;
  }

  private Optional<AgreementCharge> instalmentOf(Order order, PlanPurchase bought) {
    AgreementRef agreement = bought.agreement();
    Agreement paid = order.payments().get(0).agreement();
    if (agreement == null || paid == null) {
      return Optional.empty();
    }
    boolean ending = agreements.get(agreement).endingSince() != null;
    return Optional.of(
        new AgreementCharge(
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
        subscriptions.change(
            id,
            stored ->
                stored.timeline().hasUnused(order, clock.instant())
                    ? stored.minus(order, now())
                    : stored);
    synchronizer.follow(id);
    return left;
  }

  private void giveUp(SubscriptionId id, OrderNo order) {
    Subscription left = withdraw(id, order);
    // Or its code would come back to life when the address's real owner subscribes.
    if (left.applied().size() == 1 && !licenses.isRevoked(left.license())) {
      licenses.revoke(left.license());
    }
    unpaidCodes.revokeIfUnpaid(id);
  }

  private ZonedDateTime now() {
    return clock.instant().atZone(vendor.zone());
  }
}
