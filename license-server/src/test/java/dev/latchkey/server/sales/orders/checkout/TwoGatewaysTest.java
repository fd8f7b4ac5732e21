package dev.latchkey.server.sales.orders.checkout;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.server.harness.StandInServer;
import dev.latchkey.server.harness.UpayStandIn;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** 易支付 beside UPAY_PRO, which charges in another currency. */
@QuarkusTest
class TwoGatewaysTest extends ServerTest {
  private UpayStandIn upay;

  @BeforeEach
  void addUpay() throws IOException {
    upay = new UpayStandIn(world.clock, 1);
    admin
        .put("/api/v1/admin/settings/upay", upay.settings(Map.of("UPAY_CURRENCY", "USDT")))
        .expect(200);
    admin
        .put(
            "/api/v1/admin/products/" + productId,
            """
            {"app": "app", "name": {"en": "Pro"}, "prices": {"CNY": "70.00", "USDT": "10.00"}, "license": {"seats": 1}}""")
        .expect(200);
  }

  @AfterEach
  void removeUpay() {
    admin.put("/api/v1/admin/settings/upay", "{}").expect(200);
    upay.close();
  }

  @Test
  void eitherOfTwoPaymentsPaysForTheGoodsWhateverItsCurrency() {
    Placed order = order();
    Reply switched =
        http.bearer(order.token())
            .post("/api/v1/orders/" + order.no() + "/payment", Map.of("gateway", "upay"));
    assertThat(switched.text("price/currency") + " " + switched.text("payment/amount"))
        .startsWith("USDT 10");
    pay(order.no()).expect(200);
    http.post("/pay/notify/upay", upay.callback(order.no() + "01", Map.of())).expect(200);
    String code = read(order).text("licenseKey");
    assertThat(history(order).json().findValuesAsText("refundDue"))
        .containsExactly("false", "true");

    String refund = "/api/v1/admin/orders/" + order.no() + "/refund";
    admin.post(refund, Map.of("reason", "twice")).expect(200);

    assertThat(gateway.refunded(order.no())).isEqualByComparingTo("70");
    assertThat(history(order).json().findValuesAsText("refundDue")).containsOnly("false");
    call("activate", code, "pc").expect(200);
    admin.post(refund, Map.of("reason", "asked", "elsewhere", true)).expect(200);
    assertThat(call("validate", code, "pc").outcome()).isEqualTo("403 license_revoked");
  }

  @Test
  void aSilentGatewaysBacklogDoesNotHoldUpAnothersLostNotice() {
    int backlog = 80;
    for (int i = 0; i < backlog; i++) {
      stranger()
          .post("/api/v1/orders", Map.of("productId", productId, "email", email, "gateway", "upay"))
          .expect(201);
    }
    Placed order = order();
    gateway.pay(order.no());
    upay.server.be(StandInServer.Mood.SILENT);
    int before = upay.server.calls();

    world.clock.advance(Duration.ofMinutes(1));

    eventually().until(() -> history(order).text("order/status").equals("paid"));
    assertThat(upay.server.calls() - before).isLessThan(backlog / 2);
  }
}
