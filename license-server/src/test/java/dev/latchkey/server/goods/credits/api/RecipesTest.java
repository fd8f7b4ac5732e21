package dev.latchkey.server.goods.credits.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.latchkey.server.harness.CreditTest;
import dev.latchkey.server.harness.UpayStandIn;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.Test;

/** Follows the recipes of docs/guides/selling-credits.md, on the ready catalogs. */
@QuarkusTest
class RecipesTest extends CreditTest {
  @Test
  void payPerDownload() {
    load("downloads");
    nextWeek();
    Http app =
        http.bearer(
            http.post(
                    "/api/v1/sign-in/device",
                    Map.of("app", "downloads-app", "device", Map.of("id", email)))
                .text("token"));
    account = app.get(wallet("me")).text("accountId");

    assertThat(
            Stream.generate(
                    () -> keyed(app).post(wallet("me") + "/spend", "{\"amount\": 1}").status())
                .limit(3))
        .containsExactly(200, 200, 402);
    assertThat(
            http.get("/api/v1/apps/downloads-app/offers?unit=downloads")
                .json()
                .get("products")
                .findValuesAsText("price"))
        .containsExactly("¥5.00", "¥9.00", "¥20.00");
    buyFor(app, account, "downloads-20");
    assertThat(read(buyFor(app, account, "basic-monthly")).text("licenseKey")).isNotEmpty();
    eventually().until(() -> balance(account) == 70);
    keyed(app).post(wallet("me") + "/spend", "{\"amount\": 21}").expect(200);

    Reply left = app.get(wallet("me"));
    assertThat(left.text("purchased") + "+" + left.text("plan")).isEqualTo("0+49");
    assertThat(offered("downloads-app", "/plan/allowances/downloads"))
        .contains("15.00 50", "99.00 600", "69.00 1000", "499.00 12000");
  }

  @Test
  void paidPosts() throws IOException {
    load("posts");
    assertThat(offered("posts-app", "/credits/amount")).containsExactly("10.00 1", "100.00 15");
    keyed(admin).post(wallet(account) + "/holds", "{\"amount\": 1}").expect(402);
    try (UpayStandIn upay = new UpayStandIn(world.clock, 1)) {
      admin
          .put("/api/v1/admin/settings/upay", upay.settings(Map.of("UPAY_CURRENCY", "USDT")))
          .expect(200);
      Reply placed =
          http.post(
                  "/api/v1/orders",
                  Map.of(
                      "productId",
                      "posts-15",
                      "email",
                      email,
                      "gateway",
                      "upay",
                      "accountId",
                      account))
              .expect(201);
      assertThat(placed.json().path("payment").toString()).contains("\"100.00\"", "USDT-TRC20");
      upay.pay(placed.text("orderNo"));
      http.post("/pay/notify/upay", upay.callback(placed.text("orderNo"), Map.of())).expect(200);
    } finally {
      admin.put("/api/v1/admin/settings/upay", "{}");
    }

    assertThat(endHold(hold(1), "release", "{}").text("balance")).isEqualTo("15");
    assertThat(endHold(hold(1), "commit", "{}").text("balance")).isEqualTo("14");
  }

  @Test
  void aiCompute() {
    load("compute");
    assertThat(offered("compute-app", "/credits/bonus"))
        .containsExactlyInAnyOrder("10.00 10", "45.00 100", "80.00 300", "150.00 800");
    String owner = newAccount();
    buyFor(http, account, "compute-100");
    buyFor(http, owner, "compute-500");
    Map<String, String> both = Map.of("accountId", account, "ownerId", owner);

    Reply held =
        keyed(admin)
            .post(
                "/api/v1/meters/chat-large/holds", Map.of("accountId", account, "quantity", 8_000));
    assertThat(held.text("available")).isEqualTo("70");
    assertThat(endHold(held.text("holdId"), "commit", "{\"quantity\": 1001}").text("charged"))
        .isEqualTo("6");
    assertThat(charge("chat-small", Map.of("accountId", account, "quantity", 1)))
        .isEqualTo(account + " 1");
    assertThat(charge("tool", both)).isEqualTo(account + " 2");
    assertThat(charge("agent-user", both)).isEqualTo(account + " 10");
    assertThat(charge("agent-owner", both)).isEqualTo(owner + " 10");
    assertThat(charge("agent-user-or-owner", both)).isEqualTo(account + " 10");
    assertThat(charge("agent-user-or-owner", Map.of("ownerId", owner))).isEqualTo(owner + " 10");
    assertThat(charge("agent-free", both)).isEqualTo(account + " 0");
    keyed(admin).post("/api/v1/meters/agent-free/spend", "{}").expect(204);
    keyed(admin).post("/api/v1/meters/agent-user/spend", Map.of("ownerId", owner)).expect(400);
    keyed(admin).post("/api/v1/meters/chat-small/spend", both).expect(400);

    assertThat(List.of(balance(account), balance(owner))).containsExactly(81L, 580L);
    JsonNode paidByOwner = ledger(owner).get(2);
    assertThat(paidByOwner.path("source").asText() + paidByOwner.path("relatedAccount").asText())
        .isEqualTo("agent-owner" + account);
    assertThat(
            admin
                .post(
                    "/api/v1/meters/chat-large/check",
                    Map.of("accountId", account, "quantity", 16_201))
                .text("allowed"))
        .isEqualTo("false");
  }

  /** Twice, since the second load must overwrite nothing. */
  private void load(String catalog) {
    unit = catalog;
    String route = "/api/v1/admin/catalogs/" + catalog;
    assertThat(
            admin.post(route, Map.of("app", catalog + "-app")).expect(200).json().path("products"))
        .isNotEmpty();
    assertThat(admin.post(route, Map.of("app", "another")).expect(200).json().findValues("unit"))
        .isEmpty();
  }

  private List<String> offered(String app, String field) {
    return StreamSupport.stream(http.get("/api/v1/products").json().spliterator(), false)
        .filter(product -> product.path("app").asText().equals(app))
        .map(
            product ->
                product.path("prices").elements().next().asText()
                    + " "
                    + product.at(field).asText())
        .toList();
  }

  private String charge(String meter, Map<String, ?> usage) {
    Reply reply = keyed(admin).post("/api/v1/meters/" + meter + "/spend", usage).expect(200);
    return reply.text("accountId") + " " + reply.text("charged");
  }
}
