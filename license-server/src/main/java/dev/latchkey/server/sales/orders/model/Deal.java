package dev.latchkey.server.sales.orders.model;

import org.jspecify.annotations.Nullable;

/**
 * What an order has besides when staff made it, or recorded it as sold elsewhere.
 *
 * @param company who is billed
 * @param note the vendor's words, which a quote prints
 * @param mailsBuyer false when the other shop does the talking
 * @param fingerprint a keyed hash of the request, which tells a repeat from another request
 */
public record Deal(
    @Nullable String company, @Nullable String note, boolean mailsBuyer, String fingerprint) {}
