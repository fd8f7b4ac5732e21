package dev.latchkey.server.sales.orders.checkout;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@QuarkusTest
class CheckoutTest extends ServerTest {
  @Test
  void thePriceIsTheCatalogsAndTheLinksSurviveABasePath() {
    Map<String, String> cheeky = new HashMap<>(purchase());
    cheeky.put("amount", "0.01");
    Reply reply = http.post("/api/v1/orders", cheeky).expect(201);
    assertThat(URI.create(reply.text("payUrl")))
        .hasPath("/submit.php")
        .hasParameter("money", "9.90")
        .hasParameter("type", "alipay")
        .hasParameter("notify_url", "http://localhost/shop/pay/notify/epay")
        .hasParameter("return_url", "http://localhost/shop/pay/return/" + reply.text("orderNo"));
    assertThat(reply.text("payUrl")).doesNotContain(reply.text("accessToken"));
  }

  @Test
  void concurrentRepeatsOfASubmitMakeOneOrder() throws Exception {
    Http repeating = http.with("Idempotency-Key", UUID.randomUUID().toString());
    List<String> replies =
        Machine.race(10, i -> repeating.post("/api/v1/orders", purchase()).expect(201).body());
    assertThat(Set.copyOf(replies)).hasSize(1);
    assertThat(admin.get("/api/v1/admin/orders?email=" + email).json()).hasSize(1);
  }

  @Test
  void aGuessableKeyRepeatsTheOrderButGivesNoAccessToIt() {
    Reply first = http.with("Idempotency-Key", "1001").post("/api/v1/orders", purchase());
    Reply guess =
        stranger().with("Idempotency-Key", "1001").post("/api/v1/orders", purchase()).expect(201);
    String no = first.text("orderNo");
    String token = first.text("accessToken");

    assertThat(guess.text("orderNo")).isEqualTo(no);
    assertThat(guess.text("payUrl")).isEqualTo(first.text("payUrl"));
    assertThat(guess.body()).doesNotContain(token);
    gateway.submit(URI.create(guess.text("payUrl")));
    pay(no).expect(200);
    String code = http.bearer(token).get("/api/v1/orders/" + no).text("licenseKey");
    for (String path : List.of("/orders/" + no + "/pay", "/pay/return/" + no)) {
      Reply hop = stranger().get(path).expect(303);
      assertThat(hop.headers().toString()).doesNotContain(token);
      assertThat(stranger().get(URI.create(hop.header("Location"))).expect(200).body())
          .doesNotContain(code, token);
    }
  }

  @Test
  void anotherAccountsKeyIsRefusedThoughBothCallThemselvesMe() {
    Map<String, String> body = new HashMap<>(purchase());
    body.put("accountId", "me");
    Map<String, Object> device = Map.of("app", "app", "device", Map.of("id", email));
    Http buyer =
        http.bearer(http.post("/api/v1/sign-in/device", device).text("token"))
            .with("Idempotency-Key", "1001");
    Http other =
        http.bearer(http.post("/api/v1/sign-in/device", device).text("token"))
            .with("Idempotency-Key", "1001");
    String token = buyer.post("/api/v1/orders", body).expect(201).text("accessToken");

    assertThat(other.post("/api/v1/orders", body).text("code")).isEqualTo("key_reused");
    assertThat(buyer.post("/api/v1/orders", body).text("accessToken")).isEqualTo(token);
  }

  @Test
  void theVendorsBackEndMayRepeatWithAShortKey() {
    Map<String, String> body = new HashMap<>(purchase());
    body.put("accountId", admin.post("/api/v1/accounts", Map.of("externalId", email)).text("id"));
    Http backEnd = admin.with("Idempotency-Key", "1001");
    String token = backEnd.post("/api/v1/orders", body).expect(201).text("accessToken");

    assertThat(backEnd.post("/api/v1/orders", body).text("accessToken")).isEqualTo(token);
    assertThat(http.with("Idempotency-Key", "1001").post("/api/v1/orders", body).body())
        .doesNotContain(token);
  }

  @Test
  void theOlderPageKeepsItsOrderForAnotherWayAndAStrangerCannotChangeIt() {
    Map<String, String> body = new HashMap<>(Map.of("productId", productId, "email", email));
    String no = http.post("/api/create-order", body).expect(200).text("orderNo");
    body.put("paymentType", "wxpay");

    assertThat(http.post("/api/create-order", body).text("orderNo")).isEqualTo(no);
    assertThat(stranger().post("/api/create-order", body).text("orderNo")).isNotEqualTo(no);
  }

  @Test
  void knowingABuyersAddressGivesNoAccessToTheirOrder() {
    Placed victim = order();
    Placed snoop = order();
    pay(victim.no());
    assertThat(read(snoop).json().has("licenseKey")).isFalse();
    assertThat(http.bearer(snoop.token()).get("/api/v1/orders/" + victim.no()).outcome())
        .isEqualTo("401 unauthorized");
    assertThat(http.get("/api/v1/orders/" + victim.no()).outcome()).isEqualTo("401 unauthorized");
  }

  @Test
  void anOrderKeepsTheProductAsItWasBought() {
    Placed order = order();
    admin
        .put(
            "/api/v1/admin/products/" + productId,
            """
        {"app": "app", "name": {"en": "Less"}, "prices": {"CNY": "500"}, "license": {"seats": 1}, "onSale": false}""")
        .expect(200);
    assertThat(pay(order.no()).body()).isEqualTo("success");
    assertThat(call("activate", read(order).text("licenseKey"), "pc").claims().get("features"))
        .hasToString("[\"pdf\"]");
    assertThat(http.post("/api/v1/orders", purchase()).outcome())
        .isEqualTo("409 product_not_on_sale");
  }

  @ParameterizedTest
  @CsvSource({
    "email, nobody, 400 email_invalid",
    "productId, nothing, 404 product_unknown",
    "gateway, dormant, 400 gateway_unavailable",
    "gateway, '', 400 invalid_request",
    "method, alipay&trade_status=TRADE_SUCCESS, 400 invalid_request",
    "method, cash, 400 gateway_unavailable"
  })
  void refusesABadPurchase(String field, String value, String outcome) {
    Map<String, String> body = new HashMap<>(purchase());
    body.put(field, value);
    assertThat(http.post("/api/v1/orders", body).outcome()).isEqualTo(outcome);
  }
}
