package dev.latchkey.installer;

import static dev.latchkey.testing.Prerequisite.CHROMIUM;
import static dev.latchkey.testing.Prerequisite.MACHINE_ID;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Page;
import dev.latchkey.protocol.OfflineRequest;
import dev.latchkey.testing.Lengthy;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Needs;
import dev.latchkey.testing.Slow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged app against the packaged server, for each way of holding a license. */
@Needs(MACHINE_ID)
@Lengthy
class LicenseKindsIT {
  private static Server server;

  @TempDir Path home;
  private Desktop desktop;

  @BeforeAll
  static void start() throws IOException {
    server = Vendor.shared().server();
    server.sell("trial", "{\"seats\": 1, \"features\": [\"pdf\"], \"trial\": \"P14D\"}");
  }

  @BeforeEach
  void install() throws IOException {
    desktop = Desktop.of(server, "finder", home);
  }

  @Test
  void aTrialIsTheSameTrialAfterItsFileIsDeleted() throws Exception {
    String first = desktop.expect(0, "trial");
    assertThat(first).contains("14");
    Machine.deleteTree(desktop.licenses());
    desktop.expect(1, "status");
    assertThat(desktop.expect(0, "trial")).isEqualTo(first);
  }

  @Test
  void aRevocationTakesEffectAtTheNextContact() throws Exception {
    String code = issue("{\"seats\": 2}");
    desktop.expect(0, "activate", code);
    String id = server.call("activate", "finder", code, "other").claims().get("sub").asText();
    server.admin().post("/api/v1/admin/licenses/" + id + "/revoke", Map.of("reason", "chargeback"));
    desktop.expect(0, "status");
    desktop.expect(1, "refresh");
    desktop.expect(1, "status");
  }

  @Test
  void oneDeviceFreesAnothersSeat() throws Exception {
    String code = issue("{\"seats\": 2}");
    server.call("activate", "finder", code, "old-laptop").expect(200);
    String seat = server.call("devices", "finder", code, "old-laptop").text("devices/0/id");
    desktop.expect(0, "activate", code);
    assertThat(desktop.expect(0, "devices")).contains(seat);
    desktop.expect(0, "free", seat);
    assertThat(server.call("validate", "finder", code, "old-laptop").outcome())
        .isEqualTo("403 device_not_activated");
  }

  @Test
  @Slow
  void aFloatingSeatIsFreedWhenItsHolderFallsSilent() throws Exception {
    String code = issue("{\"seats\": 1, \"lease\": \"PT10S\"}");
    desktop.expect(0, "activate", code);
    assertThat(server.call("devices", "finder", code, "other").json().get("devices")).hasSize(1);
    await()
        .pollInterval(Duration.ofSeconds(1))
        .until(() -> server.call("activate", "finder", code, "other").status() == 200);
    desktop.expect(1, "refresh");
    desktop.expect(1, "status");
    server.call("deactivate", "finder", code, "other").expect(200);
    desktop.expect(0, "refresh");
  }

  @Test
  void aReleaseAfterTheUpdatesEndedIsNotUnlocked() throws Exception {
    desktop.expect(0, "activate", issue("{\"seats\": 1, \"updates\": \"P1Y\"}"));
    String original = Files.readString(desktop.config());
    Files.writeString(desktop.config(), original + "releaseDate=2999-01-01\n");
    desktop.expect(1, "status");
    Files.writeString(desktop.config(), original + "releaseDate=2020-01-01\n");
    desktop.expect(0, "status");
  }

  @Test
  @Needs(CHROMIUM)
  void aMachineWithNoNetworkIsActivatedAndDeactivatedThroughAPhone() throws Exception {
    String code = issue("{\"seats\": 1}");
    Files.writeString(
        desktop.config(),
        Files.readString(desktop.config())
            .replace(server.http().root().toString(), "http://127.0.0.1:" + Machine.freePort()));
    Path request = home.resolve("request.txt");
    Path license = home.resolve("finder.lic");
    String page = server.http().root().resolve("/offline").toString();
    desktop.expect(1, "activate", code);
    desktop.expect(0, "offline-request", code, request.toString());

    try (Chromium chromium = new Chromium()) {
      Page phone = chromium.phone("zh-CN");
      phone.navigate(page);
      phone.setInputFiles("#file", Files.writeString(request, Files.readString(request), UTF_16));
      Chromium.look(phone, "offline-zh");
      phone.click("#submit");
      phone.waitForDownload(() -> phone.click("#download")).saveAs(license);
      Chromium.look(phone, "offline-done-zh");
      desktop.expect(0, "offline-import", license.toString());
      desktop.expect(0, "status");

      Path farewell = home.resolve("farewell.txt");
      desktop.expect(0, "offline-deactivate", farewell.toString());
      desktop.expect(1, "offline-import", license.toString());
      Page scanner = chromium.phone("en-US");
      scanner.navigate(
          OfflineRequest.find(Files.readString(farewell))
              .orElseThrow()
              .link(server.http().root())
              .toString());
      Chromium.look(scanner, "offline-en");
      scanner.click("#submit");
      scanner.waitForSelector("text=The seat is free");
    }
    server.call("activate", "finder", code, "next").expect(200);
  }

  private static String issue(String license) {
    String productId = "with-" + UUID.randomUUID();
    server.sell(productId, license);
    return server
        .admin()
        .post(
            "/api/v1/admin/licenses",
            Map.of("productId", productId, "email", "li@example.com", "count", 1))
        .expect(201)
        .text("keys/0");
  }
}
