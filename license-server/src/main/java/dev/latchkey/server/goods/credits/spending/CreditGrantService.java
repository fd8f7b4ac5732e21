package dev.latchkey.server.goods.credits.spending;

import dev.latchkey.server.goods.credits.metering.UnitRepository;
import dev.latchkey.server.goods.credits.wallet.CreditLot;
import dev.latchkey.server.goods.credits.wallet.EntryCause;
import dev.latchkey.server.goods.credits.wallet.IdempotencyKey;
import dev.latchkey.server.goods.credits.wallet.LedgerEntry;
import dev.latchkey.server.goods.credits.wallet.Wallet;
import dev.latchkey.server.goods.credits.wallet.WalletDraft;
import dev.latchkey.server.goods.credits.wallet.WalletRepository;
import dev.latchkey.server.goods.credits.wallet.WalletWorker;
import dev.latchkey.server.sales.accounts.AccountId;
import dev.latchkey.server.sales.accounts.AccountRepository;
import dev.latchkey.server.sales.accounts.Handle;
import dev.latchkey.server.sales.catalog.CreditPack;
import dev.latchkey.server.sales.catalog.Plan;
import dev.latchkey.server.sales.catalog.Unit;
import dev.latchkey.server.sales.orders.model.Beneficiary;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Puts what orders paid for into wallets, and takes it out again. Any method may be called again.
 */
@Singleton
public final class CreditGrantService {
  private final WalletRepository wallets;
  private final AccountRepository accounts;
  private final WalletWorker walletWorker;
  private final UnitRepository units;
  private final FreeCreditPolicy free;

  CreditGrantService(
      WalletRepository wallets,
      AccountRepository accounts,
      WalletWorker walletWorker,
      UnitRepository units,
      FreeCreditPolicy free) {
    this.wallets = wallets;
    this.accounts = accounts;
    this.walletWorker = walletWorker;
    this.units = units;
    this.free = free;
  }

  /**
   * The account that an order names, or else that of its address. It may have been merged since.
   */
  public AccountId recipientOf(Order order) {
    Beneficiary named = order.beneficiary();
    return named != null ? named.account() : accounts.open(Handle.of(order.email())).id();
  }

  /** A plan's credits for one period, once for each {@code name}. */
  public void allow(
      AccountId account, Plan.Allowance allowance, String name, Instant until, OrderNo order) {
    grant(
        account,
        allowance.unit(),
        order,
        CreditLot.of(name, CreditLot.Kind.PLAN, allowance.amount(), until, order),
        (wallet, idempotency) ->
            wallet.record(
                LedgerEntry.Kind.ALLOWANCE,
                allowance.amount(),
                0,
                EntryCause.of(order),
                idempotency));
  }

  /** Moves the end of an order's allowance; a time that has passed ends it now. */
  public void endAllowance(AccountId account, Unit unit, OrderNo order, Instant end) {
    change(
        account,
        unit,
        wallet ->
            wallet.change(
                lot -> lot.kind() == CreditLot.Kind.PLAN && order.equals(lot.order()),
                lot -> lot.lapsingAt(end)));
  }

  /** Takes back the refunded share of an order's credits, as far as they are unspent. */
  public void takeBack(AccountId account, Unit unit, Order order) {
    // An App Store sale may have no price, and then goes back whole.
    long price = Math.max(1, order.price().minorUnits());
    long refunded = order.refundedAt() == null ? order.balance().refundedOfPrice() : price;
    change(
        account,
        unit,
        wallet ->
            wallet.change(
                lot -> order.no().equals(lot.order()), lot -> lot.refunded(refunded, price)));
  }

  /** Moves what is left of an order's credits to another account. */
  public void redirect(AccountId from, AccountId to, Unit unit, OrderNo order) {
    send(from, to, unit, lot -> order.equals(lot.order()));
  }

  /**
   * As {@link #redirect}, but a gift stays: a later merge of the two would count it as given twice.
   */
  public void passAllowance(AccountId from, AccountId to, Unit unit, OrderNo order) {
    send(from, to, unit, lot -> lot.kind() == CreditLot.Kind.PLAN && order.equals(lot.order()));
  }

  /** How many of an order's credits a refund could take back, gifts aside. */
  public long unspent(AccountId account, Unit unit, OrderNo order) {
    return change(account, unit, wallet -> {}).lots().stream()
        .filter(lot -> lot.kind() != CreditLot.Kind.FREE && order.equals(lot.order()))
        .mapToLong(CreditLot::remaining)
        .sum();
  }

  /** The id of the entry that records a pack's purchase. */
  public static String entryOfPack(AccountId account, Unit unit, OrderNo order) {
    return LedgerEntry.idOf(account, unit, onceFor(order.value()).key());
  }

  void addPack(AccountId account, CreditPack pack, OrderNo order) {
    grant(
        account,
        pack.unit(),
        order,
        CreditLot.of(
            order.value(), CreditLot.Kind.PURCHASED, pack.amount() + pack.bonus(), null, order),
        (wallet, idempotency) -> {
          LedgerEntry bought =
              wallet.record(
                  LedgerEntry.Kind.PURCHASE, pack.amount(), 0, EntryCause.of(order), idempotency);
          if (pack.bonus() > 0) {
            wallet.record(LedgerEntry.Kind.BONUS, pack.bonus(), 0, EntryCause.of(order), null);
          }
          return bought;
        });
  }

  private void send(AccountId from, AccountId to, Unit unit, Predicate<CreditLot> which) {
    if (!accounts.get(from).id().equals(accounts.get(to).id())) {
      walletWorker.forward(change(from, unit, wallet -> wallet.sendLots(which, to)));
    }
  }

  private static IdempotencyKey onceFor(String lot) {
    return IdempotencyKey.named("grant " + lot);
  }

  private void grant(
      AccountId account,
      Unit unit,
      OrderNo order,
      CreditLot lot,
      BiFunction<WalletDraft, IdempotencyKey, LedgerEntry> record) {
    IdempotencyKey idempotency = onceFor(lot.id());
    // In the wallet that was named, even if it is merged by now: one document guards the key.
    wallets.once(
        accounts.exactly(account).orElseThrow(),
        unit,
        idempotency,
        wallet -> {
          wallet.add(lot);
          LedgerEntry entry = record.apply(wallet, idempotency);
          free.afterPurchase(wallet, units.get(unit), order);
          return entry;
        });
    change(account, unit, wallet -> {});
  }

  /**
   * Edits the wallet and then each that it was merged into, so that no merge can outrun the edit.
   */
  private Wallet change(AccountId account, Unit unit, Consumer<WalletDraft> edit) {
    Wallet wallet = wallets.change(account, unit, edit);
    AccountId next = accounts.exactly(account).orElseThrow().mergedInto();
    if (next == null) {
      return wallet;
    }
    walletWorker.move(account, next);
    return change(next, unit, edit);
  }
}
