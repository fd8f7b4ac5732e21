package dev.latchkey.server.ui.shop.views;

import dev.latchkey.server.goods.credits.metering.UnitRepository;
import dev.latchkey.server.goods.credits.spending.CreditGrantService;
import dev.latchkey.server.goods.credits.spending.WalletPresenter;
import dev.latchkey.server.goods.credits.wallet.WalletView;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.sales.catalog.CreditPack;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.ui.layout.BuyerSessions;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** Says what a paid pack brought. */
@Singleton
public final class CreditsBoughtPresenter {
  private final BuyerSessions buyers;
  private final CreditGrantService grants;
  private final UnitRepository units;
  private final WalletPresenter balances;

  /**
   * A pack on its order's page.
   *
   * @param amount in words
   * @param byAddress whether it went to the account of the order's address
   * @param balance only for a browser that is signed in to the account that got it
   */
  public record Added(String amount, boolean byAddress, @Nullable WalletView balance) {}

  CreditsBoughtPresenter(
      BuyerSessions buyers,
      CreditGrantService grants,
      UnitRepository units,
      WalletPresenter balances) {
    this.buyers = buyers;
    this.grants = grants;
    this.units = units;
    this.balances = balances;
  }

  public Added of(Order order, CreditPack pack, RoutingContext request) {
    Texts texts = Texts.of(request);
    return new Added(
        units.inWords(pack, texts),
        order.beneficiary() == null,
        buyers
            .signedIn(request)
            .filter(account -> account.allIds().contains(grants.recipientOf(order)))
            .map(account -> balances.of(account, pack.unit(), texts))
            .orElse(null));
  }
}
