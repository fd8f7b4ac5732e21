package dev.latchkey.server.sales.orders.addresses;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.harness.CreditTest;
import io.quarkus.test.junit.QuarkusTest;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What support is told after correcting a paid order. */
@QuarkusTest
class PaidOrderAddressTest extends CreditTest {
  private static final String MOVED = "goods were moved";
  private static final String STAYED = "No license, credits or subscription time moved";

  @Test
  void goodsMoveOnlyWhenTheAddressChanges() {
    String plan = productId + "-plan";
    admin
        .put(
            "/api/v1/admin/products/" + plan,
            """
            {"app": "app", "name": {"en": "Plan"}, "prices": {"CNY": "9"},
             "plan": {"tier": 1, "period": "P1M", "seats": 1}}""")
        .expect(200);

    for (String product : List.of(productId, pack(100, 0), plan)) {
      Placed order = bought(Map.of("productId", product));

      assertThat(outcome(order, email)).as(product).contains(STAYED);
      assertThat(outcome(order, "right." + email)).as(product).contains(MOVED);
    }
  }

  @Test
  void aGiftAndAnAccountsCreditsStay() {
    Placed gift = bought(Map.of("gift", Map.of("email", "friend." + email)));

    assertThat(List.of(gift, buyCredits(100)))
        .allSatisfy(order -> assertThat(outcome(order, "right." + email)).contains(STAYED));
    assertThat(balance(account)).isEqualTo(100);
  }

  private String outcome(Placed order, String address) {
    return admin
        .post("/api/v1/admin/orders/" + order.no() + "/address", Map.of("email", address))
        .expect(200)
        .text("message");
  }
}
