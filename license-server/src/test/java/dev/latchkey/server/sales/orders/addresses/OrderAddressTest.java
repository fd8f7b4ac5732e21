package dev.latchkey.server.sales.orders.addresses;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.harness.CouponFixture;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;

@QuarkusTest
class OrderAddressTest extends CouponFixture {
  @Test
  void anUnpaidOrderIsDeliveredToItsCorrectedAddress() {
    Placed order = order();
    String right = "right." + email;
    assertThat(correct(order.no(), email).expect(400).text("field")).isEqualTo("email");

    assertThat(correct(order.no(), right).expect(200).text("order/status")).isEqualTo("pending");
    pay(order.no()).expect(200);

    assertThat(awaitMail(right, 1).get(0).text()).contains(read(order).text("licenseKey"));
    assertThat(mailTo(email)).isEmpty();
    assertThat(customer(right).json().get("licenses")).hasSize(1);
    assertThat(customer(right).body()).contains("changed from " + email + " to " + right);
  }

  @Test
  void aPaymentAtTheSameMomentEndsAtTheCorrectedAddressEitherWay() {
    for (int round = 0; round < 6; round++) {
      Placed order = order();
      String right = round + "." + email;
      gateway.pay(order.no());

      CompletableFuture<Reply> notice =
          CompletableFuture.supplyAsync(() -> http.get(gateway.noticeUrl(order.no())));
      if (round == 0) {
        notice.join();
      }
      correct(order.no(), right).expect(200);
      notice.join().expect(200);

      assertThat(customer(right).json().get("licenses")).hasSize(1);
      assertThat(awaitMail(right, 1).get(0).text()).contains(read(order).text("licenseKey"));
    }
    assertThat(customer(email).json().get("licenses")).isEmpty();
  }

  @Test
  void aCouponsUseMovesWithTheOrder() {
    coupon("{\"percent\": 50, \"perBuyer\": 1, \"maxUses\": 5}").expect(200);
    Reply placed = place().expect(201);
    String right = "right." + email;

    correct(placed.text("orderNo"), right).expect(200);
    settle(placed);

    assertRefused(place("email", right), "1");
    place().expect(201);
    assertThat(counted("uses") + " " + counted("reserved")).isEqualTo("1 1");
  }

  @Test
  void aCorrectionIsNoWayAroundACouponsLimit() {
    coupon("{\"percent\": 50, \"perBuyer\": 1}").expect(200);
    settle(place());
    String second = place("email", "other." + email).expect(201).text("orderNo");

    Reply refused = correct(second, email.replace("@", "+again@"));

    assertRefused(refused, "may not use the coupon");
    assertThat(refused.text("field")).isEqualTo("email");
    correct(second, "other." + email.replace("@", "+tag@")).expect(200);
  }

  @Test
  void anOlderTabCannotUndoACorrection() {
    Placed order = order();
    Element form =
        page(admin, "/console/customer?focus=" + order.no()).expectFirst(".order .correct form");
    Http tab = admin.with("If-Match", form.attr("data-revision"));
    String route = "/api/v1/admin/orders/" + order.no() + "/address";
    assertThat(form.attr("hx-post")).endsWith(route);

    tab.post(route, Map.of("email", "first." + email)).expect(200);

    assertThat(tab.post(route, Map.of("email", "second." + email)).text("code"))
        .isEqualTo("edit_conflict");
    assertThat(history(order).text("order/email")).isEqualTo("first." + email);
  }

  private Reply correct(String orderNo, String address) {
    return admin.post("/api/v1/admin/orders/" + orderNo + "/address", Map.of("email", address));
  }

  private Reply customer(String address) {
    return admin.get("/api/v1/admin/customer?email=" + address).expect(200);
  }
}
