package dev.latchkey.server.sales.payments.epay;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpServer;
import dev.latchkey.server.harness.Samples;
import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.platform.values.Secret;
import dev.latchkey.server.sales.payments.Gateway;
import dev.latchkey.server.sales.payments.NoticeReading;
import dev.latchkey.server.sales.payments.NoticeReading.Flaw;
import dev.latchkey.server.sales.payments.PaymentPrompt;
import dev.latchkey.server.sales.payments.PaymentRef;
import dev.latchkey.server.sales.payments.PaymentState;
import dev.latchkey.server.sales.payments.StartResult;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Against vectors that the gateway's own code computed, and replies captured from it. */
class EpayGatewayTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String KEY = "TestKey0123456789abcdefTestKey01";

  private final Map<String, String> settings =
      new HashMap<>(
          Map.of("YIPAY_API_URL", "http://127.0.0.1/", "YIPAY_PID", "1001", "YIPAY_KEY", KEY));

  static List<JsonNode> requests() throws IOException {
    return vectors("md5_requests");
  }

  static List<JsonNode> notices() throws IOException {
    return vectors("md5_notifies");
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("requests")
  void signsAsTheGatewayDoes(JsonNode vector) {
    SortedMap<String, String> fields = new TreeMap<>();
    vector
        .get("params")
        .properties()
        .forEach(field -> fields.put(field.getKey(), field.getValue().asText()));
    assertThat(new EpayFields(fields).signature(new Secret(KEY), false))
        .isEqualTo(vector.get("signature").asText());
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("notices")
  void readsTheGatewaysNotices(JsonNode vector) {
    // Our notify address never has a query, so the pairs that such an address would add are cut.
    String query = vector.get("raw_query").asText().replace("a=1&amp;b=2&", "");
    Money amount =
        Money.parse(vector.path("order_money").asText("99.00"), CurrencyCode.CNY).orElseThrow();
    assertThat(read(query))
        .isEqualTo(
            new NoticeReading.Genuine(
                "LIC20260101A1", new PaymentState.Paid("2026010112000012345", amount)));
    assertThat(read(query.replace("money=", "money=1")))
        .isEqualTo(new NoticeReading.Rejected(Flaw.BAD_SIGNATURE, "LIC20260101A1"));
    assertThat(List.of(read(query + "&money=1"), read(query + "&x=%zz")))
        .containsOnly(new NoticeReading.Rejected(Flaw.MALFORMED, null));
  }

  @Test
  void theKeyCanBeSignedAsAField() throws Exception {
    String fields = "money=1&out_trade_no=1&pid=1001&trade_no=2&trade_status=TRADE_SUCCESS";
    String query =
        fields
            + "&sign="
            + HexFormat.of()
                .formatHex(
                    MessageDigest.getInstance("MD5")
                        .digest((fields + "&key=" + KEY).getBytes(UTF_8)));
    assertThat(read(query)).isInstanceOf(NoticeReading.Rejected.class);
    settings.put("YIPAY_SIGN_KEY_AS_FIELD", "on");
    assertThat(read(query)).isInstanceOf(NoticeReading.Genuine.class);
    assertThat(read(notices().get(0).get("raw_query").asText()))
        .isInstanceOf(NoticeReading.Rejected.class);
  }

  @Test
  void anEmptyKeyTurnsTheGatewayOff() {
    settings.put("YIPAY_KEY", " ");
    assertThat(EpaySettings.from(new Environment(settings))).isEmpty();
  }

  @Test
  void theProductsNameIsMadeSafeForTheGateway() {
    StartResult start =
        gateway().start(Samples.request("alipay", "C++ & \"茶\"🍵" + "长".repeat(60)));
    URI link = URI.create(((PaymentPrompt.Redirect) ((StartResult.Started) start).prompt()).url());
    assertThat(EpayFields.parse(link.getRawQuery()).orElseThrow().get("name"))
        .isEqualTo("C++ 茶 " + "长".repeat(34));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      v1-query-paid         | ''           | ''           | Paid
      v1-query-paid         | "status":1   | "status":"1" | Paid
      v1-query-paid         | "pid":1001   | "pid":null   | Paid
      v1-query-paid         | "pid":1001   | "pid":1002   | Unknown
      v1-query-paid         | LIC1001      | LIC1002      | Unknown
      v1-query-paid         | 99.00        | ''           | Unknown
      v1-query-paid         | {            | <html>       | Unknown
      v1-query-unpaid       | ''           | ''           | NotPaid
      v1-query-refunded     | ''           | ''           | Paid
      v1-query-paid         | "status":1   | "status":3   | Paid
      v1-query-paid         | "status":1   | "status":4   | NotPaid
      v1-query-paid         | "status":1   | "status":9   | Unknown
      v1-query-unknown      | ''           | ''           | NotPaid
      v1-query-unknown      | "msg":"      | "msg":"商户密钥错误 | Unknown
      v1-mapi-bad-signature | ''           | ''           | Unknown
      """)
  void readsQueryReplies(String sample, String from, String to, String state) throws IOException {
    String body =
        vectors("unsigned_reply_samples").stream()
            .filter(found -> found.get("id").asText().equals(sample))
            .findFirst()
            .orElseThrow()
            .get("raw_body")
            .asText()
            .replace(from, to);
    assertThat(answered(body, gateway -> gateway.query(new PaymentRef("LIC1001", null))))
        .isEqualTo(state);
  }

  @ParameterizedTest
  @CsvSource({"'', 0, Made", "'', 1, Unknown", "1, 1, Made", "1, 0, Unknown", "'', -1, Declined"})
  void onlyThisGatewaysOwnCodeMeansRefunded(String setting, int code, String result)
      throws IOException {
    settings.put("YIPAY_REFUND_CODE", setting);
    assertThat(answered("{\"code\":" + code + "}", gateway -> gateway.refund(Samples.refund())))
        .isEqualTo(result);
  }

  @ParameterizedTest
  @CsvSource({
    "-1, 退款失败：timed out, Unknown",
    "-2, 商户未开启订单退款API接口, Declined",
    "-1, 商户余额不足, Declined"
  })
  void aRefundThatFailedAtThePaymentChannelMayHaveBeenMade(int code, String message, String result)
      throws IOException {
    String reply = "{\"code\":" + code + ",\"msg\":\"" + message + "\"}";
    assertThat(answered(reply, gateway -> gateway.refund(Samples.refund()))).isEqualTo(result);
  }

  /** The kind of result that a call has when the gateway gives this reply. */
  private String answered(String reply, Function<Gateway, Object> call) throws IOException {
    byte[] body = reply.getBytes(UTF_8);
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/pay/api.php",
        exchange -> {
          exchange.sendResponseHeaders(200, body.length);
          exchange.getResponseBody().write(body);
          exchange.close();
        });
    server.start();
    try {
      settings.put(
          "YIPAY_API_URL", "http://127.0.0.1:" + server.getAddress().getPort() + "/pay/submit.php");
      return call.apply(gateway()).getClass().getSimpleName();
    } finally {
      server.stop(0);
    }
  }

  private NoticeReading read(String query) {
    return gateway().read(Samples.notice(query, "", Map.of()));
  }

  private Gateway gateway() {
    return new EpayGateway(
        EpaySettings.from(new Environment(settings)).orElseThrow(), Samples.HTTP, JSON);
  }

  private static List<JsonNode> vectors(String group) throws IOException {
    List<JsonNode> found = new ArrayList<>();
    JSON.readTree(EpayGatewayTest.class.getResourceAsStream("/epay/vectors.json"))
        .get(group)
        .forEach(found::add);
    return found;
  }
}
