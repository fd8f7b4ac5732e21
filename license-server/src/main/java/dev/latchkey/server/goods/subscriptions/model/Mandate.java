package dev.latchkey.server.goods.subscriptions.model;

import dev.latchkey.server.sales.catalog.ProductId;
import dev.latchkey.server.sales.orders.model.AgreementRef;
import dev.latchkey.server.sales.orders.model.OrderNo;
import java.time.Instant;

/**
 * An agreement that has paid into a subscription.
 *
 * @param agreement which one
 * @param latest the order that pays for its latest period
 * @param product that order's
 * @param chargedAt when that order was made
 * @param paidUntil how far its payments have been turned into time
 * @param dropped it has been replaced or refunded, and should charge no more
 */
public record Mandate(
    AgreementRef agreement,
    OrderNo latest,
    ProductId product,
    Instant chargedAt,
    Instant paidUntil,
    boolean dropped) {

  Mandate withDropped(boolean value) {
    return new Mandate(agreement, latest, product, chargedAt, paidUntil, value);
  }

  Mandate refundedAt(Instant now) {
    return new Mandate(
        agreement, latest, product, chargedAt, paidUntil.isBefore(now) ? paidUntil : now, true);
  }
}
