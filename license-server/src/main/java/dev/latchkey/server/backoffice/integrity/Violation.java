package dev.latchkey.server.backoffice.integrity;

import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.sales.orders.model.OrderNo;
import java.util.List;

/**
 * A broken rule. It holds only ids, so that a second look at a busy record finds an equal one.
 *
 * @param kind which rule
 * @param record the id of the record that breaks it
 * @param related the id of the other record, or empty
 */
public record Violation(Kind kind, String record, String related) {
  /** The rules. Each has the message {@code check.<kind>}. */
  public enum Kind {
    NOT_GRANTED,
    GRANTED_TWICE,
    NOT_MAILED,
    GIFT_NOT_MAILED,
    OVERDUE,
    NOT_PAID_FOR,
    NOT_TAKEN_BACK,
    PAYMENT_SHARED,
    COUNTED_TWICE,
    LINES_DIFFER,
    REFUNDED_CODE_ALIVE,
    STILL_RENEWING,
    COUPON_MISSING,
    INVOICE_NOT_PAID,
    INVOICE_NOT_FLAGGED,
    INVOICE_FILE_LOST,
    OVER_SEATS,
    VOUCHER_DIFFERS,
    LEDGER_DIFFERS,
    LOTS_DIFFER,
    STRAY_ENTRY,
    RELEASE_FILE_LOST,
    RELEASE_FILE_ALTERED,
    RELEASE_FILE_UNREADABLE,
    PICTURE_LOST,
    PICTURE_ALTERED,
    PICTURE_UNREADABLE
  }

  static Violation of(Kind kind, String record) {
    return new Violation(kind, record, "");
  }

  /** Of an order, and of what it bought. */
  static Violation of(Kind kind, OrderNo order, String goods) {
    return new Violation(kind, order.value(), goods);
  }

  public String inWords(Texts texts) {
    return texts.format("check." + EnumNames.name(kind), List.of(record, related));
  }
}
