package dev.latchkey.server.goods.subscriptions;

import dev.latchkey.server.goods.credits.spending.CreditGrantService;
import dev.latchkey.server.goods.licenses.issuing.LicenseAccountResolver;
import dev.latchkey.server.goods.licenses.issuing.PlanAddressCorrector;
import dev.latchkey.server.goods.licenses.issuing.PlanLicenseService;
import dev.latchkey.server.goods.licenses.repository.LicenseRepository;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.goods.subscriptions.model.AllowancePeriod;
import dev.latchkey.server.goods.subscriptions.model.OrderAssignment;
import dev.latchkey.server.goods.subscriptions.model.Subscription;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.accounts.Account;
import dev.latchkey.server.sales.accounts.AccountRepository;
import dev.latchkey.server.sales.accounts.Handle;
import dev.latchkey.server.sales.catalog.Plan;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.renewals.OrderSeriesService;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.Optional;

/**
 * Moves a plan's time after a corrected address. The mistyped address may be another customer's,
 * whose time and code must stay theirs.
 */
@Singleton
final class AddressCorrectionService implements PlanAddressCorrector {
  private final EnrolmentService enrolment;
  private final OrderSeriesService series;
  private final SubscriptionRepository subscriptions;
  private final OrderAssignmentService assignments;
  private final SubscriptionSynchronizer synchronizer;
  private final SubscriptionMail mail;
  private final PlanLicenseService licenses;
  private final LicenseRepository codes;
  private final LicenseAccountResolver licenseAccounts;
  private final AccountRepository accounts;
  private final CreditGrantService grants;
  private final Clock clock;

  AddressCorrectionService(
      EnrolmentService enrolment,
      OrderSeriesService series,
      SubscriptionRepository subscriptions,
      OrderAssignmentService assignments,
      SubscriptionSynchronizer synchronizer,
      SubscriptionMail mail,
      PlanLicenseService licenses,
      LicenseRepository codes,
      LicenseAccountResolver licenseAccounts,
      AccountRepository accounts,
      CreditGrantService grants,
      Clock clock) {
    this.enrolment = enrolment;
    this.series = series;
    this.subscriptions = subscriptions;
    this.assignments = assignments;
    this.synchronizer = synchronizer;
    this.mail = mail;
    this.licenses = licenses;
    this.codes = codes;
    this.licenseAccounts = licenseAccounts;
    this.accounts = accounts;
    this.grants = grants;
    this.clock = clock;
  }

  void followOrder(Order order, Email corrected) {
    if (order.beneficiary() == null) {
      moveTime(order, corrected);
    } else {
      EnrolmentService.Enrolled enrolled = enrolment.enrol(order);
      if (enrolled.beganIt() || enrolled.license().owner().equals(order.email())) {
        licenses.changeOwner(enrolled.subscription().license(), corrected);
      }
    }
    series.readdressOthers(order, corrected);
  }

  @Override
  public boolean tryFollowLicense(LicenseId license, Order first, Email corrected) {
    EnrolmentService.Enrolled enrolled = enrolment.enrol(first);
    Subscription subscription = enrolled.subscription();
    if (!enrolled.beganIt() || !subscription.license().equals(license)) {
      return false;
    }
    // With no other order's time in it, correcting the first order does the same.
    if (first.beneficiary() == null && isShared(subscription, series.of(first))) {
      signOver(subscription, open(corrected));
    }
    return true;
  }

  /** The address that is right, its account, and whether the shop knew nothing of it. */
  private record Target(Email address, Account account, boolean isNew) {}

  private Target open(Email address) {
    boolean isNew = licenseAccounts.isNew(address, clock.instant());
    return new Target(address, accounts.open(Handle.of(address)), isNew);
  }

  private void moveTime(Order order, Email corrected) {
    List<Order> own = series.of(order);
    List<Order> paid = own.stream().filter(each -> !EnrolmentService.isVoid(each)).toList();
    // The oldest moves last, so that a repeat after a crash finds what is left to do.
    Subscription from =
        enrolment.enrol(paid.isEmpty() ? order : paid.get(paid.size() - 1)).subscription();
    Target to = open(corrected);
    Optional<OrderAssignment> founder =
        own.stream()
            .map(assignments::of)
            .filter(assignment -> assignment.key().equals(from.founding().key()))
            .findFirst();
    boolean shared = isShared(from, own);
    boolean strayRenewal =
        from.applied().size() == 1
            && assignments.renewable(to.account(), order.product().app()).isPresent();
    if (holds(to, from) || (founder.isPresent() && !shared && !strayRenewal)) {
      signOver(from, to);
      return;
    }
    if (shared && founder.filter(OrderAssignment::newAddress).isPresent()) {
      replaceShownCode(from);
    }
    if (paid.stream().anyMatch(each -> from.timeline().hasUnused(each.no(), clock.instant()))) {
      // Spent charges too: one that stayed would have the old subscription end their agreement.
      paid.forEach(each -> move(each, from, to));
    }
  }

  private void move(Order order, Subscription from, Target to) {
    OrderAssignment assignment = assignments.of(order);
    if (assignment.subscription().equals(from.id())) {
      assignments.move(assignment, to.account(), order.product().app());
    }
    enrolment.enrol(order);
  }

  /** The first order's buyer was shown the code, which now stays with somebody else. */
  private void replaceShownCode(Subscription subscription) {
    if (licenses.get(subscription.license()).standing().replacedAt() == null) {
      licenses.replaceCode(subscription.license());
    }
    License license = licenses.get(subscription.license());
    mail.codeReplaced(subscription, codes.codeOf(license), license.owner());
  }

  private void signOver(Subscription subscription, Target to) {
    if (holds(to, subscription)) {
      licenses.changeOwner(subscription.license(), to.address());
      return;
    }
    if (!to.isNew()) {
      // Whoever has seen the code has not shown that this account is theirs.
      licenses.replaceCode(subscription.license());
    }
    licenses.changeOwner(subscription.license(), to.address());
    for (AllowancePeriod allotment : subscription.allotments()) {
      for (Plan.Allowance allowance : allotment.bought().plan().allowances()) {
        grants.redirect(
            subscription.account(),
            to.account().id(),
            allowance.unit(),
            allotment.bought().order());
      }
    }
    subscriptions.change(subscription.id(), stored -> stored.ownedBy(to.account().id()));
    synchronizer.follow(subscription.id());
  }

  private boolean holds(Target to, Subscription subscription) {
    return accounts.get(subscription.account()).id().equals(to.account().id());
  }

  /** Whether any of its time was paid for by another order than these. */
  private static boolean isShared(Subscription subscription, List<Order> own) {
    return subscription.timeline().stretches().stream()
        .map(stretch -> stretch.paidBy().order())
        .anyMatch(payer -> own.stream().noneMatch(order -> order.no().equals(payer)));
  }
}
