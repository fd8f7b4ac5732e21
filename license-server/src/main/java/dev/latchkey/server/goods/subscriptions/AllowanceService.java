package dev.latchkey.server.goods.subscriptions;

import dev.latchkey.server.goods.credits.spending.CreditGrantService;
import dev.latchkey.server.goods.licenses.accounts.LicenseAccountResolver;
import dev.latchkey.server.goods.subscriptions.model.AllowancePeriod;
import dev.latchkey.server.goods.subscriptions.model.PlanPurchase;
import dev.latchkey.server.goods.subscriptions.model.Subscription;
import dev.latchkey.server.sales.accounts.Account;
import dev.latchkey.server.sales.accounts.AccountId;
import dev.latchkey.server.sales.accounts.AccountRepository;
import dev.latchkey.server.sales.catalog.Plan;
import dev.latchkey.server.sales.catalog.Unit;
import dev.latchkey.server.sales.orders.model.Beneficiary;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Makes the wallets follow a subscription. Allowances go to the subscriber. If the code has an
 * account of its own, they go on to that, so that its devices never need the subscriber's. What the
 * subscriber bought while signed in stays with them.
 */
@Singleton
final class AllowanceService {
  private final CreditGrantService grants;
  private final OrderRepository orders;
  private final AccountRepository accounts;
  private final LicenseAccountResolver licenseAccounts;

  AllowanceService(
      CreditGrantService grants,
      OrderRepository orders,
      AccountRepository accounts,
      LicenseAccountResolver licenseAccounts) {
    this.grants = grants;
    this.orders = orders;
    this.accounts = accounts;
    this.licenseAccounts = licenseAccounts;
  }

  /** Can be repeated. A subscription that is not {@code live} gets nothing new. */
  void follow(Subscription subscription, boolean live, Instant now) {
    AccountId subscriber = subscription.account();
    Optional<AccountId> separate = separateAccountOf(subscription);
    // The code's account even if it is merged by now, since credits may still be on their way from
    // it.
    List<AccountId> holders =
        Stream.concat(
                Stream.of(subscriber),
                accounts
                    .exactly(licenseAccounts.handleOf(subscription.license()))
                    .map(Account::id)
                    .stream())
            .toList();
    for (AllowancePeriod period : subscription.allotments()) {
      PlanPurchase bought = period.bought();
      for (Plan.Allowance allowance : bought.plan().allowances()) {
        if (live && !period.given() && now.isBefore(period.until())) {
          grants.allow(subscriber, allowance, bought.key(), period.until(), bought.order());
        }
        Order order = orders.get(bought.order());
        if (separate.isPresent() && goesWithCode(order, subscriber)) {
          grants.passAllowance(subscriber, separate.get(), allowance.unit(), bought.order());
        }
        // Also for a refund that was made while the period was waiting.
        for (AccountId holder : holders) {
          if (order.balance().refundedOfPrice() > 0) {
            grants.takeBack(holder, allowance.unit(), order);
          }
          grants.endAllowance(holder, allowance.unit(), bought.order(), period.until());
        }
      }
    }
  }

  /** What is left of an order's credits, with the subscriber or in the code's own account. */
  long unspent(Subscription subscription, Unit unit, OrderNo order) {
    return Stream.concat(
            Stream.of(subscription.account()), separateAccountOf(subscription).stream())
        .mapToLong(holder -> grants.unspent(holder, unit, order))
        .sum();
  }

  /** Whether the subscriber has credits that belong in the code's own account. */
  boolean hasAnyToPass(Subscription subscription) {
    return separateAccountOf(subscription).isPresent()
        && subscription.allotments().stream()
            .map(AllowancePeriod::bought)
            .filter(bought -> goesWithCode(orders.get(bought.order()), subscription.account()))
            .anyMatch(
                bought ->
                    bought.plan().allowances().stream()
                        .anyMatch(
                            each ->
                                grants.unspent(subscription.account(), each.unit(), bought.order())
                                    > 0));
  }

  private boolean goesWithCode(Order order, AccountId subscriber) {
    Beneficiary named = order.beneficiary();
    return named == null
        || !named.proven()
        || !accounts.get(named.account()).id().equals(accounts.get(subscriber).id());
  }

  /** Empty until a device signs in with the code, and once its owner has joined it. */
  private Optional<AccountId> separateAccountOf(Subscription subscription) {
    return accounts
        .find(licenseAccounts.handleOf(subscription.license()))
        .filter(Account::isNameless)
        .map(Account::id)
        .filter(own -> !own.equals(accounts.get(subscription.account()).id()));
  }
}
