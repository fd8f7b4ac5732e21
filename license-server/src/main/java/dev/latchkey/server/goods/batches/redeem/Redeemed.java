package dev.latchkey.server.goods.batches.redeem;

import org.jspecify.annotations.Nullable;

/**
 * What a code has given.
 *
 * @param kind of the goods; {@code license} for a claim
 * @param productId which product
 * @param productName its name
 * @param message what happened, for the buyer
 * @param orderNo the order that the code paid for; null for a claim
 * @param licenseKey a plan's activation code
 * @param codeMailed there is such a code, but only the owner of the mailbox may have it
 */
public record Redeemed(
    String kind,
    String productId,
    String productName,
    String message,
    @Nullable String orderNo,
    @Nullable String licenseKey,
    @Nullable Boolean codeMailed) {}
