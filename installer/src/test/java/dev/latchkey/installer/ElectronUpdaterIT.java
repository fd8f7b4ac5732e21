package dev.latchkey.installer;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.testing.Http;
import dev.latchkey.testing.Lengthy;
import dev.latchkey.testing.Needs;
import dev.latchkey.testing.Prerequisite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real npm package against the packaged server. */
@Needs(Prerequisite.ELECTRON_UPDATER)
@Lengthy
class ElectronUpdaterIT {
  private static final String RELEASES = "/api/v1/admin/apps/finder/releases/";

  @TempDir Path folder;
  private Server server;

  @Test
  void itDownloadsWhatTheLicenseCoversAndChecksTheHash() throws Exception {
    try (Vendor vendor = Vendor.open(folder)) {
      server = vendor.server();
      server.sell("pro", "{\"seats\": 1, \"updates\": \"P1Y\"}");
      String code = vendor.newCode();
      server.call("activate", "finder", code, "desk").expect(200);
      assertThat(update("NsisUpdater", code)).isEqualTo("nothing");
      publish("1.1", "public", "2026-01-01");
      publish("1.2", "licensed", "2026-02-01");
      publish("2.0", "licensed", "2099-01-01");

      assertThat(update("NsisUpdater", code)).isEqualTo("1.2.0: exe 1.2");
      assertThat(update("DebUpdater", code)).isEqualTo("1.2.0: deb 1.2");
      assertThat(update("NsisUpdater", "")).isEqualTo("1.1.0: exe 1.1");

      try (Stream<Path> files = Files.list(folder.resolve("data/files"))) {
        for (Path file : files.toList()) {
          Files.writeString(file, "changed");
        }
      }
      assertThat(update("NsisUpdater", code)).isEqualTo("refused: ERR_CHECKSUM_MISMATCH");
    }
  }

  private void publish(String version, String access, String date) {
    Http admin = server.admin();
    admin
        .put(RELEASES + version, Map.of("date", date, "access", access, "notes", "a: \"b\" # 中文"))
        .expect(200);
    Map.of("exe", "windows-x64", "deb", "linux-universal")
        .forEach(
            (format, platform) ->
                admin
                    .send(
                        "PUT",
                        RELEASES
                            + version
                            + "/files/Finder%20Setup."
                            + format
                            + "?platform="
                            + platform,
                        "application/octet-stream",
                        format + " " + version)
                    .expect(200));
    admin.post(RELEASES + version + "/publish", "{}").expect(200);
  }

  private String update(String updater, String code) throws IOException, InterruptedException {
    Path home = Files.createTempDirectory(folder, "app");
    List<String> command =
        List.of(
            "node",
            Path.of("src/test/electron/update.cjs").toAbsolutePath().toString(),
            updater,
            server.http().root() + "/api/v1/apps/finder/feeds/electron",
            home.toString(),
            code);
    try (Program node =
        new Program(
            home,
            Map.of("NODE_PATH", requireNonNullElse(System.getenv("NODE_PATH"), "")),
            command)) {
      node.awaitExit();
      return node.output().strip();
    }
  }
}
