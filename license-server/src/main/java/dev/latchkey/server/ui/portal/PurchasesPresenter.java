package dev.latchkey.server.ui.portal;

import dev.latchkey.server.goods.credits.spending.StatementService;
import dev.latchkey.server.goods.credits.spending.WalletPresenter;
import dev.latchkey.server.goods.credits.wallet.WalletView;
import dev.latchkey.server.goods.jobs.runs.JobPresenter;
import dev.latchkey.server.goods.licenses.accounts.LicenseAccountResolver;
import dev.latchkey.server.goods.licenses.api.LicensePresenter;
import dev.latchkey.server.goods.licenses.changes.ChangeOffers;
import dev.latchkey.server.goods.licenses.repository.LicenseRepository;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.goods.licenses.rules.LicenseRules;
import dev.latchkey.server.goods.licenses.seats.ReleaseLimitFormatter;
import dev.latchkey.server.goods.licenses.teams.OwnedLicenseQuery;
import dev.latchkey.server.goods.licenses.tokens.LicenseLinks;
import dev.latchkey.server.goods.subscriptions.SubscriptionService;
import dev.latchkey.server.goods.subscriptions.SubscriptionView;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.sales.accounts.Account;
import dev.latchkey.server.sales.accounts.Handle;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.catalog.ProductId;
import dev.latchkey.server.sales.catalog.ProductRepository;
import dev.latchkey.server.sales.catalog.Unit;
import dev.latchkey.server.sales.invoices.Invoice;
import dev.latchkey.server.sales.invoices.InvoiceRepository;
import dev.latchkey.server.sales.invoices.InvoiceService;
import dev.latchkey.server.sales.orders.api.OrderView;
import dev.latchkey.server.sales.orders.model.Beneficiary;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.repository.AccountOrderQuery;
import dev.latchkey.server.ui.shop.views.JobPanel;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Gathers what belongs to one account. */
@Singleton
final class PurchasesPresenter {
  private static final int MAX_LICENSES = 50;

  /** So that a thousand codes of one order do not hide the others. */
  private static final int MAX_LICENSES_OF_ONE_SOURCE = 5;

  private final ProductRepository catalog;
  private final AccountOrderQuery orders;
  private final LicenseRepository licenses;
  private final LicensePresenter views;
  private final LicenseAccountResolver licenseAccounts;
  private final SubscriptionService subscriptions;
  private final WalletPresenter balances;
  private final StatementService statements;
  private final JobPresenter jobs;
  private final Vendor vendor;
  private final Clock clock;
  private final LicenseLinks links;
  private final OwnedLicenseQuery ownedLicenses;
  private final ChangeOffers changeOffers;
  private final InvoiceRepository invoices;
  private final InvoiceService invoiceOffers;
  private final ReleaseLimitFormatter releaseLimit;

  PurchasesPresenter(
      ProductRepository catalog,
      AccountOrderQuery orders,
      LicenseRepository licenses,
      LicensePresenter views,
      LicenseAccountResolver licenseAccounts,
      SubscriptionService subscriptions,
      WalletPresenter balances,
      StatementService statements,
      JobPresenter jobs,
      Vendor vendor,
      Clock clock,
      LicenseLinks links,
      OwnedLicenseQuery ownedLicenses,
      ChangeOffers changeOffers,
      InvoiceRepository invoices,
      InvoiceService invoiceOffers,
      ReleaseLimitFormatter releaseLimit) {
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
    this.links = links;
    this.ownedLicenses = ownedLicenses;
    this.changeOffers = changeOffers;
    this.invoices = invoices;
    this.invoiceOffers = invoiceOffers;
    this.releaseLimit = releaseLimit;
  }

  Purchases of(Account account, Texts texts) {
    List<Product> onSale = catalog.onSale();
    List<Purchases.Credits> credits =
        balances.of(account, texts).stream()
            .map(wallet -> credits(account, wallet, onSale))
            .toList();
    List<Order> paid = paid(account, 1);
    List<OwnedLicenseQuery.Brief> all = ownedLicenses.visibleTo(account);
    return new Purchases(
        account.handle().name(),
        subscriptions.of(account, texts).stream().map(plan -> subscribed(plan, onSale)).toList(),
        credits,
        firstOf(all).stream()
            .map(id -> owned(licenses.get(id), account, !credits.isEmpty(), onSale, texts))
            .toList(),
        all.size(),
        paid.stream().flatMap(order -> work(order).stream()).toList(),
        withInvoices(paid, 1),
        vendor.zone());
  }

  /** For a license's own page. */
  Purchases withOnly(License license, Account account, Texts texts) {
    boolean hasCredits = !balances.of(account, texts).isEmpty();
    return only(
        account,
        List.of(owned(license, account, hasCredits, catalog.onSale(), texts)),
        new Slice<>(List.of(), null, null));
  }

  Purchases withOrders(Account account, int page) {
    return only(account, List.of(), withInvoices(paid(account, page), page));
  }

  private Purchases only(Account account, List<Purchases.Owned> owned, Slice<Purchases.Paid> paid) {
    return new Purchases(
        account.handle().name(),
        List.of(),
        List.of(),
        owned,
        owned.size(),
        List.of(),
        paid,
        vendor.zone());
  }

  private List<Order> paid(Account account, int page) {
    return orders.paidOf(account, (page - 1) * Slice.SIZE, Slice.SIZE + 1);
  }

  private Slice<Purchases.Paid> withInvoices(List<Order> paid, int page) {
    Map<OrderNo, String> states =
        invoices.of(paid.stream().map(Order::no).toList()).stream()
            .collect(Collectors.toMap(Invoice::no, invoice -> EnumNames.name(invoice.state())));
    return Slice.startingAt(paid, page, OrdersPage.PATH)
        .map(
            order ->
                new Purchases.Paid(
                    OrderView.of(order, clock.instant()),
                    order.details().quantity(),
                    states.get(order.no()),
                    invoiceOffers.isOfferedFor(order)));
  }

  private static List<LicenseId> firstOf(List<OwnedLicenseQuery.Brief> all) {
    return all.stream()
        .collect(
            Collectors.groupingBy(
                brief -> brief.purchase().key(), LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .flatMap(together -> together.stream().limit(MAX_LICENSES_OF_ONE_SOURCE))
        .limit(MAX_LICENSES)
        .map(OwnedLicenseQuery.Brief::id)
        .toList();
  }

  private Optional<Purchases.Work> work(Order order) {
    if (!order.product().is(Goods.Kind.JOB) || order.refundedAt() != null) {
      return Optional.empty();
    }
    return jobs.of(order.no())
        .map(job -> new Purchases.Work(OrderView.of(order, clock.instant()), JobPanel.of(job)));
  }

  private static Purchases.Subscribed subscribed(SubscriptionView view, List<Product> onSale) {
    SubscriptionView.NextPlan next = view.next();
    ProductId last = new ProductId(next == null ? view.productId() : next.productId());
    List<Product> plans =
        onSale.stream()
            .filter(
                product -> product.is(Goods.Kind.PLAN) && product.app().value().equals(view.app()))
            .toList();

    return new Purchases.Subscribed(
        view,
        next == null ? view.plan() : next.plan(),
        plans.stream().anyMatch(plan -> plan.id().equals(last)) ? last : null,
        plans.stream().anyMatch(Product::listed));
  }

  private Purchases.Credits credits(Account account, WalletView wallet, List<Product> onSale) {
    Unit unit = new Unit(wallet.unit());
    return new Purchases.Credits(
        wallet,
        statements.trend(account, unit),
        onSale.stream()
            .filter(product -> product.listed() && product.isPackOf(unit))
            .map(Product::id)
            .findFirst()
            .orElse(null));
  }

  private Purchases.Owned owned(
      License license, Account account, boolean hasCredits, List<Product> onSale, Texts texts) {
    boolean plan = license.purchase().subscribed() != null;
    Purchases.Reach reach =
        hasCredits || plan ? reach(license, account, texts) : Purchases.Reach.NONE_TO_SHOW;
    // Joining and replacing are for whoever reads the owner's mail.
    if (reach == Purchases.Reach.NAMELESS && !account.handle().equals(Handle.of(license.owner()))) {
      reach = Purchases.Reach.NONE_TO_SHOW;
    }
    boolean team = LicenseRules.isTeam(license);
    // Only once, or replacing would be a way round the limit on freeing seats.
    boolean replaceable =
        plan && reach == Purchases.Reach.NAMELESS && license.standing().replacedAt() == null;
    return new Purchases.Owned(
        views.of(license, true, texts),
        reach,
        replaceable ? links.path(LicenseLinks.Kind.REPLACEMENT, license) : null,
        links.downloadPath(license).orElse(null),
        team,
        license.owner().equals(Beneficiary.addressOf(account)),
        team ? null : releaseLimit.nextRelease(license).orElse(null),
        changeOffers.forLicense(license, onSale).stream()
            .map(
                product ->
                    new Purchases.Change(
                        texts.of(product.name()),
                        links.path(LicenseLinks.Kind.RENEWAL, license)
                            + "&product="
                            + product.id().value()))
            .toList());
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
