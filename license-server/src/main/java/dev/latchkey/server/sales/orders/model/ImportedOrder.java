package dev.latchkey.server.sales.orders.model;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.payments.GatewayId;
import dev.latchkey.server.sales.payments.PaymentMethod;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An order from another system.
 *
 * @param no its number there, which the gateway knows it by
 * @param product what was bought
 * @param price what it cost then
 * @param email the buyer
 * @param method how they chose to pay at 易支付; null when the money went another way
 * @param createdAt when it was placed
 * @param tradeNo the gateway's number for the payment, if known
 * @param paidAt null when unpaid
 * @param refundedAt null unless refunded in full
 */
public record ImportedOrder(
    OrderNo no,
    Product product,
    Money price,
    Email email,
    @Nullable PaymentMethod method,
    Instant createdAt,
    @Nullable String tradeNo,
    @Nullable Instant paidAt,
    @Nullable Instant refundedAt) {
  private static final GatewayId EPAY = new GatewayId("epay");
  private static final String IMPORTED = "imported";

  /** With no to-do mark, so that no worker mails the buyer or asks the gateway. */
  public Order toOrder() {
    String trade = requireNonNullElse(tradeNo, Payment.byHand(no));
    OrderBuilder order =
        new OrderBuilder(
            no,
            product,
            new Buyer(email, null, Lang.ZH),
            method == null
                ? new PaymentOption(GatewayId.IMPORTED, new PaymentMethod("other"), price)
                : new PaymentOption(EPAY, method, price),
            createdAt);
    if (paidAt != null) {
      order.paid(
          Payment.of(trade, price, paidAt, false)
              .from(tradeNo == null ? Payment.Source.STAFF : Payment.Source.GATEWAY));
    }
    if (refundedAt != null) {
      order.refundedInFull(
          new Refund(IMPORTED, trade, price, IMPORTED, true, refundedAt, Refund.State.MADE, null));
    }
    return order.build();
  }
}
