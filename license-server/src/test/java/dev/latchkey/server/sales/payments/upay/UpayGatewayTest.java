package dev.latchkey.server.sales.payments.upay;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.latchkey.server.harness.Samples;
import dev.latchkey.server.harness.StandInServer;
import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.payments.Browser;
import dev.latchkey.server.sales.payments.Gateway;
import dev.latchkey.server.sales.payments.NoticeReading;
import dev.latchkey.server.sales.payments.NoticeReading.Flaw;
import dev.latchkey.server.sales.payments.Payer;
import dev.latchkey.server.sales.payments.PaymentMethod;
import dev.latchkey.server.sales.payments.PaymentRef;
import dev.latchkey.server.sales.payments.PaymentRequest;
import dev.latchkey.server.sales.payments.PaymentState;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Against vectors that the gateway's own signing code computed. */
class UpayGatewayTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String KEY = "UpayTestKey0123456789abcdef";
  private static final String CREATED =
      """
      {"status_code":200,"data":{"trade_id":"77","order_id":"20260101000000000001","amount":9.9,
      "actual_amount":1.5,"token":"TExampleWalletAddress0000000000000","expiration_time":600000,
      "payment_url":"https://pay.example.com/77"}}""";

  @Test
  void numbersAreSignedAsGoPrintsThem() throws IOException {
    for (JsonNode vector : vectors("number_formats")) {
      assertThat(UpaySigning.number(new BigDecimal(vector.get("decimal").asText())))
          .isEqualTo(vector.get("in_signed_string").asText());
    }
  }

  @Test
  void requestsAreSignedAsTheGatewayExpects() throws IOException {
    List<String> sent = new CopyOnWriteArrayList<>();
    try (StandInServer server =
        new StandInServer(
            call -> {
              sent.add(call.body());
              return StandInServer.Answer.json(200, "");
            })) {
      for (JsonNode vector : vectors("requests")) {
        JsonNode given = vector.get("params");
        URI back = URI.create(given.get("redirect_url").asText());
        gateway(server.url())
            .start(
                new PaymentRequest(
                    given.get("order_id").asText(),
                    Money.parse(given.get("amount").asText(), CurrencyCode.CNY).orElseThrow(),
                    "Pro",
                    new PaymentMethod(given.get("type").asText()),
                    null,
                    Instant.EPOCH,
                    new Payer("127.0.0.1", Browser.DESKTOP, null, null),
                    new PaymentRequest.Links(
                        URI.create(given.get("notify_url").asText()), back, back, back)));

        assertThat(JSON.readTree(sent.remove(0)).get("signature"))
            .isEqualTo(vector.get("signature"));
      }
    }
  }

  @Test
  void callbacksCountWithOrWithoutAnAmpersandBeforeTheSecret() throws Exception {
    for (JsonNode vector : vectors("callbacks")) {
      String body = vector.get("raw_body").asText();
      String reference = vector.at("/params/order_id").asText();
      String tradeId = vector.at("/params/trade_id").asText();
      Money amount =
          Money.parse(vector.at("/params/amount").asText(), CurrencyCode.CNY).orElseThrow();
      byte[] asInTheManual =
          vector.get("string_signed").asText().replace(KEY, "&" + KEY).getBytes(UTF_8);
      String other =
          HexFormat.of().formatHex(MessageDigest.getInstance("MD5").digest(asInTheManual));

      assertThat(List.of(read(body), read(body.replace(vector.get("signature").asText(), other))))
          .containsOnly(
              new NoticeReading.Genuine(
                  reference, new PaymentState.Paid(tradeId, amount, tradeId, null)));
      assertThat(read(body.replace("\"amount\":", "\"amount\":1")))
          .isEqualTo(new NoticeReading.Rejected(Flaw.BAD_SIGNATURE, reference));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"10\"",
        "null",
        "-10",
        "1e999999999",
        "1e-999999999",
        "1e99999999999",
        "10,\"amount\":10",
        "["
      })
  void anAmountThatIsNotOnePlainNumberIsMalformed(String amount) throws IOException {
    String body = vectors("callbacks").get(0).get("raw_body").asText();

    assertThat(read(body.replace("\"amount\":10", "\"amount\":" + amount)))
        .isInstanceOfSatisfying(
            NoticeReading.Rejected.class,
            rejected -> assertThat(rejected.flaw()).isEqualTo(Flaw.MALFORMED));
    assertThat(List.of(read(""), read(amount)))
        .containsOnly(new NoticeReading.Rejected(Flaw.MALFORMED, null));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                      | ''               | amount=1.50, coin=TRX, pageUrl=https://pay.example.com/77
          ''                      | ''               | usableUntil=1970-01-01T00:10:00Z], handle=77
          https://pay.example.com | http://localhost | /pay/checkout-counter/77
          https://pay.example.com | javascript:1     | /pay/checkout-counter/77
          9.9                     | 0.99             | another order or amount
          0001"                   | 0002"            | another order or amount
          "77"                    | "../77"          | lacks a trade id
          1.5                     | 0                | lacks a trade id
          "status_code":200       | "message":"busy" | HTTP 200 busy
          """)
  void onlyATradeForOurOrderAndPriceIsShown(String from, String to, String expected)
      throws IOException {
    try (StandInServer server = answering(CREATED.replace(from, to))) {
      assertThat(gateway(server.url()).start(Samples.request("TRX", "Pro")).toString())
          .contains(expected);
    }
  }

  @ParameterizedTest
  @CsvSource({"0, Unknown", "1, NotPaid", "2, Paid", "3, NotPaid", "null, Unknown"})
  void noStatusClosesATrade(String status, String state) throws IOException {
    try (StandInServer server = answering("{\"data\":{\"status\":" + status + "}}")) {
      PaymentRef payment = new PaymentRef(Samples.REFERENCE, "77");

      assertThat(gateway(server.url()).query(payment).getClass().getSimpleName()).isEqualTo(state);
      assertThat(gateway(server.url()).close(payment)).isFalse();
    }
  }

  @Test
  void anEmptySecretTurnsTheGatewayOff() {
    assertThat(
            UpaySettings.from(
                new Environment(
                    Map.of("UPAY_BASE_URL", "http://127.0.0.1", "UPAY_SECRET_KEY", " "))))
        .isEmpty();
  }

  private static StandInServer answering(String reply) throws IOException {
    return new StandInServer(call -> StandInServer.Answer.json(200, reply));
  }

  private static NoticeReading read(String body) {
    return gateway("http://127.0.0.1").read(Samples.notice("", body, Map.of()));
  }

  private static Gateway gateway(String url) {
    Environment settings = new Environment(Map.of("UPAY_BASE_URL", url, "UPAY_SECRET_KEY", KEY));
    return new UpayGateway(UpaySettings.from(settings).orElseThrow(), Samples.HTTP);
  }

  private static JsonNode vectors(String group) throws IOException {
    JsonNode found =
        JSON.readTree(Files.readString(Path.of("src/test/resources/upay/vectors.json"))).get(group);
    assertThat(found).isNotEmpty();
    return found;
  }
}
