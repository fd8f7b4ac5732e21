package dev.latchkey.server.sales.invoices;

import dev.latchkey.server.platform.http.Amount;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.sales.orders.api.PriceLine;
import dev.latchkey.server.sales.orders.model.Order;
import java.math.BigDecimal;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A 发票, as its buyer and staff see it.
 *
 * @param orderNo its order
 * @param version grows with each change
 * @param state requested, issued, declined or reversed
 * @param flagged money has gone back that staff have yet to allow for
 * @param to whom it is made out to
 * @param amount what it covers
 * @param held what is left of the order's money
 * @param email the buyer
 * @param product what was bought
 * @param requestedAt when it was asked for
 * @param decidedAt when staff last acted on it
 * @param reason why it was declined
 * @param number the 发票号码, if staff gave it
 * @param files how many have been attached; the last one counts
 */
public record InvoiceView(
    String orderNo,
    int version,
    String state,
    boolean flagged,
    InvoiceTitleBody to,
    Amount amount,
    Amount held,
    String email,
    String product,
    Instant requestedAt,
    @Nullable Instant decidedAt,
    @Nullable String reason,
    @Nullable String number,
    int files) {
  public static InvoiceView of(Invoice invoice, Order order, Texts texts) {
    return new InvoiceView(
        invoice.no().value(),
        invoice.version(),
        EnumNames.name(invoice.state()),
        invoice.isFlagged(order),
        InvoiceTitleBody.of(invoice.title()),
        Amount.of(invoice.amount()),
        Amount.of(Invoice.amountOf(order)),
        order.email().value(),
        PriceLine.of(order, texts).get(0).label(),
        invoice.requestedAt(),
        invoice.decidedAt(),
        invoice.reason(),
        invoice.files().stream()
            .reduce((older, newer) -> newer)
            .map(Invoice.Attachment::number)
            .orElse(null),
        invoice.files().size());
  }

  /** A refund that it had allowed for has failed. */
  public boolean coversTooLittle() {
    return new BigDecimal(held.amount()).compareTo(new BigDecimal(amount.amount())) > 0;
  }

  public boolean nothingHeld() {
    return new BigDecimal(held.amount()).signum() == 0;
  }
}
