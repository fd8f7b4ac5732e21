package dev.latchkey.client;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a server, or whoever stands in for it, cannot make the client install. */
class UpdateTrustTest extends UpdateFixture {
  @Test
  void aFileWithoutTheVendorsSignatureIsNotEvenOffered() {
    for (KeyPair signer : Arrays.asList(null, StandInKey.newPair(), server.key.own())) {
      releases.signer = signer;
      assertFails(computer.open().updates().check(Locale.US), Problem.Kind.UPDATE_REFUSED);
    }
    assertThat(releases.ranges).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"0.9.0,", "1.0.0,", "1.0.0-rc.1,", "1.1.0, freebsd-arm"})
  void aSignedFileThatIsNotNewerOrIsForAnotherPlatformIsRefused(String version, String platform) {
    releases.version = version;
    releases.platform = requireNonNullElse(platform, releases.platform);
    assertFails(computer.open().updates().check(Locale.US), Problem.Kind.UPDATE_REFUSED);
  }

  @Test
  void aReplayedAnswerIsNotBelieved() {
    update();
    server.outage = releases.lastAnswer;
    assertFails(computer.open().updates().check(Locale.US), Problem.Kind.UNTRUSTED_ANSWER);
  }

  @Test
  void otherBytesAreDeletedAndTheNextTryWorks() throws IOException {
    byte[] changed = releases.file.clone();
    changed[1_000] ^= 1;
    Update update = update();
    for (byte[] wrong :
        List.of(
            changed, Arrays.copyOf(releases.file, 10), Arrays.copyOf(releases.file, 9_000_000))) {
      releases.served = wrong;
      assertFails(update.install(), Problem.Kind.UPDATE_REFUSED);
      assertThat(downloads()).isEmpty();
    }
    releases.served = releases.file;
    assertThat(assertSucceeds(update.download(bytes -> true))).hasBinaryContent(releases.file);
  }

  @Test
  void aFileThatChangesOnDiskIsFetchedAgainBeforeItIsInstalled() throws IOException {
    Update update = update();
    Path file =
        Files.write(assertSucceeds(update.download(bytes -> true)), new byte[releases.file.length]);
    assertSucceeds(update.install());
    assertThat(file).hasBinaryContent(releases.file);
  }

  @Test
  void theServerChoosesNeitherAPathNorWhatTheSystemOpens() {
    releases.name = "../../autostart/a.zip";
    assertThat(assertSucceeds(update().download(bytes -> true)))
        .isEqualTo(computer.licenseFile().resolveSibling("updates/finder-1.1.0.zip"));
    for (String page : List.of("file://host/share/a.exe", "ms-msdt:x", "http://example.com/")) {
      releases.page = page;
      assertFails(computer.open().updates().check(Locale.US), Problem.Kind.UNTRUSTED_ANSWER);
    }
  }

  @Test
  void withoutAReleaseKeyThereIsOnlyTheDownloadPage() {
    computer.configure("version=1.0");
    UpdateCheck check = check(computer.open());

    assertThat(check.update().orElseThrow().isInstallable()).isFalse();
    assertThat(check.downloadPage()).hasToString(releases.page);
    assertFails(check.update().orElseThrow().install(), Problem.Kind.UPDATES_UNAVAILABLE);
    assertThat(releases.ranges).isEmpty();
  }

  @Test
  void aVersionThatWouldLockTheLicenseIsOnlyAnnouncedUntilItIsRenewed() {
    Update foundBeforeActivating = update();
    sale.updatesThrough = releases.date.minusDays(1);
    Latchkey app = activated();

    assertFails(foundBeforeActivating.install(), Problem.Kind.VERSION_NOT_COVERED);
    assertThat(check(app).update()).isEmpty();
    assertThat(check(app).uncovered().orElseThrow().version()).hasToString("1.1.0");

    sale.updatesThrough = releases.date;
    assertThat(check(app).update()).isPresent();
  }
}
