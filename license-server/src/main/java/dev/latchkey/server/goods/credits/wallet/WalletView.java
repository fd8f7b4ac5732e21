package dev.latchkey.server.goods.credits.wallet;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A wallet as its owner and staff see it.
 *
 * @param accountId whose
 * @param unit of what
 * @param name the unit's name
 * @param balance the sum of its ledger
 * @param available what can be spent: the sum of the last three
 * @param held what is set aside
 * @param free weekly credits and gifts
 * @param purchased packs, and what staff added
 * @param plan a subscription's allowance
 * @param unlimited whether uses cost nothing, by the whitelist or with metering off
 * @param freeRenewsAt when the next week's free credits come
 */
public record WalletView(
    String accountId,
    String unit,
    String name,
    long balance,
    long available,
    long held,
    long free,
    long purchased,
    long plan,
    boolean unlimited,
    @Nullable Instant freeRenewsAt) {}
