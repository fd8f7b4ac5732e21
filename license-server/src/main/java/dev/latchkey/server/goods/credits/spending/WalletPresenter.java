package dev.latchkey.server.goods.credits.spending;

import dev.latchkey.server.goods.credits.metering.UnitRepository;
import dev.latchkey.server.goods.credits.metering.UnitRules;
import dev.latchkey.server.goods.credits.wallet.CreditLot;
import dev.latchkey.server.goods.credits.wallet.Wallet;
import dev.latchkey.server.goods.credits.wallet.WalletRepository;
import dev.latchkey.server.goods.credits.wallet.WalletView;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.sales.accounts.Account;
import dev.latchkey.server.sales.catalog.Unit;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.stream.Stream;

/** Describes wallets. */
@Singleton
public final class WalletPresenter {
  private final SpendingService spending;
  private final WalletRepository wallets;
  private final UnitRepository units;
  private final FreeCreditPolicy free;
  private final Clock clock;

  WalletPresenter(
      SpendingService spending,
      WalletRepository wallets,
      UnitRepository units,
      FreeCreditPolicy free,
      Clock clock) {
    this.spending = spending;
    this.wallets = wallets;
    this.units = units;
    this.free = free;
    this.clock = clock;
  }

  /** One for each unit that the shop knows or the account has had. */
  public List<WalletView> of(Account account, Texts texts) {
    return Stream.concat(
            units.all().stream().map(UnitRules::unit),
            wallets.of(account.id()).stream().map(Wallet::unit))
        .distinct()
        .map(unit -> of(account, unit, texts))
        .toList();
  }

  public WalletView of(Account account, Unit unit, Texts texts) {
    UnitRules rules = units.get(unit);
    Wallet wallet = spending.current(account, unit);
    return new WalletView(
        account.id().value(),
        unit.value(),
        texts.of(rules.name()),
        wallet.balance(),
        wallet.available(),
        wallet.balance() - wallet.available(),
        wallet.available(CreditLot.Kind.FREE),
        wallet.available(CreditLot.Kind.PURCHASED),
        wallet.available(CreditLot.Kind.PLAN),
        rules.waives(account),
        rules.freePerWeek() > 0 ? free.endOfWeek(clock.instant()) : null);
  }
}
