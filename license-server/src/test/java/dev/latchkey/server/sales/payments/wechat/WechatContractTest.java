package dev.latchkey.server.sales.payments.wechat;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.latchkey.server.harness.GatewayContract;
import dev.latchkey.server.harness.StandInServer.Mood;
import dev.latchkey.server.sales.payments.RawNotice;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.URI;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** WeChat Pay, by QR code. */
@QuarkusTest
class WechatContractTest extends GatewayContract {
  private WechatStandIn wechat;

  @Override
  protected String gatewayId() {
    return "wechat";
  }

  @Override
  protected String currency() {
    return "CNY";
  }

  @Override
  protected Map<String, String> start() throws IOException {
    wechat = new WechatStandIn(world.clock);
    return wechat.settings();
  }

  @Override
  protected void stop() {
    wechat.close();
  }

  @Override
  protected void be(Mood mood) {
    wechat.server.be(mood);
  }

  @Override
  protected Set<Flaw> flaws() {
    return EnumSet.allOf(Flaw.class);
  }

  @Override
  protected void open(Reply placed) {
    assertThat(placed.body()).contains("weixin://wxpay/bizpayurl?pr=" + placed.text("orderNo"));
  }

  @Override
  protected void invent(String reference) {
    wechat.states.put(reference, "NOTPAY");
  }

  @Override
  protected void takeMoney(String reference) {
    wechat.states.replace(reference, "NOTPAY", "SUCCESS");
  }

  @Override
  protected Reply sendNotice(String reference, Flaw flaw) {
    ObjectNode trade = wechat.trade(reference, flaw == Flaw.UNPAID ? "NOTPAY" : "SUCCESS");
    if (flaw == Flaw.AMOUNT) {
      trade.withObjectProperty("amount").put("total", 1);
    } else if (flaw == Flaw.CURRENCY) {
      trade.withObjectProperty("amount").put("currency", "USD");
    } else if (flaw == Flaw.MERCHANT) {
      trade.put("mchid", "42");
    }
    return send(wechat.notice("TRANSACTION.SUCCESS", trade), flaw == Flaw.SIGNATURE);
  }

  @Override
  protected boolean accepts(Reply reply) {
    return reply.status() == 200 || reply.status() == 204;
  }

  @Override
  protected BigDecimal refunded(String reference) {
    return BigDecimal.valueOf(
        wechat.refunds.values().stream()
            .filter(refund -> refund.path("out_trade_no").asText().equals(reference))
            .mapToLong(refund -> refund.at("/amount/refund").asLong())
            .sum(),
        2);
  }

  @Test
  void ourOwnRefundCountsOnceAndOneMadeAtWechatCountsToo() {
    Placed order = paidOrder();
    String code = read(order).text("licenseKey");
    admin
        .post(
            "/api/v1/admin/orders/" + order.no() + "/refund",
            Map.of("amount", "5.00", "reason", "asked"))
        .expect(200);
    String id = wechat.refunds.keySet().iterator().next();

    send(wechat.refundNotice(order.no(), id, 500, "SUCCESS"), false).expect(200);
    assertThat(history(order).json().at("/order/refunds")).hasSize(1);

    send(wechat.refundNotice(order.no(), "elsewhere", 490, "SUCCESS"), false).expect(200);
    eventually().until(() -> call("activate", code, "pc").outcome().equals("403 license_revoked"));
  }

  @Test
  void aRefundThatStaffRecordedIsNotCountedAgainByItsNotice() {
    Placed order = paidOrder();
    admin
        .post(
            "/api/v1/admin/orders/" + order.no() + "/refund",
            Map.of("amount", "3.00", "reason", "at WeChat", "elsewhere", true))
        .expect(200);

    for (int copy = 0; copy < 2; copy++) {
      send(wechat.refundNotice(order.no(), "first", 300, "SUCCESS"), false).expect(200);
    }
    assertThat(history(order).text("order/payments/0/left/amount")).isEqualTo("6.90");

    send(wechat.refundNotice(order.no(), "second", 300, "SUCCESS"), false).expect(200);
    assertThat(history(order).text("order/payments/0/left/amount")).isEqualTo("3.90");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aRefundThatWechatClosesStopsCountingAndCanBeMadeAgain(boolean noticeArrives) {
    Placed order = paidOrder();
    String refund = "/api/v1/admin/orders/" + order.no() + "/refund";
    admin.post(refund, Map.of("reason", "asked")).expect(200);
    String id = wechat.refunds.keySet().iterator().next();
    RawNotice closed = wechat.refundNotice(order.no(), id, 990, "CLOSED");

    wechat.refundStatus = "CLOSED";
    if (noticeArrives) {
      send(closed, false).expect(200);
      assertThat(left(order)).isEqualTo("9.90");
    } else {
      world.clock.advance(Duration.ofHours(5));
    }
    eventually()
        .until(() -> history(order).json().findValuesAsText("verdict").contains("refund_failed"));
    assertThat(left(order)).isEqualTo("9.90");
    assertThat(admin.get("/api/v1/admin/attention").expect(200).body()).contains(order.no());

    wechat.refundStatus = "PROCESSING";
    admin.post(refund, Map.of("reason", "again")).expect(200);
    send(wechat.refundNotice(order.no(), id, 990, "CLOSED"), false).expect(200);
    assertThat(wechat.refunds).hasSize(2);
    assertThat(left(order)).isEmpty();
  }

  @Test
  void aClosedRefundThatStaffRecordedIsUndoneOnceAndAnAbnormalOneStillCounts() {
    Placed order = paidOrder();
    for (int i = 0; i < 2; i++) {
      admin
          .with("Idempotency-Key", "record-" + i)
          .post(
              "/api/v1/admin/orders/" + order.no() + "/refund",
              Map.of("amount", "3.00", "reason", "at WeChat", "elsewhere", true))
          .expect(200);
    }

    for (int copy = 0; copy < 2; copy++) {
      send(wechat.refundNotice(order.no(), "first", 300, "CLOSED"), false).expect(200);
      send(wechat.refundNotice(order.no(), "second", 300, "ABNORMAL"), false).expect(200);
    }

    assertThat(left(order)).isEqualTo("6.90");
  }

  @Test
  void aPaymentFirstSeenWithARefundIsDeliveredAndFlagged() {
    Placed order = order();
    wechat.states.put(order.no(), "REFUND");

    admin.post("/api/v1/admin/orders/" + order.no() + "/check", "{}").expect(200);

    assertDeliveredOnce(order);
    assertThat(history(order).json().findValuesAsText("verdict")).contains("paid_with_refund");
    assertThat(admin.get("/api/v1/admin/attention").expect(200).body()).contains(order.no());
  }

  @Test
  void everyLinkToH5LeadsThroughAPageOfOurs() {
    http = http.with("User-Agent", "Mozilla/5.0 (iPhone) Mobile");
    Reply placed = tryToOrder().expect(201);

    assertThat(List.of(placed.text("payUrl"), placed.text("payment/url")))
        .containsOnly(placed.text("shortPayUrl"));
    assertThat(http.get(URI.create(placed.text("payUrl"))).expect(200).body())
        .contains("href=\"" + wechat.server.url() + "/checkmweb?prepay_id=wx1&amp;redirect_url=")
        .doesNotContain(placed.text("accessToken"), email);
  }

  @Test
  void aBurstOfNoticesIsTakenWhole() throws Exception {
    Placed order = order();
    takeMoney(order.no());
    RawNotice notice = wechat.notice("TRANSACTION.SUCCESS", wechat.trade(order.no(), "SUCCESS"));

    assertThat(Machine.race(200, i -> send(notice, false).status())).containsOnly(200);

    assertDeliveredOnce(order);
  }

  private String left(Placed order) {
    return history(order).text("order/payments/0/left/amount");
  }

  private Reply send(RawNotice notice, boolean asProbe) {
    Http sender = http;
    for (String name : notice.headers().map().keySet()) {
      sender = sender.with(name, notice.header(name));
    }
    if (asProbe) {
      sender = sender.with("Wechatpay-Signature", "WECHATPAY/SIGNTEST/not*base64");
    }
    return sender.post("/pay/notify/wechat", notice.content());
  }
}
