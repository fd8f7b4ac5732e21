package dev.latchkey.server.sales.payments.wechat;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.platform.values.PlainText;
import dev.latchkey.server.sales.payments.GatewayEvent;
import dev.latchkey.server.sales.payments.NoticeReading;
import dev.latchkey.server.sales.payments.NoticeReading.Flaw;
import dev.latchkey.server.sales.payments.PaymentState;
import dev.latchkey.server.sales.payments.PaymentState.Setback;
import dev.latchkey.server.sales.payments.RawNotice;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.util.Base64;
import java.util.Optional;
import java.util.regex.Pattern;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/** Reads what WeChat says of payments and refunds. */
final class WechatReports {
  private static final Pattern NUMBER = Pattern.compile("[\\w*|@-]{1,64}");
  private static final int TAG_BYTES = 16;

  private final WechatSettings settings;
  private final WechatSignatures signatures;
  private final ObjectMapper json;

  WechatReports(WechatSettings settings, WechatSignatures signatures, ObjectMapper json) {
    this.settings = settings;
    this.signatures = signatures;
    this.json = json;
  }

  NoticeReading read(RawNotice notice) {
    if (signatures.doubt(notice.headers(), notice.body()).isPresent()) {
      return new NoticeReading.Rejected(Flaw.BAD_SIGNATURE, null);
    }
    try {
      JsonNode envelope = json.readTree(notice.body());
      String event = envelope.path("event_type").asText("");
      JsonNode content = json.readTree(decrypt(envelope.path("resource")));
      if (event.startsWith("TRANSACTION.")) {
        return transaction(content);
      }
      return event.startsWith("REFUND.") ? refund(content) : irrelevant(event);
    } catch (IOException | IllegalArgumentException e) {
      return new NoticeReading.Rejected(Flaw.MALFORMED, null);
    } catch (GeneralSecurityException e) {
      return new NoticeReading.Postponed(
          "it is from WeChat, and WECHAT_API_V3_KEY does not open it");
    }
  }

  /** A notice and the answer to a query hold the same object. */
  NoticeReading transaction(JsonNode trade) {
    String reference = number(trade, "out_trade_no");
    String state = trade.path("trade_state").asText("");
    if (reference == null || state.isEmpty()) {
      return new NoticeReading.Rejected(Flaw.MALFORMED, reference);
    }
    if (!isOurs(trade) || !trade.path("appid").asText("").equals(settings.appId())) {
      return new NoticeReading.Rejected(Flaw.WRONG_MERCHANT, reference);
    }
    // REFUND is paid too. How much went back is for the refund's own notice to say.
    if (!state.equals("SUCCESS") && !state.equals("REFUND")) {
      return new NoticeReading.Genuine(reference, new PaymentState.NotPaid());
    }
    String tradeNo = number(trade, "transaction_id");
    Money total = money(trade, "total");
    Setback setback = state.equals("REFUND") ? new Setback.RefundBegun() : null;
    return tradeNo == null || total == null
        ? new NoticeReading.Rejected(Flaw.MALFORMED, reference)
        : new NoticeReading.Genuine(
            reference, new PaymentState.Paid(tradeNo, total, null, null, setback));
  }

  private NoticeReading refund(JsonNode refund) {
    String reference = number(refund, "out_trade_no");
    if (!isOurs(refund)) {
      return new NoticeReading.Rejected(Flaw.WRONG_MERCHANT, reference);
    }
    String tradeNo = number(refund, "transaction_id");
    String id = number(refund, "out_refund_no");
    Money amount = money(refund, "refund");
    if (tradeNo == null || id == null || amount == null) {
      return new NoticeReading.Rejected(Flaw.MALFORMED, reference);
    }
    String status = refund.path("refund_status").asText("");
    return switch (status) {
      case "SUCCESS" ->
          new NoticeReading.Other(new GatewayEvent.Refunded(reference, tradeNo, id, amount));
      default ->
          failure(status, tradeNo, id, amount)
              .<NoticeReading>map(NoticeReading.Other::new)
              .orElse(irrelevant("refund " + status));
    };
  }

  /** The money of an ABNORMAL refund has left the merchant's account, and waits at WeChat. */
  static Optional<GatewayEvent.RefundFailed> failure(
      String status, String tradeNo, String refundId, Money amount) {
    return switch (status) {
      case "CLOSED" ->
          Optional.of(
              new GatewayEvent.RefundFailed(
                  tradeNo, new GatewayEvent.RefundFailed.Returned(refundId, amount, null)));
      case "ABNORMAL" -> Optional.of(new GatewayEvent.RefundFailed(tradeNo));
      default -> Optional.empty();
    };
  }

  private boolean isOurs(JsonNode report) {
    return report.path("mchid").asText("").equals(settings.merchantId());
  }

  private byte[] decrypt(JsonNode resource) throws GeneralSecurityException {
    byte[] ciphertext = Base64.getDecoder().decode(resource.path("ciphertext").asText(""));
    byte[] nonce = resource.path("nonce").asText("").getBytes(UTF_8);
    if (ciphertext.length < TAG_BYTES || nonce.length == 0) {
      throw new IllegalArgumentException("Nothing to decrypt");
    }
    Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
    cipher.init(
        Cipher.DECRYPT_MODE,
        new SecretKeySpec(settings.apiKey().reveal().getBytes(UTF_8), "AES"),
        new GCMParameterSpec(TAG_BYTES * 8, nonce));
    cipher.updateAAD(resource.path("associated_data").asText("").getBytes(UTF_8));
    return cipher.doFinal(ciphertext);
  }

  private static NoticeReading irrelevant(String what) {
    return new NoticeReading.Other(new GatewayEvent.Irrelevant(PlainText.line(what, 64)));
  }

  private static @Nullable String number(JsonNode report, String name) {
    String text = report.path(name).asText("");
    return NUMBER.matcher(text).matches() ? text : null;
  }

  /** Never the payer's share, which coupons reduce. Refunds name no currency. */
  private static @Nullable Money money(JsonNode report, String name) {
    String fen = report.path("amount").path(name).asText("");
    return CurrencyCode.parse(report.path("amount").path("currency").asText("CNY"))
        .filter(currency -> fen.matches("\\d{1,15}"))
        .map(currency -> new Money(Long.parseLong(fen), currency))
        .orElse(null);
  }
}
