package dev.latchkey.installer;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dev.latchkey.installer.Chromium.loading;
import static dev.latchkey.testing.Prerequisite.CHROMIUM;

import com.microsoft.playwright.Dialog;
import com.microsoft.playwright.Page;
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

      page.navigate(root + "/console/products");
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
    submit(page, "#catalog-compute");
    open(
        page,
        "#new-pack",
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
    addEntry(page, "#new-pack", "prices", "USDT", "1.5");
    submit(page, "#new-pack");
    open(
        page,
        "#new-plan",
        Map.of("id", "gold", "name.en", "Gold", "prices.CNY", "99", "plan.grace", "3"));
    page.selectOption("#new-plan [name='plan.period']", "P1Y");
    addEntry(page, "#new-plan", "plan.allowances", "prints", "600");
    submit(page, "#new-plan");

    String before = admin.get("/api/v1/admin/products").body();
    Assertions.assertThat(before)
        .contains(
            "\"USDT\":\"1.50\"",
            "\"prints\":600",
            "\"period\":\"P1Y\"",
            "\"grace\":\"P3D\"",
            "\"bonus\":800");
    for (String product : List.of("#product-pack", "#product-gold")) {
      open(page, product, Map.of());
      submit(page, product);
    }
    Assertions.assertThat(admin.get("/api/v1/admin/products").body())
        .as("saved unchanged")
        .isEqualTo(before);
    look(page, "products", "#product-gold summary");
  }

  private static void setRules(Page page, Http admin) {
    open(page, "#unit-prints", Map.of("name.zh", "打印次数", "name.en", "Prints", "freePerWeek", "2"));
    page.selectOption("#unit-prints [name=order]", "plan,free,purchased,");
    submit(page, "#unit-prints");
    assertThat(page.locator("#unit-prints [name=order]")).hasValue("plan,free,purchased,");
    open(page, "#new-meter", Map.of("id", "print", "unit", "prints", "credits", "3", "per", "10"));
    submit(page, "#new-meter");
    assertThat(page.locator("#meter-print summary")).containsText("3 prints per 10");
    page.fill("#exempt [name=account]", "tester@example.com");
    page.fill("#exempt [name=reason]", "Tests each release");
    submit(page, "#exempt");
    look(page, "rules", "#unit-prints summary");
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
    values.forEach((name, value) -> page.fill(within + " [name='" + name + "']", value));
  }

  private static void addEntry(Page page, String within, String map, String key, String value) {
    String pair = within + " .pair:has([name='" + map + "']) input";
    page.locator(pair).first().fill(key);
    page.locator(pair).last().fill(value);
  }

  private static void submit(Page page, String within) {
    loading(page, () -> page.click(within + " button"));
  }
}
