package dev.latchkey.server.ui.console.support;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.harness.BuyerTest;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;

@QuarkusTest
class SupportFormsTest extends BuyerTest {
  private static final String API = "/api/v1/admin";

  @Test
  void anOlderTabCannotUndoAChangeToALicense() {
    Placed order = bought(Map.of());
    String license = API + "/licenses/L" + order.no();
    Document page = page(admin, "/console/customer?email=" + email);

    tab(page, ".adjust").post(license + "/adjust", Map.of("seats", 3)).expect(200);
    tab(page, ".correct").post(license + "/resend", Map.of("email", "a." + email)).expect(200);

    assertThat(
            List.of(
                tab(page, ".adjust").post(license + "/adjust", Map.of("seats", 2)),
                tab(page, ".edit-features")
                    .post(license + "/adjust", Map.of("features", List.of())),
                tab(page, ".correct").post(license + "/resend", Map.of("email", "b." + email))))
        .allMatch(reply -> reply.text("code").equals("edit_conflict"));
    Reply now = admin.get(license);
    assertThat(now.text("seats") + " " + now.text("email")).isEqualTo("3 a." + email);
  }

  @Test
  void refusalsNameTheirFieldsInTheFormsWords() {
    Placed order = bought(Map.of());
    String license = API + "/licenses/L" + order.no();
    admin.post(license + "/adjust", Map.of("validThrough", "2999-01-01")).expect(200);

    assertBeside("validThrough", admin.post(license + "/adjust", Map.of("validThrough", "")));
    assertBeside(
        "amount",
        admin.post(
            API + "/orders/" + order.no() + "/refund", Map.of("amount", "99", "reason", "r")));
    assertBeside("price.amount", sell("price", Map.of("amount", "1,5", "currency", "CNY")));
    assertBeside("channel", sell("channel", "my shop"));
    assertBeside("key", sell("key", "ABCD"));
    sell("note", "first").expect(201);
    assertBeside("reference", sell("note", "second"));
  }

  @Test
  void anOutsideSaleOffersItsChoicesAndIsToldInWords() {
    String no =
        sell("price", Map.of("amount", "￥１,２９９", "currency", "CNY")).expect(201).text("orderNo");

    Document form = page(admin, "/console/outside-sale");
    assertThat(form.select("#channels option").eachAttr("value")).contains("xianyu");
    assertThat(form.select("select[name=price.currency] option").eachText())
        .startsWith("CNY")
        .contains("EUR");
    assertThat(page(admin, "/console/customer?lang=zh&focus=" + no).select("#timeline").text())
        .contains("专业版 × 1，总价 ¥1299.00，渠道 xianyu");
  }

  @Test
  void theTimelineNamesTheWayToPayAndLabelsItsNumbers() {
    Placed order = bought(Map.of());

    assertThat(page(admin, "/console/customer?email=" + email).select("#timeline").text())
        .contains("Order " + order.no() + " · Alipay via 易支付 · Trade number ");
  }

  @Test
  void aBadDateStandsBesideTheLedgersFilter() {
    Document page =
        Jsoup.parse(
            admin.get("/console/accounts/" + account + "?from=2026-13-01").expect(400).body());

    assertThat(page.select("#ledger [name=from] + .error").text()).startsWith("Enter a date");
  }

  private Http tab(Document page, String action) {
    return admin.with(
        "If-Match", page.expectFirst(".license " + action + " form").attr("data-revision"));
  }

  private Reply sell(String field, Object value) {
    Map<String, Object> body = new HashMap<>();
    body.put("channel", "xianyu");
    body.put("reference", productId);
    body.put("productId", productId);
    body.put("email", email);
    body.put("price", Map.of("amount", "5", "currency", "CNY"));
    body.put(field, value);
    return admin.post(API + "/outside-sales", body);
  }

  private static void assertBeside(String field, Reply reply) {
    assertThat(reply.expect(400).text("field")).isEqualTo(field);
    assertThat(reply.text(reply.json().has("hint") ? "hint" : "detail"))
        .doesNotStartWith(field)
        .doesNotContain("ISO", "perpetual", "request");
  }
}
