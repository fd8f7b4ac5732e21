package dev.latchkey.server.harness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.testing.Reply;
import java.net.URI;
import java.util.HashMap;
import java.util.Map;

/** Tests that order with a coupon. Each test's coupon has its product's id as the code. */
public abstract class CouponFixture extends BuyerTest {

  protected Reply coupon(String terms) {
    return admin.put("/api/v1/admin/coupons/" + productId, terms);
  }

  protected String counted(String field) {
    return admin.get("/api/v1/admin/coupons/" + productId).expect(200).text(field);
  }

  /** An order's body with the coupon, and these names and values. */
  protected Map<String, Object> body(Object... changes) {
    Map<String, Object> body = new HashMap<>(purchase());
    body.put("coupon", productId);
    for (int i = 0; i < changes.length; i += 2) {
      body.put((String) changes[i], changes[i + 1]);
    }
    return body;
  }

  protected Reply place(Object... changes) {
    return http.post("/api/v1/orders", body(changes));
  }

  protected Reply price(Object... changes) {
    return http.post("/api/v1/prices", body(changes));
  }

  protected void settle(Reply placed) {
    gateway.submit(URI.create(placed.expect(201).text("payUrl")));
    pay(placed.text("orderNo")).expect(200);
  }

  protected Reply stateOf(Reply placed) {
    return http.bearer(placed.text("accessToken")).get("/api/v1/orders/" + placed.text("orderNo"));
  }

  protected static void assertRefused(Reply reply, String reason) {
    assertThat(reply.expect(400).text("code")).isEqualTo("coupon_refused");
    assertThat(reply.text("detail")).contains(reason);
  }
}
