package dev.latchkey.server.sales.payments.epay;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.latchkey.server.platform.crypto.Rsa;
import dev.latchkey.server.platform.http.OutboundHttp;
import dev.latchkey.server.platform.values.PlainText;
import dev.latchkey.server.sales.payments.PaymentPrompt;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/** Signed calls to 易支付 V2, and the checking of what it signs. */
final class Epay2Api {
  /** The gateway said no. It does not sign refusals. */
  static final class Refused extends IOException {
    private final String code;

    private Refused(String code, String reason) {
      super(PlainText.line("code " + code + ": " + reason, 200));
      this.code = code;
    }

    /** The gateway's own call to Alipay or WeChat failed. */
    boolean isFromTheChannel() {
      return code.equals("-2");
    }

    /** As opposed to our account, our key, our clock or the call itself. */
    boolean isAboutTheOrder() {
      return code.equals("-1") && !EpayRefusals.isAboutTheAccount(String.valueOf(getMessage()));
    }
  }

  private final Epay2Settings settings;
  private final OutboundHttp http;
  private final ObjectMapper json;
  private final Clock clock;

  Epay2Api(Epay2Settings settings, OutboundHttp http, ObjectMapper json, Clock clock) {
    this.settings = settings;
    this.http = http;
    this.json = json;
    this.clock = clock;
  }

  /** The fields of a reply that reports success and is signed by the platform. */
  EpayFields call(String action, EpayFields fields) throws IOException {
    EpayFields reply = parse(http.fetch(signed(fields).postTo(url(action)).build()));
    if (reply.get("code").startsWith("-")) {
      throw new Refused(reply.get("code"), reply.get("msg"));
    }
    if (!reply.get("code").equals("0") || !isFromThePlatform(reply)) {
      throw new IOException("the reply is not a success that YIPAY2_PLATFORM_KEY verifies");
    }
    return reply;
  }

  /**
   * Not a link: the gateway's rewrite rule adds a field to a query, which breaks the signature. It
   * also refuses a timestamp that is 300 seconds old.
   */
  PaymentPrompt submitForm(EpayFields order) {
    return new PaymentPrompt.HandOver(
        url("submit"), signed(order).values(), clock.instant().plus(Duration.ofMinutes(4)));
  }

  boolean isFromThePlatform(EpayFields fields) {
    return Rsa.verifies(
        settings.platformKey(), fields.signedText().getBytes(UTF_8), fields.get("sign"));
  }

  private EpayFields signed(EpayFields fields) {
    EpayFields all =
        fields
            .with("pid", settings.pid())
            .with("timestamp", Long.toString(clock.instant().getEpochSecond()));
    return all.with("sign", Rsa.sign(settings.merchantKey(), all.signedText().getBytes(UTF_8)))
        .with("sign_type", "RSA");
  }

  private String url(String action) {
    return settings.root() + "/api/pay/" + action;
  }

  /** Numbers are signed as they were written, so they are read as text. */
  private EpayFields parse(byte[] body) throws IOException {
    Map<String, String> values = new HashMap<>();
    try (JsonParser parser = json.createParser(body)) {
      if (parser.nextToken() == JsonToken.START_OBJECT) {
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
          JsonToken value = parser.nextToken();
          if (value.isScalarValue() && value != JsonToken.VALUE_NULL) {
            values.put(name, parser.getText());
          }
          parser.skipChildren();
        }
      }
    } catch (IOException e) {
      throw new IOException("the reply is not JSON");
    }
    return EpayFields.of(values);
  }
}
