package dev.latchkey.server.sales.payments.epay;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.latchkey.server.harness.Samples;
import dev.latchkey.server.harness.StandInServer;
import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.payments.Gateway;
import dev.latchkey.server.sales.payments.NoticeReading;
import dev.latchkey.server.sales.payments.NoticeReading.Flaw;
import dev.latchkey.server.sales.payments.PaymentRef;
import dev.latchkey.server.sales.payments.PaymentState;
import dev.latchkey.server.sales.payments.RefundRequest;
import dev.latchkey.server.sales.payments.RefundResult;
import dev.latchkey.server.sales.payments.StartResult;
import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against signatures that the gateway's own code computed, and replies captured from it. */
class Epay2GatewayTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String TRADE_NO = "2026122111131226374";
  private static final Money PRICE = new Money(9900, CurrencyCode.CNY);

  private final List<String> sent = new CopyOnWriteArrayList<>();
  private volatile String reply = "";
  private JsonNode vectors;
  private StandInServer server;
  private Epay2Settings settings;
  private Gateway gateway;

  @BeforeEach
  void start() throws IOException {
    vectors = JSON.readTree(Epay2GatewayTest.class.getResourceAsStream("/epay/vectors.json"));
    server =
        new StandInServer(
            call -> {
              sent.add(call.body());
              return StandInServer.Answer.json(200, reply);
            });
    settings =
        Epay2Settings.from(
                new Environment(
                    Map.of(
                        "YIPAY2_API_URL", server.url(),
                        "YIPAY2_PID", "1001",
                        "YIPAY2_PRIVATE_KEY",
                            vectors.at("/rsa_test_keys/merchant_private_pkcs8").asText(),
                        "YIPAY2_PLATFORM_KEY",
                            vectors.at("/rsa_test_keys/platform_public_x509").asText())))
            .orElseThrow();
    gateway = new Epay2Gateway(settings, Samples.HTTP, JSON, Clock.systemUTC());
  }

  @AfterEach
  void stop() {
    server.close();
  }

  @Test
  void signsAsTheGatewayDoes() throws IOException {
    reply = captured("v2-create-reply");
    for (JsonNode vector : vectors.get("rsa_requests")) {
      Map<String, String> fields = new HashMap<>();
      vector.get("params").forEachEntry((name, value) -> fields.put(name, value.asText()));
      Instant then = Instant.ofEpochSecond(Long.parseLong(fields.remove("timestamp")));

      new Epay2Api(settings, Samples.HTTP, JSON, Clock.fixed(then, ZoneOffset.UTC))
          .call("create", EpayFields.of(fields));

      assertThat(EpayFields.parse(sent.get(sent.size() - 1)).orElseThrow().get("sign"))
          .isEqualTo(vector.get("signature").asText());
    }
    assertThat(sent).hasSize(3);
  }

  @Test
  void onlyANoticeSignedWithRsaCounts() {
    String query = vectors.at("/rsa_notifies/0/raw_query").asText();

    assertThat(read(query))
        .isEqualTo(
            new NoticeReading.Genuine(
                "LIC20260101A1", new PaymentState.Paid("2026010112000012345", PRICE)));
    assertThat(
            List.of(
                read(query.replace("money=", "money=1")),
                read(vectors.at("/md5_notifies/0/raw_query").asText())))
        .containsOnly(new NoticeReading.Rejected(Flaw.BAD_SIGNATURE, "LIC20260101A1"));
  }

  @Test
  void aPaymentLinkCountsOnlyAsSigned() {
    reply = captured("v2-create-reply");
    assertThat(gateway.start(Samples.request("alipay", "Pro")).toString())
        .contains("Redirect", "/pay/submit/" + TRADE_NO);

    for (String other :
        List.of(
            reply.replace("18470", "18471"),
            captured("v2-stale-timestamp"),
            "",
            "[]",
            "{\"code\":")) {
      reply = other;
      assertThat(gateway.start(Samples.request("alipay", "Pro")))
          .isInstanceOf(StartResult.Failed.class);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "v2-query-paid-reply, LIC2001, Paid",
    "v2-query-paid-reply, LIC2002, Unknown",
    "v2-query-unpaid-reply, LIC2001, NotPaid",
    "v1-query-unknown, LIC2001, NotPaid",
    "v2-stale-timestamp, LIC2001, Unknown"
  })
  void readsQueryReplies(String sample, String reference, String state) {
    reply = captured(sample);

    assertThat(gateway.query(new PaymentRef(reference, null)).getClass().getSimpleName())
        .isEqualTo(state);
  }

  @Test
  void aChangedStatusIsNotBelieved() {
    reply = captured("v2-query-unpaid-reply").replace("\"status\":0", "\"status\":1");

    assertThat(gateway.query(new PaymentRef("LIC2001", null)))
        .isInstanceOf(PaymentState.Unknown.class);
  }

  @Test
  void aRefundIsSettledOnlyByWordOfThatRefund() {
    reply = captured("v2-refund-reply");
    assertThat(gateway.refund(refund("REF2001"))).isInstanceOf(RefundResult.Made.class);
    assertThat(gateway.refund(refund("REF2002"))).isInstanceOf(RefundResult.Unknown.class);

    reply = "{\"code\":-1,\"msg\":\"管理员未开启商户后台自助退款\"}";
    assertThat(gateway.refund(refund("REF2001"))).isInstanceOf(RefundResult.Declined.class);
    assertThat(gateway.queryRefund(refund("REF2001"))).isInstanceOf(RefundResult.Unknown.class);

    reply = "{\"code\":-1,\"msg\":\"退款记录不存在\"}";
    assertThat(gateway.queryRefund(refund("REF2001"))).isInstanceOf(RefundResult.Unknown.class);

    reply = "{\"code\":-1,\"msg\":\"退款失败：timed out\"}";
    assertThat(gateway.refund(refund("REF2001"))).isInstanceOf(RefundResult.Unknown.class);
    reply = "{\"code\":-2,\"msg\":\"通道异常\"}";
    assertThat(gateway.refund(refund("REF2001"))).isInstanceOf(RefundResult.Unknown.class);
  }

  private static RefundRequest refund(String id) {
    return new RefundRequest(
        id, new PaymentRef("LIC2001", null), TRADE_NO, PRICE, PRICE, Samples.refund().noticeUrl());
  }

  private NoticeReading read(String query) {
    return gateway.read(Samples.notice(query, "", Map.of()));
  }

  private String captured(String id) {
    return vectors.findParents("id").stream()
        .filter(vector -> vector.get("id").asText().equals(id))
        .findFirst()
        .orElseThrow()
        .get("raw_body")
        .asText();
  }
}
