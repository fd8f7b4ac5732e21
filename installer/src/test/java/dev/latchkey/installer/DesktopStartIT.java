package dev.latchkey.installer;

import static dev.latchkey.testing.Prerequisite.MACHINE_ID;
import static dev.latchkey.testing.Prerequisite.POSIX;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What makes {@code status} fast, checked without a clock on a copy of the desktop folder. */
@Needs({MACHINE_ID, POSIX})
class DesktopStartIT {
  // Not in the JDK's own archive. From a path with a space, Java 17 archives only the JDK's
  // classes.
  private static final String FROM_ARCHIVE = "] javax.crypto.Cipher source: shared objects";
  // Opening any socket loads the last of these.
  private static final String[] NEEDED_TO_ACTIVATE = {
    "] oshi.", "] java.net.http.", "] sun.nio.ch.Net "
  };

  @TempDir static Path folder;
  private static Path copy;
  private static Path config;
  private static Shell buyer;
  private static String licensed;

  @TempDir Path home;

  @BeforeAll
  static void activate() throws IOException {
    copy = folder.resolve("my apps");
    buyer = new Shell(folder).with("XDG_DATA_HOME", folder);
    Machine.copyTree(Path.of("target/latchkey-desktop"), copy);
    Vendor vendor = Vendor.shared();
    config = vendor.saveConfigIn(folder);
    licensed =
        buyer
            .with("JAVA_OPTS", "-Xlog:class+load:file=activate.log")
            .expect(0, launcher(), "--config", config, "activate", vendor.newCode());
  }

  @Test
  void statusLoadsNoHardwareNetworkOrWindowCode() throws IOException {
    assertThat(folder.resolve("activate.log")).content().contains(NEEDED_TO_ACTIVATE);
    assertThat(classesLoadedBy(buyer))
        .contains("] dev.latchkey.client.Latchkey ")
        .doesNotContain(NEEDED_TO_ACTIVATE)
        .doesNotContain("] com.sun.jna.", "] javafx.", "] com.sun.javafx.")
        .doesNotContain("] java.net.Socket ", "] java.net.DatagramSocket ");
  }

  @Test
  void theArchiveIsMadeOnceLicensedAndFollowsTheJars() throws Exception {
    Shell atHome = buyer.with("HOME", home);
    Shell unlicensed = atHome.with("XDG_DATA_HOME", home);
    String notActivated = status(unlicensed, 1);
    assertThat(archives()).isEmpty();

    assertThat(Machine.race(2, i -> status(atHome, 0))).containsOnly(licensed);
    assertThat(archives()).hasSize(1);
    assertThat(classesLoadedBy(atHome)).contains(FROM_ARCHIVE);
    assertThat(status(unlicensed, 1)).isEqualTo(notActivated);

    Path archive = archives().get(0);
    byte[] whole = Files.readAllBytes(archive);
    for (byte[] damaged : List.of(Arrays.copyOf(whole, whole.length / 2), new byte[4096])) {
      Files.delete(archive);
      Files.write(archive, damaged);
      assertThat(status(atHome, 0)).isEqualTo(licensed);
    }

    // As unpacking an upgrade does.
    Files.setLastModifiedTime(
        copy.resolve("lib/finder-" + System.getProperty("latchkey.version") + ".jar"),
        FileTime.from(Instant.parse("2020-01-01T00:00:00Z")));
    assertThat(status(atHome, 0)).isEqualTo(licensed);
    assertThat(classesLoadedBy(atHome)).contains(FROM_ARCHIVE);
  }

  @Test
  void aCacheThatCannotBeWrittenChangesNothing() throws IOException {
    // Permissions would not stop root.
    Files.createFile(home.resolve(".cache"));
    assertThat(classesLoadedBy(buyer.with("HOME", home))).doesNotContain(FROM_ARCHIVE);
  }

  private String classesLoadedBy(Shell shell) throws IOException {
    Path log = home.resolve("classes.log");
    Files.deleteIfExists(log);
    assertThat(status(shell.with("JAVA_OPTS", "-Xlog:class+load:file=" + log), 0))
        .isEqualTo(licensed);
    return Files.readString(log);
  }

  private List<Path> archives() throws IOException {
    try (Stream<Path> files = Files.walk(home)) {
      return files.filter(file -> file.toString().endsWith(".jsa")).toList();
    }
  }

  private static String status(Shell shell, int exit) {
    return shell.expect(exit, launcher(), "--config", config, "status");
  }

  private static Path launcher() {
    return copy.resolve("bin/latchkey-desktop");
  }
}
