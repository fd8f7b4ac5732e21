package dev.latchkey.client;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.testing.Needs;
import dev.latchkey.testing.Prerequisite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;

class UpdateDownloadTest extends UpdateFixture {
  @Test
  void aPausedDownloadGoesOnAfterARestartWithAFreshLink() {
    releases.stallAt = 100_000;
    assertFails(update().download(bytes -> bytes < 100_000), Problem.Kind.DOWNLOAD_PAUSED);
    releases.stallAt = Integer.MAX_VALUE;
    Update afterRestart = update();
    releases.link = 1;

    assertThat(assertSucceeds(afterRestart.download(bytes -> true)))
        .hasBinaryContent(releases.file);
    assertThat(releases.ranges).containsExactly("bytes=0-", "bytes=100000-");
  }

  @Test
  void aHostThatKnowsNoRangesStartsAgain() {
    releases.stallAt = 100_000;
    assertFails(update().download(bytes -> bytes < 100_000), Problem.Kind.DOWNLOAD_PAUSED);
    releases.knowsRanges = false;
    releases.stallAt = 50_000;
    assertFails(update().download(bytes -> bytes != 50_000), Problem.Kind.DOWNLOAD_PAUSED);
    releases.stallAt = Integer.MAX_VALUE;
    assertThat(assertSucceeds(update().download(bytes -> true))).hasBinaryContent(releases.file);
  }

  @Test
  void aConnectionThatBreaksIsMadeAgainForAsLongAsItBringsSomething() {
    releases.bytesPerConnection = 0;
    assertFails(update().download(bytes -> true), Problem.Kind.DOWNLOAD_FAILED);
    releases.bytesPerConnection = 200_000;
    assertThat(assertSucceeds(update().download(bytes -> true))).hasBinaryContent(releases.file);
  }

  @Test
  void aSecondInstanceDoesNotWriteIntoTheSameFile() {
    Update first = update();
    Update second = update();
    assertSucceeds(
        first.download(
            bytes ->
                assertFails(second.download(more -> true), Problem.Kind.DOWNLOAD_FAILED)
                    .message(Locale.US)
                    .contains("Another window")));
  }

  @Test
  void aWithdrawnVersionIsNotInstalledAndItsFileGoes() throws IOException {
    Update update = update();
    assertSucceeds(update.download(bytes -> true));
    releases.version = null;

    assertFails(update.install(), Problem.Kind.UPDATE_WITHDRAWN);
    assertThat(check(computer.open()).version()).isEmpty();
    assertThat(downloads()).isEmpty();
  }

  @Test
  @Needs(Prerequisite.POSIX)
  void aPackageGoesToThePackageManagerEvenWhileTheServerIsDown() throws IOException {
    Path bin = Files.createDirectory(folder.resolve("bin"));
    Path manager = program(bin.resolve("apt-get"), "echo \"$*\" >\"$0.called\"; exit 100");
    program(bin.resolve("pkexec"), "exec \"$@\"");
    computer.environment = Map.of("PATH", bin.toString());
    releases.name = "Finder.DEB";
    Update update = update();
    Path file = assertSucceeds(update.download(bytes -> true));
    server.outage = new StandInServer.Reply(503, "");

    assertThat(assertFails(update.install(), Problem.Kind.INSTALL_FAILED).message(Locale.US))
        .contains("install.log");
    program(manager, "exit 0");

    assertThat(assertSucceeds(update.install())).isEqualTo(Update.Installation.INSTALLED);
    assertThat(bin.resolve("apt-get.called")).hasContent("install -y " + file);
    assertThat(releases.requests.get(0).texts("formats")).containsExactly("deb");
  }

  private static Path program(Path file, String script) throws IOException {
    Files.writeString(file, "#!/bin/sh\n" + script + "\n");
    return Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
  }
}
