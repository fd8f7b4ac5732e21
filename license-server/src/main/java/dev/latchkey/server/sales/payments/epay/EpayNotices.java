package dev.latchkey.server.sales.payments.epay;

import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.platform.values.PlainText;
import dev.latchkey.server.sales.payments.NoticeReading;
import dev.latchkey.server.sales.payments.NoticeReading.Flaw;
import dev.latchkey.server.sales.payments.PaymentState;
import dev.latchkey.server.sales.payments.PaymentState.Setback;
import dev.latchkey.server.sales.payments.RawNotice;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the gateway's word that an order is paid. */
final class EpayNotices {
  private static final Pattern TRADE_NO = Pattern.compile("[\\w.|-]{1,128}");

  private EpayNotices() {}

  /** The caller decides how it must be signed: a notice's own {@code sign_type} has no say. */
  static NoticeReading read(RawNotice notice, String pid, Predicate<EpayFields> isSigned) {
    EpayFields fields = EpayFields.parse(notice.content()).orElse(null);
    if (fields == null || fields.get("out_trade_no").isEmpty()) {
      return new NoticeReading.Rejected(Flaw.MALFORMED, null);
    }
    String reference = fields.get("out_trade_no");
    if (!isSigned.test(fields)) {
      return new NoticeReading.Rejected(Flaw.BAD_SIGNATURE, reference);
    }
    if (!fields.get("pid").equals(pid)) {
      return new NoticeReading.Rejected(Flaw.WRONG_MERCHANT, reference);
    }
    // Our own payment link is signed by the same rule, and has neither of these.
    if (fields.get("trade_status").isEmpty() || fields.get("trade_no").isEmpty()) {
      return new NoticeReading.Rejected(Flaw.MALFORMED, reference);
    }
    if (!fields.get("trade_status").equals("TRADE_SUCCESS")) {
      return new NoticeReading.Genuine(reference, new PaymentState.NotPaid());
    }
    return paid(fields, null)
        .<NoticeReading>map(paid -> new NoticeReading.Genuine(reference, paid))
        .orElse(new NoticeReading.Rejected(Flaw.MALFORMED, reference));
  }

  /** From the answer to a query. Only a paid order can be refunded or frozen. */
  static PaymentState stateOf(EpayFields order) {
    return switch (order.get("status")) {
      // 4 is a pre-authorisation, which has moved no money.
      case "0", "4" -> new PaymentState.NotPaid();
      case "1" -> paidOrUnknown(order, null);
      case "2" -> paidOrUnknown(order, refundIn(order));
      case "3" -> paidOrUnknown(order, new Setback.Frozen());
      default ->
          new PaymentState.Unknown(
              "the order's status is " + PlainText.line(order.get("status"), 20));
    };
  }

  /** V1 never says how much, and V2 does not for a refund that its operator only noted. */
  private static Setback refundIn(EpayFields order) {
    return Money.parse(order.get("refundmoney"), CurrencyCode.CNY)
        .filter(total -> total.minorUnits() > 0)
        .<Setback>map(Setback.Refunded::new)
        .orElse(new Setback.RefundBegun());
  }

  private static PaymentState paidOrUnknown(EpayFields order, @Nullable Setback setback) {
    return paid(order, setback)
        .orElse(new PaymentState.Unknown("the reply has no trade number or amount"));
  }

  private static Optional<PaymentState> paid(EpayFields order, @Nullable Setback setback) {
    String tradeNo = order.get("trade_no");
    return Money.parse(order.get("money"), CurrencyCode.CNY)
        .filter(amount -> TRADE_NO.matcher(tradeNo).matches())
        .map(amount -> new PaymentState.Paid(tradeNo, amount, null, null, setback));
  }
}
