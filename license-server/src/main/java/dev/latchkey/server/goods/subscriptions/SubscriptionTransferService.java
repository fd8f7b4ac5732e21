package dev.latchkey.server.goods.subscriptions;

import dev.latchkey.server.goods.credits.spending.CreditGrantService;
import dev.latchkey.server.goods.licenses.accounts.LicenseAccountResolver;
import dev.latchkey.server.goods.licenses.issuing.PlanLicenseService;
import dev.latchkey.server.goods.subscriptions.model.AllowancePeriod;
import dev.latchkey.server.goods.subscriptions.model.Subscription;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.accounts.Account;
import dev.latchkey.server.sales.accounts.AccountRepository;
import dev.latchkey.server.sales.accounts.Handle;
import dev.latchkey.server.sales.catalog.Plan;
import jakarta.inject.Singleton;
import java.time.Clock;

/** Gives a whole subscription to another address: its license, its credits and its time. */
@Singleton
final class SubscriptionTransferService {
  private final SubscriptionRepository subscriptions;
  private final SubscriptionSynchronizer synchronizer;
  private final PlanLicenseService licenses;
  private final LicenseAccountResolver licenseAccounts;
  private final AccountRepository accounts;
  private final CreditGrantService grants;
  private final Clock clock;

  SubscriptionTransferService(
      SubscriptionRepository subscriptions,
      SubscriptionSynchronizer synchronizer,
      PlanLicenseService licenses,
      LicenseAccountResolver licenseAccounts,
      AccountRepository accounts,
      CreditGrantService grants,
      Clock clock) {
    this.subscriptions = subscriptions;
    this.synchronizer = synchronizer;
    this.licenses = licenses;
    this.licenseAccounts = licenseAccounts;
    this.accounts = accounts;
    this.grants = grants;
    this.clock = clock;
  }

  /** An address, its account, and whether the shop knew nothing of it before. */
  record Recipient(Email address, Account account, boolean isNew) {}

  /** Opens the address's account if it has none. */
  Recipient recipient(Email address) {
    boolean isNew = licenseAccounts.isNew(address, clock.instant());
    return new Recipient(address, accounts.open(Handle.of(address)), isNew);
  }

  boolean holds(Recipient to, Subscription subscription) {
    return accounts.get(subscription.account()).id().equals(to.account().id());
  }

  /** Changes where the license's mail goes. The account stays. */
  void readdress(Subscription subscription, Email address) {
    licenses.changeOwner(subscription.license(), address);
  }

  /** The account changes last, so that a repeat after a crash does the rest. */
  void transfer(Subscription subscription, Recipient to) {
    if (holds(to, subscription)) {
      readdress(subscription, to.address());
      return;
    }
    // First, so that a new code is mailed to the right address.
    readdress(subscription, to.address());
    boolean joined =
        licenseAccounts
            .find(licenses.get(subscription.license()))
            .filter(reached -> !reached.isNameless())
            .isPresent();
    if (joined || !to.isNew()) {
      // Whoever has seen the code has not shown that this address is theirs.
      licenses.replaceCode(subscription.license(), subscription.lang());
    }
    for (AllowancePeriod period : subscription.allotments()) {
      for (Plan.Allowance allowance : period.bought().plan().allowances()) {
        grants.redirect(
            subscription.account(), to.account().id(), allowance.unit(), period.bought().order());
      }
    }
    subscriptions.change(subscription.id(), stored -> stored.ownedBy(to.account().id()));
    synchronizer.follow(subscription.id());
  }
}
