package dev.latchkey.server.subscriptions;

import dev.latchkey.server.accounts.Account;
import dev.latchkey.server.accounts.Accounts;
import dev.latchkey.server.accounts.Handle;
import dev.latchkey.server.catalog.Plan;
import dev.latchkey.server.credits.Grants;
import dev.latchkey.server.licenses.License;
import dev.latchkey.server.licenses.LicenseAccounts;
import dev.latchkey.server.licenses.LicenseId;
import dev.latchkey.server.licenses.Licenses;
import dev.latchkey.server.licenses.PlanCorrections;
import dev.latchkey.server.licenses.PlanLicenses;
import dev.latchkey.server.orders.Order;
import dev.latchkey.server.orders.OrderSeries;
import dev.latchkey.server.values.Email;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.Optional;

/**
 * Moves a plan's time after a corrected address. The mistyped address may be another customer's,
 * whose time and code must stay theirs.
 */
@Singleton
final class Corrections implements PlanCorrections {
  private final Enrolment enrolment;
  private final OrderSeries series;
  private final SubscriptionStore store;
  private final Placements placements;
  private final Upkeep upkeep;
  private final SubscriptionMail mail;
  private final PlanLicenses licenses;
  private final Licenses codes;
  private final LicenseAccounts licenseAccounts;
  private final Accounts accounts;
  private final Grants grants;
  private final Clock clock;

  Corrections(
      Enrolment enrolment,
      OrderSeries series,
      SubscriptionStore store,
      Placements placements,
      Upkeep upkeep,
      SubscriptionMail mail,
      PlanLicenses licenses,
      Licenses codes,
      LicenseAccounts licenseAccounts,
      Accounts accounts,
      Grants grants,
      Clock clock) {
    this.enrolment = enrolment;
    this.series = series;
    this.store = store;
    this.placements = placements;
    this.upkeep = upkeep;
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
      Enrolment.Enrolled enrolled = enrolment.enrol(order);
      if (enrolled.beganIt() || enrolled.license().owner().equals(order.email())) {
        licenses.changeOwner(enrolled.subscription().license(), corrected);
      }
    }
    series.readdressOthers(order, corrected);
  }

  @Override
  public boolean tryFollowLicense(LicenseId license, Order first, Email corrected) {
    Enrolment.Enrolled enrolled = enrolment.enrol(first);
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
    List<Order> paid = own.stream().filter(each -> !Enrolment.isVoid(each)).toList();
    // The oldest moves last, so that a repeat after a crash finds what is left to do.
    Subscription from =
        enrolment.enrol(paid.isEmpty() ? order : paid.get(paid.size() - 1)).subscription();
    Target to = open(corrected);
    Optional<Placement> founder =
        own.stream()
            .map(placements::of)
            .filter(placement -> placement.key().equals(from.founding().key()))
            .findFirst();
    boolean shared = isShared(from, own);
    boolean strayRenewal =
        from.applied().size() == 1
            && placements.renewable(to.account(), order.product().app()).isPresent();
    if (holds(to, from) || (founder.isPresent() && !shared && !strayRenewal)) {
      signOver(from, to);
      return;
    }
    if (shared && founder.filter(Placement::newAddress).isPresent()) {
      replaceShownCode(from);
    }
    if (paid.stream().anyMatch(each -> from.timeline().hasUnused(each.no(), clock.instant()))) {
      // Spent charges too: one that stayed would have the old subscription end their agreement.
      paid.forEach(each -> move(each, from, to));
    }
  }

  private void move(Order order, Subscription from, Target to) {
    Placement placement = placements.of(order);
    if (placement.subscription().equals(from.id())) {
      placements.move(placement, to.account(), order.product().app());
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
    for (Allotment allotment : subscription.allotments()) {
      for (Plan.Allowance allowance : allotment.bought().plan().allowances()) {
        grants.redirect(
            subscription.account(),
            to.account().id(),
            allowance.unit(),
            allotment.bought().order());
      }
    }
    store.change(subscription.id(), stored -> stored.ownedBy(to.account().id()));
    upkeep.follow(subscription.id());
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
