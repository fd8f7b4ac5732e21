package dev.latchkey.server.goods.credits.spending;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.goods.credits.metering.UnitRepository;
import dev.latchkey.server.goods.credits.metering.UnitRules;
import dev.latchkey.server.goods.credits.metering.UsageCharge;
import dev.latchkey.server.goods.credits.wallet.CreditLot;
import dev.latchkey.server.goods.credits.wallet.EntryCause;
import dev.latchkey.server.goods.credits.wallet.Hold;
import dev.latchkey.server.goods.credits.wallet.IdempotencyKey;
import dev.latchkey.server.goods.credits.wallet.LedgerEntry;
import dev.latchkey.server.goods.credits.wallet.Wallet;
import dev.latchkey.server.goods.credits.wallet.WalletDraft;
import dev.latchkey.server.goods.credits.wallet.WalletRepository;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.sales.accounts.Account;
import dev.latchkey.server.sales.catalog.Unit;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/** Checks, spends and holds. */
@Singleton
public final class SpendingService {
  private final WalletRepository wallets;
  private final UnitRepository units;
  private final FreeCreditPolicy free;

  SpendingService(WalletRepository wallets, UnitRepository units, FreeCreditPolicy free) {
    this.wallets = wallets;
    this.units = units;
    this.free = free;
  }

  /** Whether a spend would succeed now. It promises nothing: a hold does. */
  public record Check(boolean allowed, long cost, long balance, long available) {}

  /** The wallet now, with this week's free credits. */
  Wallet current(Account account, Unit unit) {
    UnitRules rules = units.get(unit);
    return wallets.change(account.id(), unit, wallet -> free.topUp(wallet, account, rules));
  }

  public Check check(UsageCharge charge) {
    Wallet wallet = current(charge.payer(), charge.unit());
    return new Check(
        due(charge) <= wallet.available(), charge.cost(), wallet.balance(), wallet.available());
  }

  /**
   * A {@code late} use has happened already, so it takes what there is instead of being refused.
   */
  public Receipt spend(UsageCharge charge, boolean late, IdempotencyKey idempotency) {
    UnitRules rules = units.get(charge.unit());
    return Receipt.of(
        change(
            charge.payer(),
            rules,
            idempotency,
            wallet -> {
              long taken = late ? Math.min(due(charge), wallet.available()) : due(charge);
              wallet.take(taken, rules.order());
              return wallet.record(
                  LedgerEntry.Kind.USE, -taken, charge.cost(), charge.cause(), idempotency);
            }));
  }

  public Receipt hold(UsageCharge charge, Duration lifetime, IdempotencyKey idempotency) {
    UnitRules rules = units.get(charge.unit());
    LedgerEntry entry =
        change(
            charge.payer(),
            rules,
            idempotency,
            wallet -> {
              wallet.keep(
                  new Hold(
                      idempotency.key(),
                      charge.cost(),
                      wallet.take(due(charge), rules.order()),
                      wallet.now().plus(lifetime),
                      charge.cause(),
                      charge.rate()));
              return wallet.record(
                  LedgerEntry.Kind.HOLD, 0, charge.cost(), charge.cause(), idempotency);
            });
    return Receipt.of(entry, idempotency.key(), entry.at().plus(lifetime));
  }

  /** Spends {@code cost} of a hold and releases the rest. */
  public Receipt commit(
      Account account,
      Unit unit,
      String holdId,
      ToLongFunction<Hold> cost,
      IdempotencyKey idempotency) {
    return end(
        account,
        unit,
        holdId,
        idempotency,
        (wallet, hold) -> {
          long used = cost.applyAsLong(hold);
          if (used < 0 || used > hold.amount()) {
            throw Refusal.invalid("commit", used, hold.amount());
          }
          return wallet.record(
              LedgerEntry.Kind.USE, -wallet.end(hold, used), used, hold.cause(), idempotency);
        });
  }

  public Receipt release(Account account, Unit unit, String holdId, IdempotencyKey idempotency) {
    return end(
        account,
        unit,
        holdId,
        idempotency,
        (wallet, hold) ->
            wallet.record(
                LedgerEntry.Kind.RELEASE,
                wallet.end(hold, 0),
                hold.amount(),
                hold.cause(),
                idempotency));
  }

  /** By staff. What is added never lapses; what is removed goes in the spending order. */
  public Receipt adjust(
      Account account, Unit unit, long amount, EntryCause cause, IdempotencyKey idempotency) {
    UnitRules rules = units.get(unit);
    return Receipt.of(
        change(
            account,
            rules,
            idempotency,
            wallet -> {
              if (amount > 0) {
                wallet.add(
                    CreditLot.of(idempotency.key(), CreditLot.Kind.PURCHASED, amount, null, null));
              } else if (-amount > wallet.available()) {
                throw Refusal.because(
                        ErrorCode.CREDITS_INSUFFICIENT, "wallet.too_few", wallet.available())
                    .at("amount");
              } else {
                wallet.take(-amount, rules.order());
              }
              return wallet.record(LedgerEntry.Kind.MANUAL, amount, 0, cause, idempotency);
            }));
  }

  private Receipt end(
      Account account,
      Unit unit,
      String holdId,
      IdempotencyKey idempotency,
      BiFunction<WalletDraft, Hold, LedgerEntry> ending) {
    return Receipt.of(
        wallets.once(
            account,
            unit,
            idempotency,
            wallet ->
                ending.apply(
                    wallet,
                    wallet
                        .hold(holdId)
                        .filter(idempotency::mayEnd)
                        .orElseThrow(
                            () ->
                                new Refusal(
                                    wallets.hasRecorded(account, unit, holdId)
                                        ? ErrorCode.HOLD_ENDED
                                        : ErrorCode.HOLD_UNKNOWN)))));
  }

  private LedgerEntry change(
      Account account,
      UnitRules rules,
      IdempotencyKey idempotency,
      Function<WalletDraft, LedgerEntry> edit) {
    return wallets.once(
        account,
        rules.unit(),
        idempotency,
        wallet -> {
          free.topUp(wallet, account, rules);
          return edit.apply(wallet);
        });
  }

  private long due(UsageCharge charge) {
    return charge.free() || units.get(charge.unit()).waives(charge.payer()) ? 0 : charge.cost();
  }
}
