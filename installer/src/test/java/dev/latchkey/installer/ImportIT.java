package dev.latchkey.installer;

import static dev.latchkey.testing.Prerequisite.CHROMIUM;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Needs;
import dev.latchkey.testing.Reply;
import dev.latchkey.testing.Slow;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Moving in, with the packaged command and with the console's page. */
@Slow
class ImportIT {
  private static final String OLD_CODE = "WZS-WZSPROPERPETUAL-0A1B-2C3D-4E5F-6789";
  private static final String EXPORT =
      """
      {"orderNo": "WZS1001", "userEmail": " Li@Example.com", "productId": "WZS_PRO", "amount": 99.0, "status": "paid", \
      "licenseKey": "%s", "gatewayTradeNo": "555", "createdAt": {"$date": "2025-05-01T08:00:00Z"}, \
      "paidAt": {"$date": "2025-05-01T08:01:00Z"}, "activated_devices": ["old-pc"]}
      """
          .formatted(OLD_CODE);

  @TempDir Path folder;

  @Test
  void theCommandImportsWhileNoServerHoldsTheStore() throws Exception {
    Files.writeString(folder.resolve("orders.json"), EXPORT);
    try (Server server = serve()) {
      server.sell("WZS_PRO", "{\"seats\": 3}");
      assertThat(runImport(1, "orders.json")).contains("/console/import");
    }
    assertThat(runImport(0, "orders.json")).doesNotContain(OLD_CODE);

    try (Server server = serve()) {
      Function<String, Reply> activate =
          device ->
              server
                  .http()
                  .post(
                      "/api/activate-license", Map.of("licenseKey", OLD_CODE, "deviceId", device));
      assertThat(activate.apply("old-pc").expect(200).text("alreadyActivated")).isEqualTo("true");
      activate.apply("second-pc").expect(400);
      assertThat(server.admin().get("/api/v1/admin/mails").body()).isEqualTo("[]");
      assertThat(
              server
                  .admin()
                  .get("/api/v1/admin/finance?from=2025-05-01&to=2025-05-01")
                  .expect(200)
                  .body())
          .contains("99.00");
    }
  }

  @Test
  @Needs(CHROMIUM)
  void thePageTriesASpreadsheetAndThenImportsIt() throws Exception {
    Path sheet =
        Files.writeString(
            folder.resolve("激活码.csv"),
            "激活码;邮箱;产品\r\n" + OLD_CODE + ";li@example.com;专业版\r\nOTHER-CODE-1234;nobody;专业版\r\n",
            Charset.forName("GBK"));
    try (Server server = serve();
        Chromium chromium = new Chromium()) {
      server.sell("WZS_PRO", "{\"seats\": 1}");
      Page page = chromium.laptop("zh-CN");
      page.setExtraHTTPHeaders(Map.of("Authorization", "Bearer " + Server.ADMIN_TOKEN));
      page.navigate(server.http().root().resolve("/console/import").toString());
      page.setInputFiles("[name=file]", sheet);

      page.click("#dry-run");
      PlaywrightAssertions.assertThat(page.locator("[data-state=finished] table").first())
          .containsText("邮箱");
      server.call("activate", "finder", OLD_CODE, "pc").expect(404);
      page.click("#real-run");
      PlaywrightAssertions.assertThat(page.locator("[data-state=finished]")).hasCount(2);

      Chromium.look(page, "import-zh");
      server.call("activate", "finder", OLD_CODE, "pc").expect(200);
    }
  }

  @Test
  @Needs(CHROMIUM)
  void theOwnerMapsAFileOnThePageAndTheCommandTakesThatMapping() throws Exception {
    String file =
        """
        Schlüssel;email;Artikel;Zustand;Bis;order;date;Price (EUR)
        %s;li@example.com;4711;läuft;31.01.2999;#10/24 A;2025-05-01;19,00
        OTHER-CODE-1234;wu@example.com;4711;gesperrt;;#11/24;2025-05-02;19,00
        """
            .formatted(OLD_CODE);
    Path sheet = Files.writeString(folder.resolve("codes.csv"), file);
    try (Server server = serve();
        Chromium chromium = new Chromium()) {
      server.sell("WZS_PRO", "{\"seats\": 1}");
      Page page = chromium.laptop("en-US");
      page.setExtraHTTPHeaders(Map.of("Authorization", "Bearer " + Server.ADMIN_TOKEN));
      page.navigate(server.http().root().resolve("/console/import").toString());
      page.setInputFiles("[name=file]", sheet);
      Locator form = page.locator("form.mapping:visible");

      run(page, page.locator("#dry-run"));
      choose(form, "Schlüssel", "code");
      choose(form, "Artikel", "product");
      run(page, form.locator("[value=preview]"));
      Chromium.look(page, "import-unclear-en");
      choose(form, "Zustand", "status");
      choose(form, "Bis", "expires");
      choose(form, "4711", "WZS_PRO");
      run(page, form.locator("[value=preview]"));
      choose(form, "läuft", "good");
      choose(form, "gesperrt", "good");
      run(page, form.locator("[value=preview]"));
      choose(form, "gesperrt", "suspended");
      PlaywrightAssertions.assertThat(form.locator("[value=import]")).isDisabled();
      run(page, form.locator("[value=preview]"));
      Chromium.look(page, "import-preview-en");
      page.waitForDownload(() -> form.locator("[value=save]").click())
          .saveAs(folder.resolve("mapping.json"));
      server.call("activate", "finder", OLD_CODE, "pc").expect(404);
      run(page, form.locator("[value=import]"));

      server.call("activate", "finder", OLD_CODE, "pc").expect(200);
      assertThat(server.call("activate", "finder", "OTHER-CODE-1234", "pc").outcome())
          .endsWith("suspended");

      String row = "code,product,seats\n" + OLD_CODE + ",WZS_PRO,2\n";
      page.setInputFiles("[name=file]", Files.writeString(folder.resolve("seats.csv"), row));
      run(page, page.locator("#dry-run"));
      run(page, form.locator("[value=update]"));
      server.call("activate", "finder", OLD_CODE, "laptop").expect(200);
    }

    Files.writeString(sheet, file.replace("31.01.2999", "31.01.2025"));
    assertThat(runImport(1, "codes.csv", "--mapping", "mapping.json"))
        .contains("2999-01-31", "2025-01-31", "--update");
    runImport(0, "codes.csv", "--mapping", "mapping.json", "--update");

    try (Server server = serve()) {
      assertThat(server.call("activate", "finder", OLD_CODE, "pc").outcome()).endsWith("expired");
    }
  }

  @Test
  @Needs(CHROMIUM)
  void aDoubleClickSendsOnceAndAFileChosenMeanwhileIsNotConfirmed() throws Exception {
    String row = "code,product\n" + OLD_CODE + ",WZS_PRO\n";
    try (Server server = serve();
        Chromium chromium = new Chromium()) {
      server.sell("WZS_PRO", "{\"seats\": 1}");
      Page page = chromium.laptop("en-US");
      page.setExtraHTTPHeaders(Map.of("Authorization", "Bearer " + Server.ADMIN_TOKEN));
      page.navigate(server.http().root().resolve("/console/import").toString());
      List<Route> uploads = new ArrayList<>();
      page.route(url -> url.contains("/admin/imports?"), uploads::add);
      page.setInputFiles("[name=file]", Files.writeString(folder.resolve("first.csv"), row));

      page.dblclick("#dry-run");
      page.waitForCondition(() -> !uploads.isEmpty());
      page.setInputFiles("[name=file]", Files.writeString(folder.resolve("other.csv"), row));
      uploads.get(0).resume();

      PlaywrightAssertions.assertThat(page.locator("form.mapping")).hasCount(1);
      page.waitForFunction("() => !document.querySelector('.htmx-settling, .htmx-added')");
      assertThat(page.locator("form.mapping").isHidden()).isTrue();
      assertThat(uploads).hasSize(1);
    }
  }

  private static void choose(Locator form, String word, String meaning) {
    form.locator("[data-key='" + word + "']").selectOption(meaning);
  }

  /** Returns once the new run is the one whose form is offered. */
  private static void run(Page page, Locator button) {
    int before = page.locator("[data-state=finished]").count();
    button.click();
    PlaywrightAssertions.assertThat(page.locator("[data-state=finished]")).hasCount(before + 1);
    PlaywrightAssertions.assertThat(page.locator("form.mapping").first()).isVisible();
  }

  private Server serve() throws IOException {
    return Server.start(
        "serve", folder, Machine.freePort(), Map.of("ADMIN_TOKEN", Server.ADMIN_TOKEN));
  }

  private String runImport(int exit, String... arguments) throws Exception {
    List<String> command =
        new ArrayList<>(List.of(Program.launcher("latchkey-server", "latchkey"), "import"));
    command.addAll(List.of(arguments));
    try (Program program = new Program(folder, Map.of(), command)) {
      assertThat(program.awaitExit()).as(program.output()).isEqualTo(exit);
      return program.output();
    }
  }
}
