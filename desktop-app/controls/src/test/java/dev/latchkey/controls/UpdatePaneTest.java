package dev.latchkey.controls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.latchkey.client.StandInReleases;
import dev.latchkey.client.StandInServer;
import dev.latchkey.client.TestComputer;
import dev.latchkey.protocol.release.Version;
import dev.latchkey.protocol.token.UpdateClaims;
import java.net.URI;
import java.nio.file.Path;
import java.util.Locale;
import javafx.scene.layout.Pane;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.testfx.util.WaitForAsyncUtils;

class UpdatePaneTest extends DialogFixture {
  private final StandInReleases releases = server.releases;

  @Test
  void aBuyerReadsTheNotesPausesResumesAndGetsTheVerifiedFile() {
    releases.stallAt = 150_000;
    openApp(releases.settings(), Locale.US);
    awaitText("#latchkey-update", "New: 1.1.0");
    press("#latchkey-update");
    assertThat(textIn("#latchkey-update-notes")).isEqualTo("- Faster\n- Smaller");

    pressWhenEnabled("#latchkey-update-download");
    awaitText("#latchkey-update-amount", "0.1 of 0.3 MB");
    press("#latchkey-update-pause");
    releases.stallAt = Integer.MAX_VALUE;
    press("#latchkey-update-resume");
    awaitText("#latchkey-update-notice", "signature is verified");
    press("#latchkey-update-install");
    press("#latchkey-update-folder");

    assertThat(releases.ranges).hasSize(2).doesNotHaveDuplicates();
    assertThat(Path.of(openedPages.get(0)).resolve("finder-1.1.0.zip"))
        .hasBinaryContent(releases.file);
  }

  @ParameterizedTest
  @ValueSource(strings = {"later", "skip"})
  void puttingItOffClosesThePaneAndQuietensTheButtonWhichStillLeadsThere(String choice) {
    openApp(releases.settings(), Locale.CHINA);
    awaitText("#latchkey-update", "新版本 1.1.0");
    press("#latchkey-update");
    await().until(() -> isEnabled("#latchkey-update-download"));

    press("#latchkey-update-" + choice);

    await().until(() -> !isShown("#latchkey-update-heading"));
    TestComputer.awaitPaneRequests(WaitForAsyncUtils::waitForFxEvents);
    press("#latchkey-update");
    await().until(() -> isEnabled("#latchkey-update-download"));
    assertThat(onFxThread(() -> lookup("#latchkey-update").queryButton().getText()))
        .isEqualTo("版本 1.0");
  }

  @Test
  void anUncoveredVersionHasItsPriceAndNoWayToInstallIt() {
    releases.version = null;
    releases.uncovered =
        new UpdateClaims.Uncovered(
            Version.parse("2.0"),
            releases.date,
            "",
            new UpdateClaims.Renewal(
                "renewal", "Another year", "¥49.00", URI.create("https://example.com")));
    openApp(releases.settings(), Locale.US);
    press("#latchkey-update");

    awaitText("#latchkey-update-notice", "\"Another year\", for ¥49.00");
    assertThat(isShown("#latchkey-update-renew")).isTrue();
    assertThat(isShown("#latchkey-update-download")).isFalse();
  }

  @Test
  void withoutAReleaseKeyItOnlyOpensTheDownloadPage() {
    openApp("version=1.0", Locale.US);
    press("#latchkey-update");
    pressWhenEnabled("#latchkey-update-page");
    assertThat(openedPages).containsExactly(URI.create("https://shop.example.com/download"));
  }

  @Test
  void aFailedCheckSaysWhyAndCanBeRepeated() {
    releases.version = null;
    server.outage = new StandInServer.Reply(503, "");
    openApp(releases.settings(), Locale.US);
    press("#latchkey-update");
    awaitText("#latchkey-update-notice", "503");

    server.outage = null;
    press("#latchkey-update-check");

    awaitText("#latchkey-update-heading", "You have the newest version");
  }

  private void openApp(String settings, Locale locale) {
    latchkey.close();
    computer.configure(settings);
    latchkey = computer.start();
    interact(
        () -> {
          model = new LicenseModel(latchkey, locale);
          owner
              .getScene()
              .setRoot(new Pane(new UpdateButton(new UpdateModel(model), openedPages::add)));
        });
  }

  private boolean isEnabled(String id) {
    return onFxThread(() -> lookup(id).tryQuery().filter(node -> !node.isDisabled()).isPresent());
  }

  private void pressWhenEnabled(String id) {
    await().until(() -> isEnabled(id));
    press(id);
  }
}
