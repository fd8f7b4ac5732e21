package dev.latchkey.server.sales.payments.upay;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.latchkey.server.harness.GatewayContract;
import dev.latchkey.server.harness.StandInServer.Mood;
import dev.latchkey.server.harness.UpayStandIn;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** UPAY_PRO, at a rate of 7 yuan to the coin. */
@QuarkusTest
class UpayContractTest extends GatewayContract {
  private UpayStandIn upay;

  @Override
  protected String gatewayId() {
    return "upay";
  }

  @Override
  protected String currency() {
    return "CNY";
  }

  @Override
  protected Map<String, String> start() throws IOException {
    upay = new UpayStandIn(world.clock, 7);
    return upay.settings(Map.of());
  }

  @Override
  protected void stop() {
    upay.close();
  }

  @Override
  protected void be(Mood mood) {
    upay.server.be(mood);
  }

  @Override
  protected Set<Flaw> flaws() {
    return EnumSet.of(Flaw.SIGNATURE, Flaw.AMOUNT, Flaw.UNPAID);
  }

  @Override
  protected void open(Reply placed) {
    assertThat(placed.json().path("payment").toString())
        .contains(UpayStandIn.WALLET, "\"1.41\"", "USDT-TRC20");
  }

  @Override
  protected void invent(String reference) {
    upay.create(reference, new BigDecimal("9.90"));
  }

  @Override
  protected void takeMoney(String reference) {
    upay.pay(reference);
  }

  @Override
  protected Reply sendNotice(String reference, Flaw flaw) {
    if (flaw == null) {
      return send(upay.callback(reference, Map.of()));
    }
    return send(
        switch (flaw) {
          case AMOUNT -> upay.callback(reference, Map.of("amount", 1.41));
          case UNPAID -> upay.callback(reference, Map.of("status", 1));
          default -> upay.callback(reference, Map.of("status", 1)).put("status", 2);
        });
  }

  @Override
  protected boolean accepts(Reply reply) {
    return reply.status() == 200 && reply.body().equals("ok");
  }

  @Override
  protected BigDecimal refunded(String reference) {
    return null;
  }

  @Test
  void aCallbackForAnotherTradeDeliversNothing() {
    Placed order = order();

    assertThat(accepts(send(upay.callback(order.no(), Map.of("trade_id", "1"))))).isFalse();
    assertThat(history(order).text("order/status")).isEqualTo("pending");
  }

  @Test
  void anExpiredTradeThatTheOperatorCompletesIsFoundWithoutACallback() {
    Placed order = order();
    String check = "/api/v1/admin/orders/" + order.no() + "/check";
    world.clock.advance(Duration.ofHours(1));
    admin.post(check, "{}").expect(200);
    assertThat(history(order).text("order/status")).isEqualTo("expired");

    upay.pay(order.no());
    admin.post(check, "{}").expect(200);

    assertThat(history(order).text("order/status")).isEqualTo("paid");
    assertThat(accepts(sendNotice(order.no(), null))).isTrue();
    assertDeliveredOnce(order);
  }

  @Test
  void onlyAllowedCoinsAreSoldAndAsTheGatewaySpellsThem() {
    admin
        .put(
            "/api/v1/admin/settings/upay", upay.settings(Map.of("UPAY_COINS", "usdt-polygon, TRX")))
        .expect(200);

    assertThat(orderIn("USDT-Polygon").expect(201).body()).contains("USDT-Polygon");
    orderIn("USDT-TRC20").expect(400);
    // Allowed here, but the gateway has no wallet for it.
    orderIn("TRX").expect(502);
  }

  private Reply orderIn(String coin) {
    return http.post(
        "/api/v1/orders",
        Map.of("productId", productId, "email", email, "gateway", "upay", "method", coin));
  }

  private Reply send(JsonNode callback) {
    return http.post("/pay/notify/upay", callback.toString());
  }
}
