package dev.latchkey.server.goods.credits.spending;

import dev.latchkey.server.goods.credits.metering.UnitRules;
import dev.latchkey.server.goods.credits.wallet.CreditLot;
import dev.latchkey.server.goods.credits.wallet.EntryCause;
import dev.latchkey.server.goods.credits.wallet.LedgerEntry;
import dev.latchkey.server.goods.credits.wallet.WalletDraft;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.sales.accounts.Account;
import dev.latchkey.server.sales.orders.model.OrderNo;
import jakarta.inject.Singleton;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.TemporalAdjusters;
import org.jspecify.annotations.Nullable;

/** Gives the free credits when a wallet is used, so that an idle account costs nothing. */
@Singleton
final class FreeCreditPolicy {
  private static final String WEEK = "week-";
  private static final String SIGN_UP = "sign-up";
  private static final String FIRST_PURCHASE = "first-purchase";

  private final ZoneId zone;

  FreeCreditPolicy(Vendor vendor) {
    zone = vendor.zone();
  }

  void topUp(WalletDraft wallet, Account account, UnitRules rules) {
    Instant end = endOfWeek(wallet.now());
    boolean hadThisWeek =
        wallet.has(lot -> lot.id().startsWith(WEEK) && !lot.hasLapsed(wallet.now()))
            || (account.returning() && endOfWeek(account.createdAt()).equals(end));
    if (rules.freePerWeek() > 0 && !hadThisWeek) {
      give(
          wallet,
          CreditLot.of(WEEK + end, CreditLot.Kind.FREE, rules.freePerWeek(), end, null),
          LedgerEntry.Kind.ALLOWANCE);
    }
    if (rules.signUpGift() > 0
        && !account.returning()
        && !account.createdAt().isBefore(rules.giftSince())) {
      giveOnce(wallet, SIGN_UP, rules.signUpGift(), null);
    }
  }

  /** Even a gift of nothing leaves its lot, so that a later purchase is not taken for the first. */
  void afterPurchase(WalletDraft wallet, UnitRules rules, OrderNo order) {
    giveOnce(wallet, FIRST_PURCHASE, rules.firstPurchaseGift(), order);
  }

  Instant endOfWeek(Instant moment) {
    return LocalDate.ofInstant(moment, zone)
        .with(TemporalAdjusters.next(DayOfWeek.MONDAY))
        .atStartOfDay(zone)
        .toInstant();
  }

  private static void giveOnce(
      WalletDraft wallet, String id, long amount, @Nullable OrderNo order) {
    if (!wallet.has(lot -> lot.id().equals(id))) {
      give(
          wallet,
          CreditLot.of(id, CreditLot.Kind.FREE, amount, null, order),
          LedgerEntry.Kind.BONUS);
    }
  }

  private static void give(WalletDraft wallet, CreditLot lot, LedgerEntry.Kind kind) {
    wallet.add(lot);
    if (lot.granted() > 0) {
      wallet.record(kind, lot.granted(), 0, EntryCause.of(lot.order()), null);
    }
  }
}
