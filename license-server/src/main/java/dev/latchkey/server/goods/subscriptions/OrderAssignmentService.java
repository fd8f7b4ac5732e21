package dev.latchkey.server.goods.subscriptions;

import static java.util.Objects.requireNonNull;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import dev.latchkey.server.goods.licenses.accounts.LicenseAccountResolver;
import dev.latchkey.server.goods.licenses.issuing.PlanLicenseService;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.goods.subscriptions.model.OrderAssignment;
import dev.latchkey.server.goods.subscriptions.model.Subscription;
import dev.latchkey.server.goods.subscriptions.model.SubscriptionId;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.sales.accounts.Account;
import dev.latchkey.server.sales.accounts.AccountRepository;
import dev.latchkey.server.sales.accounts.Handle;
import dev.latchkey.server.sales.catalog.AppId;
import dev.latchkey.server.sales.orders.model.AgreementRef;
import dev.latchkey.server.sales.orders.model.Beneficiary;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Decides, once, which subscription each order goes to. */
@Singleton
final class OrderAssignmentService {
  private final MongoCollection<OrderAssignment> placements;
  private final SubscriptionRepository subscriptions;
  private final PlanLicenseService licenses;
  private final LicenseAccountResolver licenseAccounts;
  private final AccountRepository accounts;
  private final OrderRepository orders;

  OrderAssignmentService(
      Database database,
      SubscriptionRepository subscriptions,
      PlanLicenseService licenses,
      LicenseAccountResolver licenseAccounts,
      AccountRepository accounts,
      OrderRepository orders) {
    this.placements = database.collection("subscription_orders", OrderAssignment.class);
    this.subscriptions = subscriptions;
    this.licenses = licenses;
    this.licenseAccounts = licenseAccounts;
    this.accounts = accounts;
    this.orders = orders;
  }

  OrderAssignment of(Order order) {
    return Database.insertOrGet(
        placements,
        order.no(),
        () -> {
          Beneficiary named = order.beneficiary();
          // Once the mark is set, no seat can merge the account, so the answer stands.
          boolean byAddress = named == null || !accounts.tryMarkReachedByCode(named.account());
          Account account =
              byAddress
                  ? accounts.open(Handle.of(order.email()))
                  : accounts.get(requireNonNull(named).account());
          boolean newAddress =
              byAddress && licenseAccounts.isNew(order.email(), requireNonNull(order.paidAt()));
          SubscriptionId id =
              order
                  .agreement()
                  .flatMap(agreement -> renewedBy(agreement, account))
                  .orElseGet(() -> choose(account, order.product().app()));
          return new OrderAssignment(order.no(), 0, id, account.id(), newAddress, null);
        });
  }

  /**
   * Null for an order that goes by its address. So does one whose account was merged into somebody
   * else's by another license than the plan's own: its buyer has proved nothing about that.
   */
  @Nullable Beneficiary beneficiaryOf(Order order, LicenseId license) {
    Beneficiary named = order.beneficiary();
    return named == null || accounts.wasMergedByAnother(named.account(), license.value())
        ? null
        : named;
  }

  /** Does nothing when the order has been moved since {@code read}. */
  void move(OrderAssignment read, Account to, AppId app) {
    placements.replaceOne(
        Filters.and(Filters.eq("_id", read.order()), Filters.eq("moves", read.moves())),
        new OrderAssignment(
            read.order(), read.moves() + 1, choose(to, app), to.id(), false, read.subscription()));
  }

  /** The subscription that a further order would extend. */
  Optional<Subscription> renewable(Account account, AppId app) {
    return subscriptions.of(account).stream()
        .filter(each -> each.founding().app().equals(app) && !isClosed(each))
        .findFirst();
  }

  /** Whether its code is dead, or about to be. It then takes no further order. */
  boolean isClosed(Subscription subscription) {
    return licenses.isRevoked(subscription.license()) || hasNoPaymentLeft(subscription);
  }

  /** Whether each of its orders has been refunded in full, or has moved to another subscription. */
  boolean hasNoPaymentLeft(Subscription subscription) {
    return subscription.timeline().withdrawn()
        && subscription.applied().stream()
            .allMatch(
                key -> {
                  Order order = orders.get(OrderAssignment.orderOf(key));
                  return EnrolmentService.isVoid(order) || !of(order).key().equals(key);
                });
  }

  /** After a merge, that need not be the account's longest. */
  private Optional<SubscriptionId> renewedBy(AgreementRef agreement, Account account) {
    return subscriptions.of(account).stream()
        .filter(each -> each.mandate(agreement).isPresent() && !isClosed(each))
        .map(Subscription::id)
        .findFirst();
  }

  private SubscriptionId choose(Account account, AppId app) {
    for (int number = 1; ; number++) {
      // Looked at first, so that one that appears meanwhile is renewed rather than skipped.
      SubscriptionId fresh = SubscriptionId.of(account.id(), app, number);
      boolean free = subscriptions.find(fresh).isEmpty();
      Optional<Subscription> existing = renewable(account, app);
      if (existing.isPresent() || free) {
        return existing.map(Subscription::id).orElse(fresh);
      }
    }
  }
}
