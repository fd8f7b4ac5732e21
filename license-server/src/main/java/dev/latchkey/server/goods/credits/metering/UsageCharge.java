package dev.latchkey.server.goods.credits.metering;

import dev.latchkey.server.goods.credits.wallet.EntryCause;
import dev.latchkey.server.goods.credits.wallet.Rate;
import dev.latchkey.server.sales.accounts.Account;
import dev.latchkey.server.sales.catalog.Unit;
import org.jspecify.annotations.Nullable;

/**
 * A use, priced.
 *
 * @param payer whose wallet it is logged in
 * @param unit of what
 * @param cost how many credits
 * @param free true when its meter has nobody pay
 * @param cause what for
 * @param rate its meter's, if it has one
 */
public record UsageCharge(
    Account payer, Unit unit, long cost, boolean free, EntryCause cause, @Nullable Rate rate) {}
