package dev.latchkey.installer;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dev.latchkey.installer.Chromium.loading;
import static dev.latchkey.testing.Prerequisite.CHROMIUM;

import com.microsoft.playwright.Dialog;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.SelectOption;
import dev.latchkey.sandbox.Sandbox;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Lengthy;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Needs;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Selling credits and supporting their buyer, in a browser. */
@Needs(CHROMIUM)
@Lengthy
class CreditsConsoleIT {
  @TempDir Path folder;

  @Test
  void theOwnerSetsUpCreditsThenAdjustsAndRefundsThem() throws Exception {
    int port = Machine.freePort();
    URI root = URI.create("http://127.0.0.1:" + port);
    try (Sandbox sandbox = Sandbox.start(new Sandbox.Options(0, root, "finder"));
        Server server = Server.start("serve", folder, port, Server.settingsFor(sandbox));
        Chromium chromium = new Chromium()) {
      Page page = FirstSale.make(server, sandbox).signIn(chromium.laptop("en-US"));
      List<String> complaints = new ArrayList<>();
      page.onPageError(complaints::add);
      page.onConsoleMessage(message -> complaints.add(message.text()));
      page.onDialog(Dialog::accept);

      page.navigate(root + "/console/products?new=catalog");
      addProducts(page, server.admin());
      page.navigate(root + "/console/credits");
      setRules(page, server.admin());
      buy(server, "pack");
      buy(server, "gold");
      support(page);
      page.navigate(root + "/console/finance");
      assertThat(page.locator("#credits")).containsText("Outstanding now");
      look(page, "finance", "h1");
      Assertions.assertThat(complaints).isEmpty();
    }
  }

  private static void addProducts(Page page, Http admin) {
    page.check("[name=id][value=compute]");
    submit(page, ".save");
    assertThat(page.locator("#toast")).hasText("Added products: 4, units: 1, meters: 7.");
    follow(page, "#new-product", "#new-pack");
    page.selectOption("select[name='credits.unit']", new SelectOption().setLabel("A new unit…"));
    fill(
        page,
        "#product input",
        Map.of(
            "id",
            "pack",
            "name.en",
            "Twenty",
            "prices.CNY",
            "10",
            "credits.unit",
            "prints",
            "credits.amount",
            "20"));
    page.selectOption(".pair select", "USDT");
    page.fill(".pair input", "1.5");
    submit(page, ".save");
    follow(page, "h1 a", "#new-product", "#new-plan");
    fill(
        page,
        "#product ",
        Map.of("id", "gold", "name.en", "Gold", "prices.CNY", "99", "plan.grace", "3"));
    page.selectOption("[name='plan.period']", "P1Y");
    page.fill("[data-entry=prints]", "600");
    submit(page, ".save");

    String before = admin.get("/api/v1/admin/products").body();
    Assertions.assertThat(before)
        .contains(
            "\"USDT\":\"1.50\"",
            "\"prints\":600",
            "\"period\":\"P1Y\"",
            "\"grace\":\"P3D\"",
            "\"bonus\":800");
    for (String product : List.of("#product-pack", "#product-gold")) {
      follow(page, "h1 a", product + " a");
      submit(page, ".save");
    }
    Assertions.assertThat(admin.get("/api/v1/admin/products").body())
        .as("saved unchanged")
        .isEqualTo(before);
    look(page, "products", "#product summary");
  }

  private static void setRules(Page page, Http admin) {
    follow(page, "#unit-prints a");
    fill(page, "#unit ", Map.of("name.zh", "打印次数", "name.en", "Prints", "freePerWeek", "2"));
    page.selectOption("[name=order]", "plan,free,purchased,");
    submit(page, ".save");
    follow(page, "#unit-prints a");
    assertThat(page.locator("[name=order]")).hasValue("plan,free,purchased,");
    follow(page, "h1 a", "#new-meter");
    page.selectOption("[name=unit]", "prints");
    fill(page, "#meter ", Map.of("id", "print", "credits", "3", "per", "1,000"));
    submit(page, ".save");
    assertThat(page.locator("#meter-print")).containsText("3 Prints per 1000");
    open(page, "#exempt", Map.of("account", "tester@example.com", "reason", "Tests each release"));
    submit(page, "#exempt");
    look(page, "rules", "#exempt summary");
    submit(page, "#whitelist table");
    Assertions.assertThat(admin.get("/api/v1/admin/whitelist").json()).isEmpty();
  }

  private static void buy(Server server, String product) {
    String no =
        server
            .http()
            .post(
                "/api/v1/orders",
                Map.of("productId", product, "email", "li@example.com", "gateway", "epay"))
            .expect(201)
            .text("orderNo");
    server
        .admin()
        .post("/api/v1/admin/orders/" + no + "/mark-paid", Map.of("reason", "Bank transfer"))
        .expect(200);
  }

  private static void support(Page page) {
    page.fill("#query", "li@example.com");
    loading(page, () -> page.press("#query", "Enter"));
    loading(page, () -> page.click("#accounts a"));
    assertThat(page.locator("#wallet-prints .balance")).hasText("622");
    open(page, "#wallet-prints", Map.of("amount", "-617", "reason", "Used offline"));
    submit(page, "#wallet-prints");
    assertThat(page.locator("#wallet-prints .balance")).hasText("5");
    look(page, "account", "#wallet-prints summary");
    open(page, ".subscription", Map.of("reason", "Asked by phone"));
    submit(page, ".subscription");
    assertThat(page.locator(".subscription .badge")).hasText("Cancelled");
    submit(page, ".subscription");
    assertThat(page.locator(".subscription .badge")).hasText("Active");

    page.selectOption("#ledger [name=kind]", "purchase");
    submit(page, "#ledger");
    loading(page, () -> page.click("#ledger td a"));
    String pack = ".order:has-text('Twenty') .refund";
    look(page, "refund", pack + " summary");
    assertThat(page.locator(pack + " .shortfall")).hasText("15");
    page.fill(pack + " [name=amount]", "5");
    assertThat(page.locator(pack + " .shortfall")).hasText("5");
    page.fill(pack + " [name=reason]", "Half back");
    page.check(pack + " [name=elsewhere]");
    submit(page, pack);
    assertThat(page.locator("#timeline")).containsText("Refunded ¥5.00");
  }

  /** In both languages, with one part unfolded. It ends in English. */
  private static void look(Page page, String name, String unfold) {
    for (String lang : List.of("zh", "en")) {
      loading(page, () -> page.click("#language"));
      page.click(unfold);
      Chromium.look(page, "credits-console-" + name + "-" + lang);
    }
  }

  private static void open(Page page, String within, Map<String, String> values) {
    page.click(within + " summary");
    fill(page, within + " ", values);
  }

  private static void fill(Page page, String fields, Map<String, String> values) {
    values.forEach((name, value) -> page.fill(fields + "[name='" + name + "']", value));
  }

  private static void follow(Page page, String... links) {
    for (String link : links) {
      loading(page, () -> page.click(link));
    }
  }

  private static void submit(Page page, String within) {
    loading(page, () -> page.click(within + " button"));
  }
}
