package dev.latchkey.installer;

import static dev.latchkey.testing.Prerequisite.POSIX;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.testing.Lengthy;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Needs;
import dev.latchkey.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code ./latchkey}, with a script in Maven's place. CI runs it with the real one. */
@Needs(POSIX)
@Lengthy
class CheckoutLauncherIT {
  @TempDir Path folder;
  private Path checkout;
  private Shell shell;

  @BeforeEach
  void checkOut() throws IOException {
    checkout = folder.resolve("my checkout");
    for (String file :
        List.of("latchkey", "pom.xml", "installer/src/main/java/dev/latchkey/checkout")) {
      Machine.copyTree(Path.of("..", file), checkout.resolve(file));
    }
    Path tools = Files.createDirectory(folder.resolve("tools"));
    Files.createSymbolicLink(tools.resolve("dirname"), Programs.onPath("dirname").orElseThrow());
    shell = new Shell(folder).with("PATH", tools);
    script(checkout.resolve("installer/target/latchkey-server/bin/latchkey"), "echo \"ran $2\"");
  }

  @Test
  void itShowsStepsInPlaceOfDownloadsAndBuildsAgainOnlyAfterAnEdit() throws IOException {
    maven(
        """
        echo '[INFO] Building Latchkey server 0.1.0          [4/9]'
        i=0; while [ $((i += 1)) -le 450 ]; do echo "[INFO] Downloaded from central: $i"; done""");

    assertThat(launch(0).lines().map(String::strip))
        .containsExactly(
            "Building Latchkey; the first time takes a few minutes. / 正在构建 Latchkey，首次需要几分钟。",
            "[4/9] Latchkey server",
            "200 files downloaded / 已下载 200 个文件",
            "400 files downloaded / 已下载 400 个文件",
            "ran a file");
    assertThat(launch(0)).isEqualTo("ran a file\n");

    Files.setLastModifiedTime(
        checkout.resolve("pom.xml"), FileTime.from(Instant.now().plusSeconds(5)));
    assertThat(launch(0)).contains("[4/9]");
  }

  @Test
  void eachFailureSaysWhatToDoAndNothingRuns() throws IOException {
    assertThat(launch(1)).contains("needs Maven").hasLineCount(1);

    maven("echo '[INFO] noise'; echo '[ERROR] Could not resolve a library'; exit 1");
    assertThat(launch(1))
        .contains("Could not resolve a library", "build.log", "构建失败")
        .doesNotContain("noise", "ran", "JDK");
    assertThat(checkout.resolve("installer/target/build.log")).content().contains("noise");

    shell = shell.with("JAVA_HOME", folder);
    assertThat(launch(1)).contains("needs JDK 17");
  }

  private String launch(int exit) {
    return shell.expect(exit, checkout.resolve("latchkey"), "backup", "a file");
  }

  private void maven(String body) throws IOException {
    script(folder.resolve("tools/mvn"), body);
  }

  private static void script(Path file, String body) throws IOException {
    Files.createDirectories(file.getParent());
    assertThat(Files.writeString(file, "#!/bin/sh\n" + body + "\n").toFile().setExecutable(true))
        .isTrue();
  }
}
