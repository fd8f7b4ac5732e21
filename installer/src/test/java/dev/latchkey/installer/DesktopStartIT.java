package dev.latchkey.installer;

import static dev.latchkey.testing.Prerequisite.MACHINE_ID;
import static dev.latchkey.testing.Prerequisite.POSIX;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What makes {@code status} fast, checked without a clock on a copy of the desktop folder. */
@Needs({MACHINE_ID, POSIX})
class DesktopStartIT {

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
  void theLibrarysCheckLoadsNoMessages() throws IOException {
    String bundles = "] dev.latchkey.client.internal.i18n.MessageBundle ";
    assertThat(classesLoadedBy(buyer)).contains(bundles);

    buyer.expect(
        0,
        Shell.JAVA,
        "-Xlog:class+load:file=check.log",
        "-cp",
        LicenseCheck.classPath(),
        LicenseCheck.class.getName(),
        config);

    assertThat(folder.resolve("check.log"))
        .content()
        .contains("] dev.latchkey.client.Latchkey ")
        .doesNotContain(bundles, "] java.util.ResourceBundle ");
  }

  private String classesLoadedBy(Shell shell) throws IOException {
    Path log = home.resolve("classes.log");
    Files.deleteIfExists(log);
    assertThat(status(shell.with("JAVA_OPTS", "-Xlog:class+load:file=" + log), 0))
        .isEqualTo(licensed);
    return Files.readString(log);
  }

  private static String status(Shell shell, int exit) {
    return shell.expect(exit, launcher(), "--config", config, "status");
  }

  private static Path launcher() {
    return copy.resolve("bin/latchkey-desktop");
  }
}
