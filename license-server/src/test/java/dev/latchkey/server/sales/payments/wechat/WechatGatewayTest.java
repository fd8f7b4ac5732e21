package dev.latchkey.server.sales.payments.wechat;

import static dev.latchkey.server.harness.Samples.PRICE;
import static dev.latchkey.server.harness.Samples.REFERENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.gson.JsonObject;
import com.wechat.pay.java.core.auth.WechatPay2Credential;
import com.wechat.pay.java.core.cipher.RSASigner;
import com.wechat.pay.java.core.notification.NotificationParser;
import com.wechat.pay.java.core.notification.RSAPublicKeyNotificationConfig;
import com.wechat.pay.java.core.notification.RequestParam;
import dev.latchkey.server.harness.RsaParty;
import dev.latchkey.server.harness.Samples;
import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.platform.settings.StartRefused;
import dev.latchkey.server.platform.values.Secret;
import dev.latchkey.server.sales.payments.Browser;
import dev.latchkey.server.sales.payments.GatewayEvent;
import dev.latchkey.server.sales.payments.NoticeReading;
import dev.latchkey.server.sales.payments.NoticeReading.Flaw;
import dev.latchkey.server.sales.payments.Payer;
import dev.latchkey.server.sales.payments.PaymentMethod;
import dev.latchkey.server.sales.payments.PaymentPrompt;
import dev.latchkey.server.sales.payments.PaymentRef;
import dev.latchkey.server.sales.payments.PaymentRequest;
import dev.latchkey.server.sales.payments.PaymentState;
import dev.latchkey.server.sales.payments.RawNotice;
import dev.latchkey.server.sales.payments.RefundRequest;
import dev.latchkey.server.sales.payments.RefundResult;
import dev.latchkey.server.sales.payments.StartResult;
import dev.latchkey.testing.Http;
import java.io.IOException;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class WechatGatewayTest {
  private static final PaymentRef PAYMENT = new PaymentRef(REFERENCE, null);
  private static final PaymentState PAID = new PaymentState.Paid("42" + REFERENCE, PRICE);
  private static final NoticeReading GENUINE = new NoticeReading.Genuine(REFERENCE, PAID);
  private static final NoticeReading FORGED = new NoticeReading.Rejected(Flaw.BAD_SIGNATURE, null);

  private final Instant now = Instant.parse("2026-01-01T00:00:00Z");
  private final Clock clock = Clock.fixed(now, ZoneOffset.UTC);
  private WechatStandIn wechat;
  private Map<String, String> settings;

  @BeforeEach
  void open() throws IOException {
    wechat = new WechatStandIn(clock);
    settings = wechat.settings();
  }

  @AfterEach
  void close() {
    wechat.close();
  }

  @Test
  void theOfficialSdkAgreesWithTheStandIn() {
    RawNotice notice = paidNotice();
    var parser =
        new NotificationParser(
            new RSAPublicKeyNotificationConfig.Builder()
                .publicKey(RsaParty.GATEWAY.keys().getPublic())
                .publicKeyId(WechatStandIn.KEY_ID)
                .apiV3Key(WechatStandIn.API_KEY)
                .build());
    RequestParam received =
        new RequestParam.Builder()
            .serialNumber(notice.header("Wechatpay-Serial"))
            .nonce(notice.header("Wechatpay-Nonce"))
            .timestamp(notice.header("Wechatpay-Timestamp"))
            .signature(notice.header("Wechatpay-Signature"))
            .body(notice.content())
            .build();
    assertThat(parser.parse(received, JsonObject.class).get("out_trade_no").getAsString())
        .isEqualTo(REFERENCE);

    URI url =
        URI.create(
            wechat.server.url()
                + "/v3/pay/transactions/out-trade-no/1?mchid="
                + WechatStandIn.MERCHANT);
    String authorization =
        new WechatPay2Credential(
                WechatStandIn.MERCHANT,
                new RSASigner(WechatStandIn.SERIAL, RsaParty.MERCHANT.keys().getPrivate()))
            .getAuthorization(url, "GET", "");
    assertThat(new Http(url).with("Authorization", authorization).get(url).text("code"))
        .isEqualTo("ORDER_NOT_EXIST");
  }

  @Test
  void eachPromptLastsAsLongAsWechatHonoursIt() {
    assertThat(prompt("native", null, null).usableUntil()).isEqualTo(now.plusSeconds(7_200));
    assertThat(wechat.orders.get(REFERENCE).path("time_expire").asText())
        .isEqualTo("2026-01-01T11:00:00+08:00");
    assertThat(prompt("h5", null, null))
        .isEqualTo(
            new PaymentPrompt.HandOver(
                wechat.server.url()
                    + "/checkmweb?prepay_id=wx1&redirect_url=http%3A%2F%2F127.0.0.1%2Fback",
                Map.of(),
                now.plusSeconds(300)));
    PaymentPrompt.Bridge bridge = (PaymentPrompt.Bridge) prompt("jsapi", "o-known", null);
    String signed =
        "%s\n%s\n%s\nprepay_id=wx1\n"
            .formatted(WechatStandIn.APP, bridge.timeStamp(), bridge.nonceStr());
    assertThat(RsaParty.MERCHANT.signed(signed, bridge.paySign())).isTrue();
  }

  @Test
  void jsapiFirstAsksWhoTheBuyerIs() {
    StartResult.Started first = (StartResult.Started) start("jsapi", null, null);
    assertThat(((PaymentPrompt.Redirect) first.prompt()).url())
        .contains("scope=snsapi_base", "redirect_uri=http%3A%2F%2F127.0.0.1%2Fresume&");
    assertThat(first.prompt().usableUntil()).isEqualTo(now);
    assertThat(gateway().close(new PaymentRef(REFERENCE, first.handle()))).isTrue();
    assertThat(wechat.server.calls()).isZero();

    assertThat(prompt("jsapi", null, "good")).isInstanceOf(PaymentPrompt.Bridge.class);
    assertThat(wechat.orders.get(REFERENCE).at("/payer/openid").asText()).isEqualTo("o-buyer");
    assertThat(((StartResult.Failed) start("jsapi", null, "used")).cause())
        .contains("40029")
        .doesNotContain("app-secret");
  }

  @Test
  void eachBrowserIsOfferedWhatWorksInIt() {
    assertThat(offers()).containsExactly("native", "h5", "jsapi");
    settings.remove("WECHAT_APP_SECRET");
    assertThat(offers()).containsExactly("native", "h5", "native");
    assertThat(start("jsapi", null, null)).isInstanceOf(StartResult.Failed.class);
    settings.put("WECHAT_METHODS", "h5");
    assertThat(offers()).containsExactly("h5");
  }

  @Test
  void aNoticeIsBelievedForLessThanFiveMinutesEitherWay() {
    for (int sign : List.of(1, -1)) {
      assertThat(gateway(sign * 299).read(paidNotice())).isEqualTo(GENUINE);
      assertThat(gateway(sign * 300).read(paidNotice())).isEqualTo(FORGED);
    }
  }

  @Test
  void theSerialChoosesBetweenPublicKeyAndCertificate() throws IOException {
    settings.put(
        "WECHAT_PLATFORM_CERTS",
        RsaParty.GATEWAY.certificate(1) + RsaParty.OTHER.certificate(0xABC));
    assertThat(gateway().read(paidNotice())).isEqualTo(GENUINE);
    wechat.signer = RsaParty.OTHER;
    assertThat(gateway().read(paidNotice())).isEqualTo(FORGED);
    wechat.states.put(REFERENCE, "SUCCESS");
    assertThat(gateway().query(PAYMENT)).isInstanceOf(PaymentState.Unknown.class);
    wechat.signerSerial = "0ABC";
    assertThat(gateway().read(paidNotice())).isEqualTo(GENUINE);
    assertThat(gateway().query(PAYMENT)).isEqualTo(PAID);
  }

  @Test
  void aSignedNoticeStillHasToMakeSense() {
    for (String body : List.of("", "null", "[", "{\"resource\": {\"ciphertext\": \"*\"}}")) {
      assertThat(gateway().read(wechat.signedNotice(body)))
          .isEqualTo(new NoticeReading.Rejected(Flaw.MALFORMED, null));
    }
    assertThat(
            gateway()
                .read(
                    wechat.notice(
                        "TRANSACTION.SUCCESS",
                        wechat.trade(REFERENCE, "SUCCESS").put("appid", "wx2"))))
        .isEqualTo(new NoticeReading.Rejected(Flaw.WRONG_MERCHANT, REFERENCE));
    settings.put("WECHAT_API_V3_KEY", "x".repeat(32));
    assertThat(gateway().read(paidNotice())).isInstanceOf(NoticeReading.Postponed.class);
  }

  @Test
  void onlyAnUnpaidOrderThatWechatKnowsIsClosed() {
    assertThat(gateway().query(PAYMENT)).isEqualTo(new PaymentState.NotPaid());
    assertThat(gateway().close(PAYMENT)).isFalse();
    wechat.states.put(REFERENCE, "REFUND");
    assertThat(gateway().query(PAYMENT))
        .isEqualTo(
            new PaymentState.Paid(
                "42" + REFERENCE, PRICE, null, null, new PaymentState.Setback.RefundBegun()));
    assertThat(gateway().close(PAYMENT)).isFalse();
    wechat.states.put(REFERENCE, "NOTPAY");
    assertThat(gateway().close(PAYMENT)).isTrue();
    assertThat(wechat.states).containsEntry(REFERENCE, "CLOSED");
  }

  @Test
  void aRefundIsDeclinedOnlyWhenNoMoneyMoved() {
    RefundRequest refund = Samples.refund();
    assertThat(gateway().refund(refund)).isInstanceOf(RefundResult.Declined.class);
    assertThat(gateway().queryRefund(refund)).isInstanceOf(RefundResult.Declined.class);
    wechat.states.put(REFERENCE, "SUCCESS");
    assertThat(gateway().refund(refund)).isEqualTo(new RefundResult.Made());
    wechat.refundStatus = "ABNORMAL";
    assertThat(gateway().queryRefund(refund)).isInstanceOf(RefundResult.Unknown.class);
    wechat.refundStatus = "CLOSED";
    assertThat(gateway().queryRefund(refund)).isInstanceOf(RefundResult.Declined.class);
    wechat.trouble = WechatStandIn.error(500, "SYSTEM_ERROR");
    assertThat(gateway().refund(refund)).isInstanceOf(RefundResult.Unknown.class);
    assertThat(gateway().read(wechat.refundNotice(REFERENCE, refund.id(), 990, "ABNORMAL")))
        .isEqualTo(new NoticeReading.Other(new GatewayEvent.RefundFailed("42" + REFERENCE)));
  }

  @Test
  void aWrongSettingIsNamed() {
    assertThat(WechatSettings.from(new Environment(Map.of()))).isEmpty();
    for (String name : wechat.settings().keySet()) {
      if (!name.equals("WECHAT_APP_SECRET")) {
        settings = wechat.settings();
        settings.put(name, "not this");
        assertThatThrownBy(this::gateway)
            .isInstanceOf(StartRefused.class)
            .hasMessageStartingWith(name);
      }
    }
  }

  private List<String> offers() {
    return Stream.of(Browser.values())
        .flatMap(browser -> gateway().methodsFor(browser).stream())
        .map(PaymentMethod::value)
        .toList();
  }

  private RawNotice paidNotice() {
    return wechat.notice("TRANSACTION.SUCCESS", wechat.trade(REFERENCE, "SUCCESS"));
  }

  private PaymentPrompt prompt(String method, String openId, String code) {
    return ((StartResult.Started) start(method, openId, code)).prompt();
  }

  private StartResult start(String method, String openId, String code) {
    URI here = URI.create("http://127.0.0.1/");
    return gateway()
        .start(
            new PaymentRequest(
                REFERENCE,
                PRICE,
                "专业版",
                new PaymentMethod(method),
                null,
                now.plus(Duration.ofHours(3)),
                new Payer(
                    "127.0.0.1", Browser.WECHAT, openId, code == null ? null : new Secret(code)),
                new PaymentRequest.Links(
                    here, here.resolve("back"), here, here.resolve("resume"))));
  }

  private WechatGateway gateway() {
    return gateway(0);
  }

  private WechatGateway gateway(int secondsAhead) {
    return new WechatGateway(
        WechatSettings.from(new Environment(settings)).orElseThrow(),
        Samples.HTTP,
        new ObjectMapper(),
        Clock.offset(clock, Duration.ofSeconds(secondsAhead)));
  }
}
