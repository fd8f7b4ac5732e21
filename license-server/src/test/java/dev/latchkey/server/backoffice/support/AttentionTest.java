package dev.latchkey.server.backoffice.support;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.latchkey.server.harness.BuyerTest;
import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;

@QuarkusTest
class AttentionTest extends BuyerTest {
  @Test
  void stoppedSalesNeedAttention() {
    admin.put("/api/v1/admin/sales", Map.of("open", false)).expect(200);
    try {
      assertThat(page(admin, "/console").select("#attention").text())
          .contains("Sales are stopped")
          .doesNotContain("Nothing needs attention");
    } finally {
      admin.put("/api/v1/admin/sales", Map.of("open", true)).expect(200);
    }
    assertThat(attention().get("obstacles")).isEmpty();
  }

  @Test
  void aCurrencyThatNoGatewayTakesNeedsAttention() {
    String inFrancs =
        """
        {"app": "app", "name": {"en": "Swiss"}, "prices": {"CHF": "9"}, "license": {"seats": 1}}""";
    admin.put("/api/v1/admin/products/swiss", inFrancs).expect(200);

    assertThat(page(admin, "/console").select("#unbuyable-products a").attr("href"))
        .endsWith("/console/products/swiss");
    assertThat(attention().get("obstacles")).isEmpty();

    admin.put("/api/v1/admin/products/" + productId, inFrancs).expect(200);

    assertThat(page(admin, "/console").select("#attention").text())
        .contains("Nothing can be bought");
  }

  @Test
  void aBounceLeavesTheListWhenItsMailHasArrivedAfterAll() throws IOException {
    world.smtp.refuse("RCPT TO:<" + email, "550 no such user");
    Placed first = bought(Map.of());
    Placed second = bought(Map.of());
    String license = "L" + first.no();
    eventually().until(() -> bounced().size() == 2);
    admin.post("/api/v1/admin/licenses/L" + second.no() + "/replace", Map.of()).expect(200);
    eventually().until(() -> bounced().contains("L" + second.no()));
    world.smtp.recover();

    admin.post("/api/v1/admin/licenses/" + license + "/resend", Map.of()).expect(200);
    eventually().until(() -> !bounced().contains(first.no()));
    assertThat(bounced()).containsExactly("L" + second.no());

    admin.post("/api/v1/admin/orders/" + second.no() + "/resend", Map.of()).expect(200);
    eventually().until(() -> bounced().isEmpty());
    assertThat(page(admin, "/console/customer?email=" + email).select(".trouble")).isEmpty();
  }

  @Test
  void aLongListIsFoldedAndCounted() {
    Placed order = order();
    for (int cents = 1; cents <= 4; cents++) {
      http.get(gateway.noticeUrl(order.no(), Map.of("money", "0.0" + cents)));
    }

    Element list = page(admin, "/console").expectFirst("#rejected-wrong_amount");
    admin.post("/api/v1/admin/notices/dismiss", Map.of("verdict", "wrong_amount")).expect(204);

    assertThat(list.hasAttr("open")).isFalse();
    assertThat(list.select(".count").text()).startsWith(Integer.toString(list.select("tr").size()));
    assertThat(list.select("a[href*=" + order.no() + "]")).hasSize(4);
  }

  private List<String> bounced() {
    return attention()
        .get("mails")
        .valueStream()
        .filter(mail -> mail.get("to").asText().equals(email))
        .map(mail -> mail.get("topic").asText())
        .toList();
  }

  private JsonNode attention() {
    return admin.get("/api/v1/admin/attention").expect(200).json();
  }
}
