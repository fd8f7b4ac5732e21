package dev.latchkey.server.backoffice.support;

import com.mongodb.client.model.Filters;
import dev.latchkey.server.goods.credits.metering.UnitRepository;
import dev.latchkey.server.goods.credits.spending.CreditGrantService;
import dev.latchkey.server.goods.credits.wallet.LedgerEntry;
import dev.latchkey.server.goods.credits.wallet.LedgerRepository;
import dev.latchkey.server.goods.credits.wallet.WalletWorker;
import dev.latchkey.server.goods.licenses.accounts.LicenseAccountResolver;
import dev.latchkey.server.goods.licenses.changes.ChangeRefundPreviewService;
import dev.latchkey.server.goods.licenses.issuing.LicenseRefundService;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Amount;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.accounts.Account;
import dev.latchkey.server.sales.accounts.AccountId;
import dev.latchkey.server.sales.accounts.AccountRepository;
import dev.latchkey.server.sales.catalog.CreditPack;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.catalog.Unit;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out what a refund would take back, before it is made. */
@Singleton
public final class RefundPreviewService {
  private final OrderRepository orders;
  private final CreditGrantService grants;
  private final UnitRepository units;
  private final AccountRepository accounts;
  private final WalletWorker walletWorker;
  private final LedgerRepository ledger;
  private final OrderLicenseResolver licenses;
  private final LicenseAccountResolver licenseAccounts;
  private final LicenseRefundService licenseRefunds;
  private final ChangeRefundPreviewService changes;

  RefundPreviewService(
      OrderRepository orders,
      CreditGrantService grants,
      UnitRepository units,
      AccountRepository accounts,
      WalletWorker walletWorker,
      LedgerRepository ledger,
      OrderLicenseResolver licenses,
      LicenseAccountResolver licenseAccounts,
      LicenseRefundService licenseRefunds,
      ChangeRefundPreviewService changes) {
    this.changes = changes;
    this.orders = orders;
    this.grants = grants;
    this.units = units;
    this.accounts = accounts;
    this.walletWorker = walletWorker;
    this.ledger = ledger;
    this.licenses = licenses;
    this.licenseAccounts = licenseAccounts;
    this.licenseRefunds = licenseRefunds;
  }

  /** Without an amount, of all the money that is left. */
  public RefundPreview of(OrderNo no, @Nullable String amount, Texts texts) {
    Order order = orders.get(no);
    Money left = new Money(order.balance().held(), order.price().currency());
    if (left.minorUnits() == 0 && !goesBackForNothing(order)) {
      throw Refusal.invalid("nothing_to_refund");
    }
    return of(
        order,
        amount == null
            ? left
            : Money.typed(amount.strip(), left.currency())
                .filter(
                    asked ->
                        asked.equals(left)
                            || (asked.minorUnits() > 0 && asked.minorUnits() < left.minorUnits()))
                .orElseThrow(() -> Refusal.invalid("preview_amount", left.display())),
        texts);
  }

  RefundPreview of(Order order, Money amount, Texts texts) {
    // While a second payment covers the price, the goods stay paid for.
    long refunded =
        Math.max(0, order.price().minorUnits() - order.balance().held() + amount.minorUnits());
    int quantity = order.details().quantity();
    int covered =
        goesBackForNothing(order) ? quantity : order.balance().unitsCoveredBy(refunded, quantity);
    int due = Math.max(0, covered - order.unitsRefunded());

    return new RefundPreview(
        Amount.of(amount),
        order.credits().stream().map(given -> credits(order, given, refunded, texts)).toList(),
        due,
        quantity == 1 || !order.credits().isEmpty() ? null : inWords(order, due, texts),
        changes.of(order, covered, texts));
  }

  /** An order that cost nothing is refunded once, and whole. */
  private static boolean goesBackForNothing(Order order) {
    return order.price().minorUnits() == 0 && order.paidAt() != null && order.refundedAt() == null;
  }

  private String inWords(Order order, int due, Texts texts) {
    if (due == 0) {
      return texts.get("preview.no_unit");
    }
    if (!order.product().is(Goods.Kind.LICENSE)) {
      return texts.format("preview.units", List.of(due, order.details().quantity()));
    }

    return licenseRefunds.preview(order, order.unitsRefunded() + due, texts);
  }

  private RefundPreview.Credits credits(Order order, CreditPack given, long refunded, Texts texts) {
    long unspent =
        holdersOf(order)
            .mapToLong(holder -> grants.unspent(holder, given.unit(), order.no()))
            .sum();
    long granted =
        unspent > 0 || !isWaiting(order, given.unit()) ? given.amount() + given.bonus() : 0;
    long due =
        goesBackForNothing(order)
            ? granted
            : share(order, granted, refunded)
                - share(order, granted, order.balance().refundedOfPrice());
    long takenBack = Math.min(due, unspent);
    return new RefundPreview.Credits(
        given.unit().value(),
        texts.of(units.get(given.unit()).name()),
        granted,
        unspent,
        due,
        takenBack,
        due - takenBack);
  }

  /** A plan's credits may have gone on to its code's own account. */
  private Stream<AccountId> holdersOf(Order order) {
    Optional<Account> ofCode =
        licenses
            .of(order)
            .flatMap(license -> accounts.find(licenseAccounts.handleOf(license.id())));
    return Stream.concat(Stream.of(accounts.get(grants.recipientOf(order))), ofCode.stream())
        .map(Account::id)
        .distinct();
  }

  /** A plan's credits come only when its period begins. */
  private boolean isWaiting(Order order, Unit unit) {
    if (!order.product().is(Goods.Kind.PLAN)) {
      return false;
    }
    List<AccountId> holders = accounts.get(grants.recipientOf(order)).allIds();
    holders.forEach(walletWorker::bringUpToDate);
    return Database.one(
            ledger.readAs(LedgerEntry.class),
            Filters.and(
                Filters.in("account", holders),
                Filters.eq("unit", unit),
                Filters.eq("kind", LedgerEntry.Kind.ALLOWANCE),
                Filters.eq("cause.source", order.no().value())))
        .isEmpty();
  }

  private static long share(Order order, long granted, long refunded) {
    return BigDecimal.valueOf(granted)
        .multiply(BigDecimal.valueOf(refunded))
        .divide(
            BigDecimal.valueOf(Math.max(1, order.price().minorUnits())), 0, RoundingMode.CEILING)
        .longValueExact();
  }
}
