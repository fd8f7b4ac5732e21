package dev.latchkey.server.sales.payments.epay;

import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.payments.NoticeReading;
import dev.latchkey.server.sales.payments.NoticeReading.Flaw;
import dev.latchkey.server.sales.payments.PaymentState;
import dev.latchkey.server.sales.payments.RawNotice;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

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
    return paid(fields.get("trade_no"), fields.get("money"))
        .<NoticeReading>map(paid -> new NoticeReading.Genuine(reference, paid))
        .orElse(new NoticeReading.Rejected(Flaw.MALFORMED, reference));
  }

  static Optional<PaymentState> paid(String tradeNo, String money) {
    return Money.parse(money, CurrencyCode.CNY)
        .filter(amount -> TRADE_NO.matcher(tradeNo).matches())
        .map(amount -> new PaymentState.Paid(tradeNo, amount));
  }
}
