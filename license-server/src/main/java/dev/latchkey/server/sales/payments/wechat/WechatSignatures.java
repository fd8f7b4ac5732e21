package dev.latchkey.server.sales.payments.wechat;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.latchkey.server.platform.crypto.Rsa;
import dev.latchkey.server.platform.values.PlainText;
import dev.latchkey.server.sales.payments.PaymentPrompt;
import java.io.ByteArrayOutputStream;
import java.net.http.HttpHeaders;
import java.security.PublicKey;
import java.time.Clock;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;

/** Signs what we send, and checks what WeChat sends. */
final class WechatSignatures {
  private static final long WINDOW_SECONDS = 300;

  private final WechatSettings settings;
  private final Clock clock;

  WechatSignatures(WechatSettings settings, Clock clock) {
    this.settings = settings;
    this.clock = clock;
  }

  String authorization(String method, String pathAndQuery, String body) {
    String time = now();
    String nonce = nonce();
    return "WECHATPAY2-SHA256-RSA2048 mchid=\"%s\",nonce_str=\"%s\",timestamp=\"%s\",serial_no=\"%s\",signature=\"%s\""
        .formatted(
            settings.merchantId(),
            nonce,
            time,
            settings.serial(),
            sign(method, pathAndQuery, time, nonce, body));
  }

  PaymentPrompt.Bridge bridge(String prepayId, Instant usableUntil) {
    String time = now();
    String nonce = nonce();
    String prepay = "prepay_id=" + prepayId;
    return new PaymentPrompt.Bridge(
        settings.appId(),
        time,
        nonce,
        prepay,
        sign(settings.appId(), time, nonce, prepay),
        usableUntil);
  }

  /** Why a reply or a notice cannot be believed; empty when it can. */
  Optional<String> doubt(HttpHeaders headers, byte[] body) {
    String time = headers.firstValue("Wechatpay-Timestamp").orElse("");
    if (!time.matches("\\d{1,12}")) {
      return Optional.of("it is not signed");
    }
    String serial = headers.firstValue("Wechatpay-Serial").orElse("");
    PublicKey key = settings.keys().named(serial).orElse(null);
    if (key == null) {
      return Optional.of("its key " + PlainText.line(serial, 80) + " is not in the settings");
    }
    ByteArrayOutputStream signed = new ByteArrayOutputStream();
    signed.writeBytes(lines(time, headers.firstValue("Wechatpay-Nonce").orElse("")));
    signed.writeBytes(body);
    signed.write('\n');
    if (!Rsa.verifies(
        key, signed.toByteArray(), headers.firstValue("Wechatpay-Signature").orElse(""))) {
      return Optional.of("its signature is wrong");
    }
    return Math.abs(clock.instant().getEpochSecond() - Long.parseLong(time)) < WINDOW_SECONDS
        ? Optional.empty()
        : Optional.of("its time is 5 minutes or more from this server's clock");
  }

  private String sign(String... parts) {
    return Rsa.sign(settings.privateKey(), lines(parts));
  }

  private String now() {
    return Long.toString(clock.instant().getEpochSecond());
  }

  private static byte[] lines(String... parts) {
    return (String.join("\n", parts) + "\n").getBytes(UTF_8);
  }

  private static String nonce() {
    return UUID.randomUUID().toString().replace("-", "");
  }
}
