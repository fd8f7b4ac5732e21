package dev.latchkey.server.backoffice.support;

import dev.latchkey.server.goods.credits.metering.UnitRepository;
import dev.latchkey.server.goods.licenses.accounts.LicenseAccountResolver;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.accounts.Account;
import dev.latchkey.server.sales.accounts.AccountRepository;
import dev.latchkey.server.sales.accounts.AccountView;
import dev.latchkey.server.sales.accounts.Handle;
import dev.latchkey.server.sales.orders.model.Beneficiary;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.Payment;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Connects a customer's address, orders and licenses to accounts. It opens none. */
@Singleton
final class CustomerAccountResolver {
  private final AccountRepository accounts;
  private final RefundPreviewService previews;
  private final UnitRepository units;
  private final LicenseAccountResolver licenseAccounts;

  CustomerAccountResolver(
      AccountRepository accounts,
      RefundPreviewService previews,
      UnitRepository units,
      LicenseAccountResolver licenseAccounts) {
    this.accounts = accounts;
    this.previews = previews;
    this.units = units;
    this.licenseAccounts = licenseAccounts;
  }

  List<AccountView> of(Email email, List<Order> bought, List<License> owned) {
    return Stream.of(
            accounts.named(email.value()).stream(),
            bought.stream()
                .filter(order -> order.beneficiary() != null)
                .flatMap(order -> recipient(order).stream()),
            owned.stream().flatMap(this::accountsOf))
        .flatMap(found -> found)
        .map(AccountView::of)
        .distinct()
        .toList();
  }

  List<CreditOrder> creditOrders(List<Order> bought, Texts texts) {
    return bought.stream()
        .filter(
            order ->
                switch (order.product().goods().kind()) {
                  case PACK, PLAN -> true;
                  case LICENSE, JOB, CHANGE -> false;
                })
        .map(
            order ->
                new CreditOrder(
                    order.no().value(),
                    order.product().goods().kind().key(),
                    order.credits().stream().map(pack -> units.inWords(pack, texts)).toList(),
                    recipient(order).map(AccountView::of).orElse(null),
                    order.payments().stream()
                        .filter(payment -> order.balance().unrefunded(payment).minorUnits() > 0)
                        .collect(
                            Collectors.toMap(
                                Payment::tradeNo,
                                payment ->
                                    previews.of(order, order.balance().worthOf(payment), texts)))))
        .toList();
  }

  /** A plan's code can have an account of its own beside its subscriber's. */
  private Stream<Account> accountsOf(License license) {
    License.Subscribed subscribed = license.purchase().subscribed();
    Optional<Account> own = accounts.find(licenseAccounts.handleOf(license.id()));
    return subscribed == null
        ? own.stream()
        : Stream.concat(
            Stream.of(accounts.get(subscribed.account())),
            own.filter(Account::isNameless).stream());
  }

  private Optional<Account> recipient(Order order) {
    Beneficiary named = order.beneficiary();
    return named == null
        ? accounts.find(Handle.of(order.email()))
        : Optional.of(accounts.get(named.account()));
  }
}
