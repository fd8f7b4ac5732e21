package dev.latchkey.server.ui.portal;

import dev.latchkey.server.goods.credits.spending.StatementService;
import dev.latchkey.server.goods.credits.spending.WalletPresenter;
import dev.latchkey.server.goods.credits.wallet.WalletView;
import dev.latchkey.server.goods.jobs.runs.JobPresenter;
import dev.latchkey.server.goods.licenses.accounts.LicenseAccountResolver;
import dev.latchkey.server.goods.licenses.api.LicensePresenter;
import dev.latchkey.server.goods.licenses.issuing.ReplacementLinkService;
import dev.latchkey.server.goods.licenses.repository.LicenseRepository;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.subscriptions.SubscriptionService;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.accounts.Account;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.catalog.ProductRepository;
import dev.latchkey.server.sales.catalog.Unit;
import dev.latchkey.server.sales.orders.api.OrderView;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.ui.shop.views.JobPanel;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.Optional;

/** Gathers what belongs to one account. Licenses and orders go by its address, if it has one. */
@Singleton
final class PurchasesPresenter {
  private static final int MAX_LICENSES = 100;

  private final ProductRepository catalog;
  private final OrderRepository orders;
  private final LicenseRepository licenses;
  private final LicensePresenter views;
  private final LicenseAccountResolver licenseAccounts;
  private final SubscriptionService subscriptions;
  private final WalletPresenter balances;
  private final StatementService statements;
  private final JobPresenter jobs;
  private final Vendor vendor;
  private final Clock clock;
  private final ReplacementLinkService replacements;

  PurchasesPresenter(
      ProductRepository catalog,
      OrderRepository orders,
      LicenseRepository licenses,
      LicensePresenter views,
      LicenseAccountResolver licenseAccounts,
      SubscriptionService subscriptions,
      WalletPresenter balances,
      StatementService statements,
      JobPresenter jobs,
      Vendor vendor,
      Clock clock,
      ReplacementLinkService replacements) {
    this.catalog = catalog;
    this.orders = orders;
    this.licenses = licenses;
    this.views = views;
    this.licenseAccounts = licenseAccounts;
    this.subscriptions = subscriptions;
    this.balances = balances;
    this.statements = statements;
    this.jobs = jobs;
    this.vendor = vendor;
    this.clock = clock;
    this.replacements = replacements;
  }

  Purchases of(Account account, Texts texts) {
    Optional<Email> email = account.handle().email();
    List<Product> onSale = catalog.onSale();
    List<Purchases.Credits> credits =
        balances.of(account, texts).stream()
            .map(wallet -> credits(account, wallet, onSale))
            .toList();
    // Anyone can place an order under any address, so only the paid ones are this buyer's.
    List<Order> paid =
        email.stream()
            .flatMap(owner -> orders.of(owner).stream())
            .filter(order -> order.paidAt() != null)
            .toList();
    return new Purchases(
        account.handle().name(),
        subscriptions.of(account, texts),
        credits,
        email.stream()
            .flatMap(owner -> licenses.ownedBy(owner, MAX_LICENSES).stream())
            .map(license -> owned(license, account, !credits.isEmpty(), texts))
            .toList(),
        paid.stream().flatMap(order -> work(order).stream()).toList(),
        paid.stream().map(order -> OrderView.of(order, clock.instant())).toList(),
        vendor.zone());
  }

  private Optional<Purchases.Work> work(Order order) {
    if (!order.product().is(Goods.Kind.JOB) || order.refundedAt() != null) {
      return Optional.empty();
    }
    return jobs.of(order.no())
        .map(job -> new Purchases.Work(OrderView.of(order, clock.instant()), JobPanel.of(job)));
  }

  private Purchases.Credits credits(Account account, WalletView wallet, List<Product> onSale) {
    Unit unit = new Unit(wallet.unit());
    return new Purchases.Credits(
        wallet,
        statements.trend(account, unit),
        onSale.stream()
            .filter(product -> product.isPackOf(unit))
            .map(Product::id)
            .findFirst()
            .orElse(null));
  }

  private Purchases.Owned owned(License license, Account account, boolean hasCredits, Texts texts) {
    boolean plan = license.purchase().subscribed() != null;
    Purchases.Reach reach =
        hasCredits || plan ? reach(license, account, texts) : Purchases.Reach.NONE_TO_SHOW;
    // Only once, or replacing would be a way round the limit on freeing seats.
    boolean replaceable =
        plan && reach == Purchases.Reach.NAMELESS && license.standing().replacedAt() == null;
    return new Purchases.Owned(
        views.of(license, true, texts), reach, replaceable ? replacements.pathFor(license) : null);
  }

  private Purchases.Reach reach(License license, Account account, Texts texts) {
    if (license.isRevoked()) {
      boolean stranded =
          licenseAccounts.find(license).filter(Account::isNameless).stream()
              .flatMap(own -> balances.of(own, texts).stream())
              .anyMatch(wallet -> wallet.purchased() > 0);
      return stranded ? Purchases.Reach.NAMELESS : Purchases.Reach.NONE_TO_SHOW;
    }
    // A plan's credits move to its code's own account, so a mere look must not open that.
    Account reached =
        license.purchase().subscribed() == null
            ? licenseAccounts.of(license)
            : licenseAccounts.find(license).orElse(null);
    if (reached == null) {
      return Purchases.Reach.NAMELESS;
    }
    if (reached.id().equals(account.id())) {
      return Purchases.Reach.THIS_ACCOUNT;
    }
    return reached.isNameless() ? Purchases.Reach.NAMELESS : Purchases.Reach.NONE_TO_SHOW;
  }
}
