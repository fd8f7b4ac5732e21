package dev.latchkey.installer;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dev.latchkey.testing.Prerequisite.CHROMIUM;
import static dev.latchkey.testing.Prerequisite.MACHINE_ID;

import com.microsoft.playwright.Page;
import dev.latchkey.sandbox.Sandbox;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Needs;
import dev.latchkey.testing.Slow;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged app, which knows only the first key, while the packaged server changes its own. */
@Slow
class RotationIT {
  @TempDir Path folder;

  @Test
  @Needs(MACHINE_ID)
  void appsFollowTwoRotationsOnlineAndByFileAndStartOffline() throws Exception {
    Path data = folder.resolve("server");
    Desktop idle;
    Desktop online;
    Desktop airGapped;
    int port;
    try (Vendor vendor = Vendor.open(data)) {
      Server server = vendor.server();
      port = server.http().root().getPort();
      idle = Desktop.of(server, "finder", folder.resolve("idle"));
      online = Desktop.of(server, "finder", folder.resolve("online"));
      airGapped = Desktop.of(server, "finder", folder.resolve("air-gapped"));
      idle.expect(0, "activate", vendor.newCode());

      vendor.rotateKey();
      online.expect(0, "activate", vendor.newCode());
      vendor.rotateKey();
      online.expect(0, "refresh");

      Path request = folder.resolve("request.txt");
      airGapped.expect(0, "offline-request", vendor.newCode(), request.toString());
      Files.writeString(
          folder.resolve("finder.lic"), vendor.answerOffline(Files.readString(request)));
    }

    airGapped.expect(0, "offline-import", folder.resolve("finder.lic").toString());
    for (Desktop desktop : List.of(idle, online, airGapped)) {
      desktop.expect(0, "status");
    }

    try (Server restarted = Server.start("serve", data, port, Map.of())) {
      Assertions.assertThat(restarted.http().get("/api/v1/keys").json().get("keys")).hasSize(3);
      idle.expect(0, "refresh");
      online.expect(0, "deactivate");
    }
  }

  @Test
  @Needs(CHROMIUM)
  void theOwnerRotatesInTheConsoleOnlyAfterConfirming() throws Exception {
    int port = Machine.freePort();
    URI root = URI.create("http://127.0.0.1:" + port);
    try (Sandbox sandbox = Sandbox.start(new Sandbox.Options(0, root, "finder"));
        Server server = Server.start("serve", folder, port, Server.settingsFor(sandbox));
        Chromium chromium = new Chromium()) {
      Page page = FirstSale.make(server, sandbox).signIn(chromium.laptop("en-US"));
      page.navigate(root + "/console/settings");
      page.click("#signing-key");

      // Playwright dismisses a dialog that nobody listens for.
      page.click("#rotate button");
      page.reload();
      assertThat(page.locator("#signing-keys .badge")).hasText(new String[] {"In use"});

      page.onDialog(dialog -> dialog.accept());
      page.click("#rotate button");
      assertThat(page.locator("#signing-keys .badge")).hasText(new String[] {"Retired", "In use"});
      assertThat(page.locator("#rotate")).containsText("Replacements left: 19");
      Chromium.look(page, "signing-key-en");
      page.setViewportSize(360, 740);
      page.navigate(root + "/console/signing-key?lang=zh");
      Chromium.look(page, "signing-key-zh");
    }
  }
}
