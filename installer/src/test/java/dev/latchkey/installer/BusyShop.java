package dev.latchkey.installer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import dev.latchkey.testing.Http;
import dev.latchkey.testing.Reply;
import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Fills the demo with something for every page to show, in names that are as long as real ones. */
final class BusyShop {
  static final String BUYER = "a.rather.long.address@purchasing.example.com";
  private static final String ADMIN = "/api/v1/admin";

  private final Server demo;
  private final Http admin;
  private final Http sandbox;
  private final List<String> links = new ArrayList<>();

  private BusyShop(Server demo) throws IOException {
    this.demo = demo;
    this.admin = demo.demoAdmin();
    this.sandbox = new Http(demo.sandboxUrl());
  }

  /** Returns the addresses that no page links to. */
  static List<String> fill(Server demo) throws IOException {
    BusyShop shop = new BusyShop(demo);
    shop.sell();
    shop.administer();
    return shop.links;
  }

  private void sell() {
    for (String catalog : List.of("essays", "compute")) {
      admin.post(ADMIN + "/catalogs/" + catalog, Map.of("app", catalog)).expect(200);
    }
    Reply team = soldElsewhere("finder-team");
    String code = team.text("licenseKeys/0");
    Map<String, String> device = Map.of("id", "laptop", "name", "DESKTOP-OF-THE-ACCOUNTS-OFFICE");
    demo.http()
        .post(
            "/api/v1/licenses/activate",
            Map.of("app", "finder-demo", "key", code, "device", device))
        .expect(200);
    demo.http()
        .post(
            "/api/v1/trials",
            Map.of("app", "finder-demo", "device", Map.of("id", "trying", "name", "试用的电脑")))
        .expect(200);
    soldElsewhere("finder-exports");
    soldElsewhere("finder-monthly");
    // The second time, the owner is offered a new code, since a stranger may have made the first.
    for (int i = 0; i < 2; i++) {
      markPaid(
          order(
              Map.of(
                  "productId", "finder-monthly", "email", "new@example.com", "gateway", "epay")));
    }
    String refunded = soldElsewhere("finder-pro").text("orderNo");
    admin
        .post(
            ADMIN + "/orders/" + refunded + "/refund",
            Map.of("reason", "买错了", "amount", "9", "elsewhere", true))
        .expect(200);

    Reply offer = admin.post(ADMIN + "/orders", deal("finder-team")).expect(201);
    links.addAll(
        List.of(
            offer.text("payUrl"),
            offer.text("quoteUrl"),
            "/console/orders/" + offer.text("orderNo") + "/quote"));
    for (String gateway : List.of("epay", "bank")) {
      order(Map.of("productId", "finder-pro", "email", BUYER, "gateway", gateway));
    }
    String job =
        admin
            .get(ADMIN + "/products")
            .json()
            .valueStream()
            .filter(product -> product.has("job"))
            .findFirst()
            .orElseThrow()
            .get("id")
            .asText();
    links.add("/quotes/" + quoteFor(job));
    markPaid(
        order(
            Map.of("productId", job, "quoteId", quoteFor(job), "email", BUYER, "gateway", "epay")));
  }

  private String quoteFor(String job) {
    return demo.http()
        .upload("/api/v1/quotes", Map.of("productId", job), "论文.txt", "春眠不觉晓".getBytes(UTF_8))
        .expect(201)
        .text("id");
  }

  private String order(Map<String, String> body) {
    Reply order = demo.http().post("/api/v1/orders", body).expect(201);
    links.add("/orders/" + order.text("orderNo") + "?token=" + order.text("accessToken"));
    return order.text("orderNo");
  }

  private void markPaid(String orderNo) {
    admin
        .post(ADMIN + "/orders/" + orderNo + "/mark-paid", Map.of("reason", "Saw the receipt"))
        .expect(200);
  }

  private void administer() {
    admin
        .post(ADMIN + "/staff", Map.of("email", "support." + BUYER, "role", "support"))
        .expect(201);
    admin
        .post(
            ADMIN + "/api-keys",
            Map.of("name", "back end", "scopes", List.of("read", "issue", "credits")))
        .expect(201);
    admin
        .post(
            ADMIN + "/licenses",
            Map.of("productId", "finder-pro", "email", "reseller@example.com", "count", 3))
        .expect(201);
    String endpoint =
        admin
            .post(
                ADMIN + "/webhooks",
                Map.of(
                    "url",
                    sandbox.root().resolve("/a/path/that/takes/no/webhooks").toString(),
                    "events",
                    List.of("order.paid")))
            .expect(201)
            .text("id");
    admin.post(ADMIN + "/webhooks/" + endpoint + "/test", Map.of());

    // It ends in a week, so that its owner is sent a reminder.
    LocalDate today = LocalDate.now(ZoneId.of("Asia/Shanghai"));
    String rows =
        "code,email,product,date,expires\nOLD-CODE-123456,%s,finder-team,%s,%s\n"
            .formatted(BUYER, today.minusYears(1), today.plusDays(6));
    String run =
        admin
            .send("POST", ADMIN + "/imports?name=old.csv", "application/octet-stream", rows)
            .text("id");
    await()
        .until(
            () -> admin.get(ADMIN + "/imports/" + run).text("state"),
            state -> !state.equals("running"));
  }

  private Reply soldElsewhere(String product) {
    Map<String, Object> sale = new HashMap<>(deal(product));
    sale.putAll(Map.of("channel", "taobao", "reference", "2027-" + product));
    return admin.post(ADMIN + "/outside-sales", sale).expect(201);
  }

  private static Map<String, Object> deal(String product) {
    return Map.of(
        "productId",
        product,
        "email",
        BUYER,
        "company",
        "上海示例信息技术有限公司",
        "price",
        Map.of("amount", "1980.00", "currency", "CNY"));
  }
}
