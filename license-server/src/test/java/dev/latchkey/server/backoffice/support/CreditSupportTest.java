package dev.latchkey.server.backoffice.support;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.server.sales.accounts.AccountRepository;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class CreditSupportTest extends ServerTest {
  private String unit;

  @BeforeEach
  void sellAPack() {
    unit = "unit-" + productId;
    admin
        .put(
            "/api/v1/admin/products/" + productId,
            """
        {"app": "app", "name": {"en": "Pack"}, "prices": {"CNY": "9.00"},
         "credits": {"unit": "%s", "amount": 100, "bonus": 10}}"""
                .formatted(unit))
        .expect(200);
  }

  @Test
  void thePreviewSaysWhatEachRefundThenTakesBack() {
    Placed order = order();
    assertThat(preview(order, "").outcome()).startsWith("400");
    String account = deliver(order);
    spend(account, 60);

    assertThat(figures(preview(order, ""))).containsExactly(110, 50, 110, 50, 60);
    assertThat(
            page(staff("finance").http(), "/console/customer?focus=" + order.no())
                .select(".refund .shortfall")
                .text())
        .isEqualTo("60");
    assertThat(figures(preview(order, "?amount=1"))).containsExactly(110, 50, 13, 13, 0);
    refund(order, "1");
    awaitBalance(account, 37);

    assertThat(figures(preview(order, "?amount=1")))
        .as("rounded once over both")
        .containsExactly(110, 37, 12, 12, 0);
    refund(order, "1");
    awaitBalance(account, 25);
    assertThat(figures(preview(order, ""))).containsExactly(110, 25, 85, 25, 60);
    for (String wrong : List.of("7.01", "0", "-1", "abc")) {
      assertThat(preview(order, "?amount=" + wrong).expect(400).text("detail")).contains("¥7.00");
    }
  }

  @Test
  void aPlanThatIsUsedUpFallsShortAndOneThatIsWaitingDoesNot() {
    admin
        .put(
            "/api/v1/admin/products/" + productId,
            """
        {"app": "app", "name": {"en": "Plan"}, "prices": {"CNY": "9.00"},
         "plan": {"period": "P1M", "allowances": {"%s": 110}}}"""
                .formatted(unit))
        .expect(200);
    Placed running = order();
    String account = deliver(running);
    Placed renewal = order();
    pay(renewal.no());
    spend(account, 110);

    assertThat(figures(preview(running, ""))).containsExactly(110, 0, 110, 0, 110);
    assertThat(figures(preview(renewal, ""))).containsOnly(0);
    assertThat(page(admin, "/console/accounts/" + account).select(".subscription").text())
        .contains("Subscription: Plan", "Active");
  }

  @Test
  void financeAddsUpTheLedgerForTheChosenDays() {
    Placed order = order();
    String account = deliver(order);
    admin.put("/api/v1/admin/units/" + unit, Map.of("freePerWeek", 5)).expect(200);
    spend(account, 2);
    change(
        "/admin/accounts/" + account + "/wallets/" + unit + "/adjust",
        Map.of("amount", 7, "reason", "sorry"));
    refund(order, "1");
    eventually()
        .untilAsserted(() -> assertThat(finance("")).containsExactly(100, 10, 5, 7, 2, 13, 0, 107));
    assertThat(finance("?from=2001-01-01&to=2001-01-31")).containsExactly(0, 0, 0, 0, 0, 0, 0, 107);
    assertThat(
            page(staff("finance").http(), "/console/finance")
                .select("#credits tr:has(small:matches(^" + unit + "$)) .number")
                .text())
        .isEqualTo("100 10 5 7 2 13 0 107");

    world.clock.advance(Duration.ofDays(7));
    awaitBalance(account, 109);
    eventually()
        .untilAsserted(
            () -> assertThat(finance("")).containsExactly(100, 10, 10, 7, 2, 13, 3, 109));
  }

  @Test
  void theSearchBoxAndTheCustomerPageLeadToAccounts() {
    String external = admin.post("/api/v1/accounts", Map.of("externalId", unit)).text("id");
    String colleague = exempt("only-" + email, "colleague");
    assertThat(landing(unit))
        .isEqualTo("/shop/console/accounts/" + external)
        .isEqualTo(landing(external));
    assertThat(landing("Only-" + email)).isEqualTo("/shop/console/accounts/" + colleague);

    Placed order = order();
    page(admin, "/console/customer?focus=" + order.no());
    assertThat(admin.get("/api/v1/admin/accounts?query=" + email).json())
        .as("looking opens no account")
        .isEmpty();
    String own = deliver(order);
    http.post(
            "/api/v1/orders",
            Map.of(
                "productId", productId, "email", email, "gateway", "epay", "accountId", external))
        .expect(201);
    assertThat(landing(email)).startsWith("/shop/console/customer");
    Document customer = page(admin, "/console/customer?email=" + email);
    assertThat(customer.select("#accounts a").eachAttr("href"))
        .containsExactly("/shop/console/accounts/" + own, "/shop/console/accounts/" + external);
    assertThat(customer.select(".order .tags span").eachText())
        .containsOnly("Pack", "100 " + unit + " + 10 bonus");
  }

  @Test
  void theCreditsPageShowsEachRoleItsParts() {
    exempt(email, "<b>" + unit);
    String path = "/console/credits?query=" + email;
    String parts = "#new-unit, #new-meter, #whitelist, #exempt";
    assertThat(page(admin, path).select(parts).eachAttr("id"))
        .containsExactly("new-unit", "new-meter", "whitelist", "exempt");
    assertThat(page(staff("support").http(), path).select(parts).eachAttr("id"))
        .containsExactly("whitelist", "exempt");
    Document finance = page(staff("finance").http(), path);
    assertThat(finance.select(parts).eachAttr("id")).containsExactly("whitelist");
    assertThat(finance.select("#whitelist td.wide").text()).isEqualTo("<b>" + unit);
    assertThat(finance.select("main form.api")).isEmpty();
  }

  @Test
  void theWhitelistIsPagedWithinASearch() {
    String reason = "batch-" + unit + "-x";
    for (int i = 0; i <= AccountRepository.PAGE; i++) {
      exempt(i + "-" + email, reason);
    }
    Document first = page(admin, "/console/credits?query=" + reason);
    Document second = page(admin, next(first));
    assertThat(first.select("#whitelist td a")).hasSize(AccountRepository.PAGE);
    assertThat(second.select("#whitelist td a").eachText())
        .hasSize(1)
        .doesNotContainAnyElementsOf(first.select("#whitelist td a").eachText());
    assertThat(second.select("#whitelist [rel]").eachAttr("rel")).containsExactly("prev");
  }

  @Test
  void anAccountsLedgerIsFilteredPagedAndLinked() {
    Placed order = order();
    String account = deliver(order);
    String owner = exempt("owner-" + email, "author");
    admin.put("/api/v1/admin/meters/" + unit, Map.of("unit", unit, "credits", 1)).expect(200);
    for (int i = 0; i < 51; i++) {
      change("/meters/" + unit + "/spend", Map.of("accountId", account, "ownerId", owner));
    }
    String path = "/console/accounts/" + account;
    Document uses = page(admin, path + "?kind=use&unit=" + unit);
    assertThat(uses.select("#wallet-" + unit + " .balance").text()).isEqualTo("59");
    assertThat(uses.select("#ledger td a").eachAttr("href"))
        .hasSize(50)
        .containsOnly("/shop/console/accounts/" + owner);
    assertThat(page(admin, next(uses)).select("#ledger td.number").text()).isEqualTo("-1 109");

    Document bought = page(staff("finance").http(), path + "?kind=purchase");
    assertThat(bought.select("#ledger td a").eachAttr("href"))
        .containsExactly("/shop/console/customer?focus=" + order.no());
    assertThat(bought.select("main form.api")).isEmpty();
    assertThat(page(admin, path + "?to=2001-01-01").select("#ledger td")).isEmpty();
    assertThat(page(admin, "/console/accounts/" + owner).select("#standing").text())
        .contains("Whitelist author");
    admin.get(path + "?kind=nonsense").expect(400);
    admin.get("/console/accounts/nobody").expect(404);
  }

  private String deliver(Placed order) {
    pay(order.no());
    String account =
        eventually()
            .until(
                () -> admin.get("/api/v1/admin/accounts?query=" + email).text("0/id"),
                id -> !id.isEmpty());
    awaitBalance(account, 110);
    return account;
  }

  private void awaitBalance(String account, int balance) {
    eventually()
        .untilAsserted(
            () ->
                assertThat(
                        admin
                            .get("/api/v1/accounts/" + account + "/wallets/" + unit)
                            .json()
                            .get("balance")
                            .asInt())
                    .isEqualTo(balance));
  }

  private void spend(String account, int amount) {
    change("/accounts/" + account + "/wallets/" + unit + "/spend", Map.of("amount", amount));
  }

  private void refund(Placed order, String amount) {
    change("/admin/orders/" + order.no() + "/refund", Map.of("amount", amount, "reason", "asked"));
  }

  private void change(String path, Object body) {
    admin
        .with("Idempotency-Key", UUID.randomUUID().toString())
        .post("/api/v1" + path, body)
        .expect(200);
  }

  private String exempt(String account, String reason) {
    return admin
        .post("/api/v1/admin/whitelist", Map.of("account", account, "reason", reason))
        .expect(200)
        .text("id");
  }

  private String landing(String query) {
    return admin
        .submit("/console/search", Map.of("query", query))
        .expect(200)
        .header("HX-Redirect");
  }

  private Reply preview(Placed order, String query) {
    return admin.get("/api/v1/admin/orders/" + order.no() + "/refund-preview" + query);
  }

  private List<Integer> finance(String query) {
    JsonNode row =
        admin
            .get("/api/v1/admin/finance" + query)
            .expect(200)
            .json()
            .get("credits")
            .valueStream()
            .filter(each -> each.get("unit").asText().equals(unit))
            .findFirst()
            .orElseThrow();
    return numbers(
        row, "sold", "bonus", "allowance", "manual", "used", "refunded", "lapsed", "outstanding");
  }

  private static List<Integer> figures(Reply preview) {
    return numbers(
        preview.expect(200).json().at("/credits/0"),
        "granted",
        "unspent",
        "due",
        "takenBack",
        "shortfall");
  }

  private static List<Integer> numbers(JsonNode row, String... names) {
    return Stream.of(names).map(name -> row.get(name).asInt()).toList();
  }

  private static Document page(Http viewer, String path) {
    return Jsoup.parse(viewer.get(path).expect(200).body());
  }

  /** The link to the next page, as the proxy in front would pass it on. */
  private static String next(Document page) {
    return page.select("[rel=next]").attr("href").replaceAll("^/shop|#.*", "");
  }
}
