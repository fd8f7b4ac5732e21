package dev.latchkey.server.backoffice.support;

import dev.latchkey.server.sales.accounts.AccountView;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What an order of a pack or a plan has beyond any other.
 *
 * @param orderNo its number
 * @param kind pack or plan
 * @param contents its credits, in words
 * @param account where they go; absent for an unpaid order whose address has no account yet
 * @param refunds by trade number, what refunding the rest of each payment would take back
 */
public record CreditOrder(
    String orderNo,
    String kind,
    List<String> contents,
    @Nullable AccountView account,
    Map<String, RefundPreview> refunds) {}
