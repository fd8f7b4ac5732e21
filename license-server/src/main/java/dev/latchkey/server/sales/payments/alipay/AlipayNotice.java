package dev.latchkey.server.sales.payments.alipay;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.latchkey.server.platform.crypto.Rsa;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.payments.GatewayEvent;
import dev.latchkey.server.sales.payments.NoticeReading;
import dev.latchkey.server.sales.payments.NoticeReading.Flaw;
import dev.latchkey.server.sales.payments.PaymentState;
import dev.latchkey.server.sales.payments.RawNotice;
import java.net.URLDecoder;
import java.security.PublicKey;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A notice's fields, with one character for each byte. So the signature is checked on what was
 * sent, be that UTF-8 or GBK; the fields that we read are ASCII in both.
 */
record AlipayNotice(SortedMap<String, String> fields) {
  private static final int MAX_BYTES = 32 * 1_024;
  private static final Pattern WORD = Pattern.compile("\\w{1,64}");

  static NoticeReading read(RawNotice raw, AlipaySettings settings) {
    return parse(raw.body())
        .map(notice -> notice.judge(settings))
        .orElse(new NoticeReading.Rejected(Flaw.MALFORMED, null));
  }

  /** What a notice or a query says; empty when it lacks something. */
  static Optional<PaymentState> state(String status, String tradeNo, String yuan) {
    return switch (status) {
      case "TRADE_SUCCESS", "TRADE_FINISHED" ->
          Money.parse(yuan, CurrencyCode.CNY)
              .filter(amount -> WORD.matcher(tradeNo).matches())
              .map(amount -> new PaymentState.Paid(tradeNo, amount));
      case "WAIT_BUYER_PAY", "TRADE_CLOSED" -> Optional.of(new PaymentState.NotPaid());
      default -> Optional.empty();
    };
  }

  /** Empty when the body is too long, does not decode, or names a field twice. */
  private static Optional<AlipayNotice> parse(byte[] body) {
    if (body.length > MAX_BYTES) {
      return Optional.empty();
    }
    SortedMap<String, String> fields = new TreeMap<>();
    try {
      for (String pair : new String(body, ISO_8859_1).strip().split("&", -1)) {
        String[] parts = pair.split("=", 2);
        if (parts.length != 2
            || !WORD.matcher(parts[0]).matches()
            || fields.put(parts[0], URLDecoder.decode(parts[1], ISO_8859_1)) != null) {
          return Optional.empty();
        }
      }
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
    return Optional.of(new AlipayNotice(fields));
  }

  private NoticeReading judge(AlipaySettings settings) {
    String reference = get("out_trade_no");
    if (!WORD.matcher(reference).matches()) {
      return new NoticeReading.Rejected(Flaw.MALFORMED, null);
    }
    // Alipay's own libraries differ on whether empty fields are signed.
    if (!isSigned(settings.alipayKey(), true) && !isSigned(settings.alipayKey(), false)) {
      return new NoticeReading.Rejected(Flaw.BAD_SIGNATURE, reference);
    }
    if (!get("app_id").equals(settings.appId()) || !get("seller_id").equals(settings.sellerId())) {
      return new NoticeReading.Rejected(Flaw.WRONG_MERCHANT, reference);
    }
    // A partial refund still says TRADE_SUCCESS, and a full one closes a trade that was paid.
    boolean closedAfterPayment =
        get("trade_status").equals("TRADE_CLOSED") && (has("gmt_payment") || has("gmt_refund"));
    // A payment's own notice may have a refund_fee of 0.00, and an out_biz_no.
    boolean someRefunded = !get("refund_fee").matches("[0.]*");
    if (closedAfterPayment || someRefunded || has("gmt_refund")) {
      String total = get(closedAfterPayment && !someRefunded ? "total_amount" : "refund_fee");
      return new NoticeReading.Other(
          Money.parse(total, CurrencyCode.CNY)
              .filter(amount -> amount.minorUnits() > 0 && WORD.matcher(get("trade_no")).matches())
              .<GatewayEvent>map(
                  amount -> new GatewayEvent.Refunded(reference, get("trade_no"), null, amount))
              .orElse(new GatewayEvent.Irrelevant("no amount refunded of " + reference)));
    }
    return state(get("trade_status"), get("trade_no"), get("total_amount"))
        .<NoticeReading>map(state -> new NoticeReading.Genuine(reference, state))
        .orElse(new NoticeReading.Rejected(Flaw.MALFORMED, reference));
  }

  /** Always by RSA2, whatever {@code sign_type} claims. */
  private boolean isSigned(PublicKey key, boolean withEmptyFields) {
    String text =
        fields.entrySet().stream()
            .filter(field -> !field.getKey().equals("sign") && !field.getKey().equals("sign_type"))
            .filter(field -> withEmptyFields || !field.getValue().isEmpty())
            .map(field -> field.getKey() + "=" + field.getValue())
            .collect(Collectors.joining("&"));
    return Rsa.verifies(key, text.getBytes(ISO_8859_1), get("sign"));
  }

  private boolean has(String name) {
    return !get(name).isEmpty();
  }

  private String get(String name) {
    return fields.getOrDefault(name, "");
  }
}
