package dev.latchkey.installer;

import static dev.latchkey.testing.Prerequisite.CHROMIUM;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Needs;
import dev.latchkey.testing.Reply;
import dev.latchkey.testing.Slow;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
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
      assertThat(runImport(1)).contains("/console/import");
    }
    assertThat(runImport(0)).doesNotContain(OLD_CODE);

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
      PlaywrightAssertions.assertThat(page.locator("[data-state=finished] table"))
          .containsText("邮箱");
      server.call("activate", "finder", OLD_CODE, "pc").expect(404);
      page.click("#real-run");
      PlaywrightAssertions.assertThat(page.locator("[data-state=finished]")).hasCount(2);

      Chromium.look(page, "import-zh");
      server.call("activate", "finder", OLD_CODE, "pc").expect(200);
    }
  }

  private Server serve() throws IOException {
    return Server.start(
        "serve", folder, Machine.freePort(), Map.of("ADMIN_TOKEN", Server.ADMIN_TOKEN));
  }

  private String runImport(int exit) throws Exception {
    try (Program program =
        new Program(
            folder,
            Map.of(),
            List.of(Program.launcher("latchkey-server", "latchkey"), "import", "orders.json"))) {
      assertThat(program.awaitExit()).as(program.output()).isEqualTo(exit);
      return program.output();
    }
  }
}
