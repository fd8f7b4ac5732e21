package dev.latchkey.server.ui.shop.views;

import dev.latchkey.server.goods.credits.wallet.WalletView;
import java.util.List;

/**
 * A signed-in buyer on the shop's page.
 *
 * @param name the account's address or number
 * @param csrf for the checkout form
 * @param balances of the units on sale
 */
public record SignedInBuyer(String name, String csrf, List<WalletView> balances) {}
