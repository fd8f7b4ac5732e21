package dev.latchkey.server.sales.payments.alipay;

import static dev.latchkey.server.harness.Samples.PRICE;
import static dev.latchkey.server.harness.Samples.REFERENCE;
import static dev.latchkey.testing.Prerequisite.GATEWAY_SAMPLES;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.latchkey.server.harness.MovableClock;
import dev.latchkey.server.harness.RsaParty;
import dev.latchkey.server.harness.Samples;
import dev.latchkey.server.platform.crypto.Pem;
import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.platform.settings.StartRefused;
import dev.latchkey.server.sales.payments.Browser;
import dev.latchkey.server.sales.payments.GatewayEvent;
import dev.latchkey.server.sales.payments.NoticeReading;
import dev.latchkey.server.sales.payments.NoticeReading.Flaw;
import dev.latchkey.server.sales.payments.PaymentMethod;
import dev.latchkey.server.sales.payments.PaymentPrompt;
import dev.latchkey.server.sales.payments.PaymentRef;
import dev.latchkey.server.sales.payments.PaymentState;
import dev.latchkey.server.sales.payments.RefundRequest;
import dev.latchkey.server.sales.payments.RefundResult;
import dev.latchkey.server.sales.payments.StartResult;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Needs;
import dev.latchkey.testing.PublishedSamples;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Clock;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class AlipayGatewayTest {
  private static final PaymentRef PAYMENT = new PaymentRef(REFERENCE, null);
  private static final NoticeReading PAID =
      new NoticeReading.Genuine(REFERENCE, new PaymentState.Paid("22" + REFERENCE, PRICE));

  private final Clock clock = new MovableClock();
  private AlipayStandIn alipay;
  private Map<String, String> settings;

  @BeforeEach
  void open() throws IOException {
    alipay = new AlipayStandIn(clock);
    settings = alipay.settings();
  }

  @AfterEach
  void close() {
    alipay.close();
  }

  @Test
  @Needs(GATEWAY_SAMPLES)
  void alipaysSampleCertificatesGetTheirPublishedNumbers() throws IOException {
    Path folder = PublishedSamples.of("alipay");
    assertThat(
            CertificateNumbers.of(
                Pem.certificates(
                        Files.readString(folder.resolve("appCertPublicKey_2021001161683774.crt")))
                    .get(0),
                Pem.certificates(Files.readString(folder.resolve("alipayCertPublicKey_RSA2.crt")))
                    .get(0),
                Pem.certificates(
                    Environment.oneLine(Files.readString(folder.resolve("alipayRootCert.crt"))))))
        .isEqualTo(
            new CertificateNumbers(
                "866efef280dec9137a87d047ac446315",
                "7513daaaa48aa3ba2e4018d84402479c",
                "687b59193f3f462dd5336e5abf83c5d8_02941eef3187dddf3d3b83462e1dfcf6"));
  }

  @Test
  void certificateModeNamesItsCertificatesAndNoticesANewOne() throws Exception {
    settings.remove("ALIPAY_PUBLIC_KEY");
    settings.put("ALIPAY_APP_CERT", RsaParty.MERCHANT.certificate(17));
    settings.put(
        "ALIPAY_PUBLIC_CERT", RsaParty.GATEWAY.certificate(18) + RsaParty.OTHER.certificate(19));
    settings.put(
        "ALIPAY_ROOT_CERT", RsaParty.OTHER.certificate(19) + RsaParty.OTHER.certificate(20));

    assertThat(gateway().start(Samples.request("qr", "Pro")))
        .isInstanceOf(StartResult.Started.class);
    assertThat(alipay.lastFields)
        .containsEntry("app_cert_sn", number(17))
        .containsEntry("alipay_root_cert_sn", number(19) + "_" + number(20));
    assertThat(read(Map.of())).isEqualTo(PAID);

    alipay.signer = RsaParty.OTHER;
    assertThat(((PaymentState.Unknown) gateway().query(PAYMENT)).cause())
        .contains("renew ALIPAY_PUBLIC_CERT");
    settings.put("ALIPAY_APP_CERT", RsaParty.OTHER.certificate(17));
    assertThatThrownBy(this::gateway).hasMessageStartingWith("ALIPAY_APP_CERT");
  }

  @Test
  void pagesAreSignedLinksThatExpire() {
    Map.of("page", "FAST_INSTANT_TRADE_PAY", "wap", "QUICK_WAP_WAY")
        .forEach(
            (method, product) -> {
              StartResult.Started start =
                  (StartResult.Started) gateway().start(Samples.request(method, "专业/版=A&B"));
              URI link = URI.create(((PaymentPrompt.Redirect) start.prompt()).url());
              new Http(link).get(link).expect(200);
              JsonNode order = alipay.orders.get(REFERENCE);
              assertThat(alipay.lastFields)
                  .containsKeys("notify_url", "return_url")
                  .containsEntry("method", "alipay.trade." + method + ".pay");
              assertThat(order.path("product_code").asText()).isEqualTo(product);
              assertThat(order.path("quit_url").asText())
                  .isEqualTo(method.equals("wap") ? "http://127.0.0.1/cancel" : "");
              assertThat(order.path("subject").asText()).isEqualTo("专业 版 A B");
              assertThat(order.path("time_expire").asText()).matches("[\\d-]{10} [\\d:]{8}");
            });
  }

  @Test
  void eachBrowserIsOfferedWhatWorksInIt() {
    assertThat(offers(Browser.DESKTOP)).containsExactly("qr", "page");
    assertThat(offers(Browser.PHONE)).containsExactly("wap");
    assertThat(offers(Browser.WECHAT)).isEmpty();
    settings.put("ALIPAY_METHODS", "qr");
    assertThat(offers(Browser.PHONE)).containsExactly("qr");
  }

  @Test
  void noticesAreReadByTheirStatusAndRefundFields() {
    assertThat(read(Map.of("trade_status", "TRADE_FINISHED", "body", ""))).isEqualTo(PAID);
    assertThat(read(Map.of("trade_status", "TRADE_CLOSED")))
        .isEqualTo(new NoticeReading.Genuine(REFERENCE, new PaymentState.NotPaid()));
    assertThat(read(Map.of("trade_status", "TRADE_CLOSED", "gmt_payment", "2026-01-01 08:00:00")))
        .isEqualTo(
            new NoticeReading.Other(
                new GatewayEvent.Refunded(REFERENCE, "22" + REFERENCE, null, PRICE)));
    assertThat(read(Map.of("refund_fee", ""))).isEqualTo(PAID);
    assertThat(read(Map.of("out_biz_no", "1"))).isEqualTo(PAID);
    assertThat(((NoticeReading.Other) read(Map.of("gmt_refund", "2026-01-01 08:00:00"))).event())
        .isInstanceOf(GatewayEvent.Irrelevant.class);
    assertThat(read(Map.of("app_id", "1")))
        .isEqualTo(new NoticeReading.Rejected(Flaw.WRONG_MERCHANT, REFERENCE));
    String good = alipay.notice(REFERENCE, UTF_8, Map.of());
    for (String body :
        List.of("", "a=%zz", good + "&total_amount=1", good + "&a=" + "x".repeat(40_000))) {
      assertThat(gateway().read(Samples.notice("", body, Map.of())))
          .isEqualTo(new NoticeReading.Rejected(Flaw.MALFORMED, null));
    }
  }

  @Test
  void aReplyInGbkIsVerifiedAsItWasSent() throws IOException {
    // The second byte of 誠 is a backslash.
    String node = "{\"code\":\"40004\",\"sub_code\":\"X\",\"sub_msg\":\"交易誠\"}";
    String body =
        "{\"error_response\":%s,\"sign\":\"%s\"}"
            .formatted(node, RsaParty.GATEWAY.sign(node.getBytes(AlipayStandIn.GBK)));
    assertThat(
            AlipayReply.verified(
                    body.getBytes(AlipayStandIn.GBK), "a.b", parsed(), new ObjectMapper())
                .error())
        .isEqualTo("40004 X 交易誠");
  }

  @Test
  void aReplyMayBeSignedWithItsSlashesUnescaped() throws IOException {
    String node = "{\"code\":\"10000\",\"qr_code\":\"https://qr.example/a\"}";
    String body =
        "{\"a_response\":%s,\"sign\":\"%s\"}"
            .formatted(node.replace("/", "\\/"), RsaParty.GATEWAY.sign(node.getBytes(UTF_8)));
    byte[] changed = body.replace("qr.example", "rq.example").getBytes(UTF_8);

    assertThat(
            AlipayReply.verified(body.getBytes(UTF_8), "a", parsed(), new ObjectMapper())
                .text("qr_code"))
        .isEqualTo("https://qr.example/a");
    assertThatThrownBy(() -> AlipayReply.verified(changed, "a", parsed(), new ObjectMapper()))
        .hasMessageContaining("not signed");
  }

  @Test
  void keysMayBeInPkcs1() throws IOException {
    Base64.Encoder base64 = Base64.getEncoder();
    String own =
        base64.encodeToString(
            PrivateKeyInfo.getInstance(RsaParty.MERCHANT.keys().getPrivate().getEncoded())
                .getPrivateKey()
                .getOctets());
    String theirs =
        base64.encodeToString(
            SubjectPublicKeyInfo.getInstance(RsaParty.GATEWAY.keys().getPublic().getEncoded())
                .getPublicKeyData()
                .getBytes());
    for (String form :
        List.of("%2$s", "-----BEGIN RSA %1$s KEY----- %2$s -----END RSA %1$s KEY-----")) {
      settings.put("ALIPAY_PRIVATE_KEY", form.formatted("PRIVATE", own));
      settings.put("ALIPAY_PUBLIC_KEY", form.formatted("PUBLIC", theirs));
      assertThat(gateway().start(Samples.request("qr", "Pro")))
          .isInstanceOf(StartResult.Started.class);
    }

    settings.put("ALIPAY_PUBLIC_KEY", own);
    assertThatThrownBy(this::gateway).hasMessageStartingWith("ALIPAY_PUBLIC_KEY");
    settings.put("ALIPAY_PRIVATE_KEY", theirs);
    assertThatThrownBy(this::gateway).hasMessageStartingWith("ALIPAY_PRIVATE_KEY");
  }

  @Test
  void aTradeThatDoesNotExistYetIsUnpaidAndNotClosed() {
    assertThat(gateway().query(PAYMENT)).isEqualTo(new PaymentState.NotPaid());
    assertThat(gateway().close(PAYMENT)).isFalse();
    alipay.states.put(REFERENCE, "TRADE_SUCCESS");
    assertThat(gateway().close(PAYMENT)).isFalse();
    alipay.states.put(REFERENCE, "WAIT_BUYER_PAY");
    assertThat(gateway().close(PAYMENT)).isTrue();
    assertThat(gateway().close(PAYMENT)).as("closed already").isTrue();
  }

  @Test
  void aSignedReplyAboutAnotherOrderProvesNothing() {
    alipay.trouble =
        "{\"code\":\"10000\",\"out_trade_no\":\"7\",\"trade_no\":\"8\",\"trade_status\":\"TRADE_SUCCESS\",\"total_amount\":\"9.90\"}";
    assertThat(gateway().query(PAYMENT)).isInstanceOf(PaymentState.Unknown.class);
    assertThat(gateway().close(PAYMENT)).isFalse();
  }

  @Test
  void aRefundIsMadeOnlyWhenAlipaySaysThatMoneyMoved() {
    RefundRequest refund = Samples.refund();
    alipay.states.put(REFERENCE, "TRADE_FINISHED");
    assertThat(gateway().refund(refund)).isInstanceOf(RefundResult.Declined.class);
    assertThat(gateway().queryRefund(refund)).isInstanceOf(RefundResult.Declined.class);
    alipay.states.put(REFERENCE, "TRADE_SUCCESS");
    assertThat(gateway().refund(refund)).isEqualTo(new RefundResult.Made());
    assertThat(gateway().refund(refund)).isInstanceOf(RefundResult.Unknown.class);
    assertThat(gateway().queryRefund(refund)).isEqualTo(new RefundResult.Made());
    alipay.trouble = AlipayStandIn.error("40004", "ACQ.SYSTEM_ERROR");
    assertThat(gateway().refund(refund)).isInstanceOf(RefundResult.Unknown.class);
  }

  @Test
  void aWrongSettingIsNamed() {
    assertThat(AlipaySettings.from(new Environment(Map.of()))).isEmpty();
    settings.put("ALIPAY_PUBLIC_KEY", RsaParty.MERCHANT.publicPem());
    assertThatThrownBy(this::gateway).hasMessageContaining("not the app's own");
    for (String name : alipay.settings().keySet()) {
      settings = alipay.settings();
      settings.put(name, "not this");
      assertThatThrownBy(this::gateway)
          .isInstanceOf(StartRefused.class)
          .hasMessageStartingWith(name);
    }
  }

  private static String number(int serial) throws NoSuchAlgorithmException {
    return HexFormat.of()
        .formatHex(
            MessageDigest.getInstance("MD5").digest((RsaParty.ISSUER + serial).getBytes(UTF_8)));
  }

  private List<String> offers(Browser browser) {
    return gateway().methodsFor(browser).stream().map(PaymentMethod::value).toList();
  }

  private NoticeReading read(Map<String, String> changes) {
    return gateway().read(Samples.notice("", alipay.notice(REFERENCE, UTF_8, changes), Map.of()));
  }

  private AlipaySettings parsed() {
    return AlipaySettings.from(new Environment(settings)).orElseThrow();
  }

  private AlipayGateway gateway() {
    return new AlipayGateway(parsed(), Samples.HTTP, new ObjectMapper(), clock);
  }
}
