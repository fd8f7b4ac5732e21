package dev.latchkey.installer;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dev.latchkey.testing.Prerequisite.CHROMIUM;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.protocol.Device;
import dev.latchkey.protocol.Hardware;
import dev.latchkey.protocol.LicenseRequest;
import dev.latchkey.protocol.OfflineRequest;
import dev.latchkey.testing.Lengthy;
import dev.latchkey.testing.Needs;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The language link on the pages for offline requests, lost codes and redeeming. */
@Needs(CHROMIUM)
@Lengthy
class BuyerPagesIT {
  private final Server server = Vendor.shared().server();
  private final Chromium chromium = new Chromium();
  private final Page page = chromium.phone("en-US");

  BuyerPagesIT() throws IOException {}

  @AfterEach
  void close() {
    chromium.close();
  }

  @Test
  void anOfflineRequestAndItsAnswerOutlastTheLanguageLink(@TempDir Path folder) throws IOException {
    String product = "offline-" + UUID.randomUUID();
    server.sell(product, "{\"seats\": 1}");
    String code =
        server
            .admin()
            .post(
                "/api/v1/admin/licenses",
                Map.of("productId", product, "email", "li@example.com", "count", 1))
            .text("keys/0");
    OfflineRequest request =
        new OfflineRequest(
            OfflineRequest.Action.ACTIVATE,
            new LicenseRequest(
                "finder", ActivationCode.of(code), new Device("pc", null, Hardware.UNKNOWN), "n"));

    page.navigate(request.link(server.http().root()).toString());
    switchLanguage();
    assertThat(page.locator("#request")).hasValue(request.text());

    page.fill("#request", "");
    page.setInputFiles(
        "#file",
        Files.writeString(folder.resolve("request.txt"), request.text(), StandardCharsets.UTF_16));
    assertThat(page.locator("#request")).hasValue(request.text());
    switchLanguage();
    Chromium.loading(page, () -> page.click("#submit"));
    switchLanguage();
    assertThat(page.locator("#download")).hasText("下载授权文件");
  }

  @Test
  void typedTextOutlastsTheLanguageLinkAlsoAfterAnError() {
    for (String path : List.of("/recover", "/portal", "/redeem", "/offline")) {
      page.navigate(server.http().root().resolve(path).toString());
      Locator field = page.locator("main :is([type=text], textarea)");

      field.fill("li@");
      switchLanguage();
      assertThat(field).hasValue("li@");

      Chromium.loading(page, () -> page.click("main .primary"));
      assertThat(field).isFocused();
      switchLanguage();
      assertThat(field).hasValue("li@");
    }
  }

  private void switchLanguage() {
    Chromium.loading(page, () -> page.click("#language"));
  }
}
