package dev.latchkey.server.sales.orders.checkout;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Paying for one order in more than one way. */
@QuarkusTest
class SwitchingTest extends ServerTest {
  @Test
  void theNewWayPaysAndTheSameWayAgainStartsNothing() throws Exception {
    Placed order = order();

    assertThat(Machine.race(5, i -> switchTo(order, "wxpay").text("payUrl")).stream().distinct())
        .singleElement()
        .satisfies(
            link -> assertThat(URI.create(link)).hasParameter("out_trade_no", order.no() + "01"));
    gateway.submit(URI.create(switchTo(order, "wxpay").text("payUrl")));
    pay(order.no() + "01").expect(200);

    assertThat(read(order).text("status")).isEqualTo("paid");
    assertThat(history(order).text("order/method")).isEqualTo("wxpay");
    assertThat(history(order).json().findValuesAsText("verdict")).contains("paid");
    assertThat(switchTo(order, "qqpay").outcome()).isEqualTo("409 order_not_payable");
  }

  @Test
  void ofTwoPaidAttemptsOneIsDeliveredAndTheOtherFlaggedEvenWithItsNoticeLost() {
    Placed order = order();
    gateway.submit(URI.create(switchTo(order, "wxpay").text("payUrl")));
    pay(order.no()).expect(200);
    String code = read(order).text("licenseKey");

    gateway.pay(order.no() + "01");
    eventually()
        .until(
            () -> {
              world.clock.advance(Duration.ofSeconds(10));
              return history(order).json().at("/order/payments").size() == 2;
            });

    assertThat(history(order).json().findValuesAsText("refundDue"))
        .containsExactly("false", "true");
    assertThat(history(order).text("order/method")).isEqualTo("alipay");
    admin
        .post(
            "/api/v1/admin/orders/" + order.no() + "/refund",
            Map.of("tradeNo", history(order).text("order/payments/1/tradeNo"), "reason", "twice"))
        .expect(200);
    assertThat(gateway.refunded(order.no() + "01")).isEqualByComparingTo("9.90");
    call("activate", code, "pc").expect(200);
  }

  @Test
  void onlyTheBuyerSwitchesAndNotWithoutEnd() {
    Placed order = order();
    http.post("/api/v1/orders/" + order.no() + "/payment", Map.of("gateway", "epay")).expect(401);
    assertThat(switchTo(order, "cheque").outcome()).isEqualTo("400 gateway_unavailable");

    IntStream.range(1, 20)
        .forEach(i -> switchTo(order, i % 2 == 0 ? "alipay" : "wxpay").expect(200));

    assertThat(switchTo(order, "qqpay").text("detail")).contains("20 tries");
  }

  private Reply switchTo(Placed order, String method) {
    return http.bearer(order.token())
        .post(
            "/api/v1/orders/" + order.no() + "/payment",
            Map.of("gateway", "epay", "method", method));
  }
}
