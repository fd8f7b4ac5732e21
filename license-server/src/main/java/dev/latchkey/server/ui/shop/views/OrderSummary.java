package dev.latchkey.server.ui.shop.views;

import org.jspecify.annotations.Nullable;

/**
 * An order on its page. Without the access token, the address, the code and the job are null.
 *
 * @param no the order's number
 * @param status pending, expired, paid or refunded
 * @param confirming whether the buyer has just come back from the gateway
 * @param again the page on which to order it anew
 * @param product its name
 * @param price as displayed
 * @param email where the code goes
 * @param kind of its goods
 * @param code once it is paid
 * @param codeMailed there is a code, but only the mailbox gets it
 * @param credits once a pack is paid
 * @param job once work on a document is paid
 * @param minutesLeft until it expires
 */
public record OrderSummary(
    String no,
    String status,
    boolean confirming,
    String again,
    String product,
    String price,
    @Nullable String email,
    ShopListing.Kind kind,
    @Nullable String code,
    boolean codeMailed,
    CreditsBoughtPresenter.@Nullable Added credits,
    @Nullable JobPanel job,
    long minutesLeft) {}
