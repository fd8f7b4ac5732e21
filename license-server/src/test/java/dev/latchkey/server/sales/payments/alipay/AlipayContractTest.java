package dev.latchkey.server.sales.payments.alipay;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.harness.GatewayContract;
import dev.latchkey.server.harness.StandInServer.Mood;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Alipay, by QR code, with its notices in GBK. */
@QuarkusTest
class AlipayContractTest extends GatewayContract {
  private AlipayStandIn alipay;

  @Override
  protected String gatewayId() {
    return "alipay";
  }

  @Override
  protected String currency() {
    return "CNY";
  }

  @Override
  protected Map<String, String> start() throws IOException {
    alipay = new AlipayStandIn(world.clock);
    return alipay.settings();
  }

  @Override
  protected void stop() {
    alipay.close();
  }

  @Override
  protected void be(Mood mood) {
    alipay.server.be(mood);
  }

  @Override
  protected Set<Flaw> flaws() {
    return EnumSet.complementOf(EnumSet.of(Flaw.CURRENCY));
  }

  @Override
  protected void open(Reply placed) {
    assertThat(alipay.orders).containsKey(placed.text("orderNo"));
    invent(placed.text("orderNo"));
  }

  @Override
  protected void invent(String reference) {
    alipay.states.put(reference, "WAIT_BUYER_PAY");
  }

  @Override
  protected void takeMoney(String reference) {
    alipay.states.replace(reference, "WAIT_BUYER_PAY", "TRADE_SUCCESS");
  }

  @Override
  protected Reply sendNotice(String reference, Flaw flaw) {
    if (flaw == null) {
      return send(reference, Map.of(), "");
    }
    return switch (flaw) {
      case AMOUNT -> send(reference, Map.of("total_amount", "0.01"), "");
      case MERCHANT -> send(reference, Map.of("seller_id", "2088000000000002"), "");
      case UNPAID -> send(reference, Map.of("trade_status", "WAIT_BUYER_PAY"), "");
      default -> send(reference, Map.of(), "&unsigned=1");
    };
  }

  @Override
  protected boolean accepts(Reply reply) {
    return reply.body().equals("success");
  }

  @Override
  protected BigDecimal refunded(String reference) {
    return alipay.refunded(reference);
  }

  @Test
  void refundsMadeAtAlipayAreCountedByTheirRunningTotal() {
    Placed order = paidOrder();
    String code = read(order).text("licenseKey");

    for (String total : List.of("5.00", "5.00", "7.00", "5.00")) {
      send(order.no(), Map.of("refund_fee", total), "").expect(200);
    }
    call("activate", code, "pc").expect(200);
    assertThat(history(order).json().at("/order/refunds")).hasSize(2);

    send(order.no(), Map.of("refund_fee", "9.90", "trade_status", "TRADE_CLOSED"), "").expect(200);
    eventually().until(() -> call("activate", code, "pc").outcome().equals("403 license_revoked"));
  }

  private Reply send(String reference, Map<String, String> changes, String suffix) {
    return http.send(
        "POST",
        "/pay/notify/alipay",
        "application/x-www-form-urlencoded; charset=GBK",
        alipay.notice(reference, AlipayStandIn.GBK, changes) + suffix);
  }
}
