package dev.latchkey.installer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.protocol.release.Platform;
import dev.latchkey.testing.Lengthy;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Needs;
import dev.latchkey.testing.Prerequisite;
import dev.latchkey.testing.S3Server;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From the vendor's command to the buyer's, and through a backup, with the packaged programs. */
@Lengthy
class ReleaseIT {
  private static final String FILE = Platform.current().orElseThrow() + "=查找 1.1.zip";

  @TempDir Path folder;
  private final byte[] content = new byte[9 << 20];
  private final Map<String, String> ci = new HashMap<>();
  private final Map<String, String> shop = new HashMap<>(Map.of("ADMIN_TOKEN", Server.ADMIN_TOKEN));
  private final int port = Machine.freePort();
  private Desktop app;

  @Test
  void aReleaseReachesItsBuyerAndItsFileIsCheckedBackedUpAndRestored() throws Exception {
    try (Server server = Server.start("serve", folder, port, shop)) {
      publishAndDownload(server);
      aRebuildChangesNothing(server);
      assertThat(latchkey(0, shop, "backup", "first.gz")).contains("latchkey-files");
      Files.write(onlyFileIn(folder.resolve("latchkey-files")), new byte[content.length]);
      latchkey(0, shop, "backup", "mends-the-copy.gz");
      Path stored = onlyFileIn(folder.resolve("data/files"));
      Files.write(stored, new byte[content.length]);

      assertThat(latchkey(1, shop, "check"))
          .contains("查找 1.1.zip of release finder/1.1.0 is not the one");
      assertThat(
              latchkey(
                  1, shop, "backup", Files.createDirectory(folder.resolve("other")) + "/second.gz"))
          .contains("is not the file that was uploaded", "The database is backed up");
    }
    shop.put("LATCHKEY_MASTER_KEY", Files.readString(folder.resolve("data/master.key")).strip());
    shop.put("LATCHKEY_DATA", "restored");
    assertThat(latchkey(1, shop, "restore", "other/second.gz", "--dry-run"))
        .contains("查找 1.1.zip is missing");
    latchkey(0, shop, "restore", "first.gz");
    latchkey(0, shop, "check");
    assertThat(
            Files.mismatch(
                onlyFileIn(folder.resolve("restored/files")), folder.resolve("查找 1.1.zip")))
        .isNegative();
  }

  @Test
  @Needs(Prerequisite.SEAWEEDFS)
  void twoKindsOfStoreServeAlikeAndABackupMovesFilesBetweenThem() throws Exception {
    try (S3Server s3 = new S3Server(folder.resolve("s3"))) {
      shop.putAll(s3.settings("releases"));
      try (Server server = Server.start("serve", folder, port, shop)) {
        publishAndDownload(server);
        assertThat(s3.list("releases")).hasSize(1);
        assertThat(folder.resolve("data/files")).doesNotExist();
        latchkey(0, shop, "check");
        latchkey(0, shop, "backup", "shop.gz");
      }
    }
    Map<String, String> small =
        Map.of(
            "LATCHKEY_DATA",
            "restored",
            "LATCHKEY_MASTER_KEY",
            Files.readString(folder.resolve("data/master.key")).strip());
    latchkey(0, small, "restore", "shop.gz");
    assertThat(onlyFileIn(folder.resolve("restored/files"))).hasSize(content.length);
  }

  @Test
  void theCommandStopsAtAMistakeBeforeItSendsAnything() throws Exception {
    Files.write(folder.resolve("查找 1.1.zip"), new byte[1]);
    String line = makeKey();
    assertThat(Machine.isOwnerOnly(folder.resolve("release-key.pem"))).isTrue();
    assertThat(latchkey(1, ci, "release", "keygen")).contains("exists already");
    latchkey(0, ci, "release", "keygen", "other.pem");
    Files.writeString(
        folder.resolve("app.properties"),
        "app=finder\nserver=http://127.0.0.1:" + port + "\n" + line);
    ci.put("LATCHKEY_API_KEY", "key");

    assertThat(
            latchkey(
                1,
                ci,
                "release",
                "publish",
                "1.1",
                FILE,
                "--config=app.properties",
                "--key=other.pem"))
        .contains("would refuse these files");
    assertThat(
            latchkey(
                1,
                ci,
                "release",
                "publish",
                "1",
                FILE,
                "--config=app.properties",
                "--key=other.pem"))
        .contains("two to four numbers", "版本号");
    assertThat(
            latchkey(
                1,
                ci,
                "release",
                "publish",
                "1.1",
                FILE,
                "--config=app.properties",
                "--key=release-key.pem"))
        .contains("did not answer");
    assertThat(latchkey(2, ci, "release")).contains("keygen", "publish");
    assertThat(latchkey(0, ci, "release", "publish", "--help")).contains("--rollout");
  }

  /** Returns the line for the app's configuration. */
  private String makeKey() throws IOException, InterruptedException {
    return latchkey(0, ci, "release", "keygen").replaceAll("(?s).*(releaseKey=\\S+).*", "$1");
  }

  private void publishAndDownload(Server server) throws IOException, InterruptedException {
    server.sell("pro", "{\"seats\": 1}");
    app = Desktop.of(server, "finder", folder.resolve("home"));
    String line = makeKey();
    Files.writeString(app.config(), line + "\n", StandardOpenOption.APPEND);
    ci.put("LATCHKEY_RELEASE_KEY", Files.readString(folder.resolve("release-key.pem")));
    ci.put(
        "LATCHKEY_API_KEY",
        server
            .admin()
            .post("/api/v1/admin/api-keys", Map.of("name", "CI", "scopes", List.of("releases")))
            .text("key"));
    new Random(1).nextBytes(content);
    Files.write(folder.resolve("查找 1.1.zip"), content);
    Files.writeString(folder.resolve("notes.md"), "- Faster\u001b[2J");

    // The second run is a CI job that is started again.
    for (int run = 0; run < 2; run++) {
      assertThat(
              latchkey(
                  0,
                  ci,
                  "release",
                  "publish",
                  "v1.1",
                  FILE,
                  "--config",
                  app.config().toString(),
                  "--access=licensed",
                  "--notes=en=notes.md"))
          .contains("Version 1.1 is published");
    }

    assertThat(app.expect(1, "update")).contains("needs a license");
    app.expect(0, "activate", new Vendor(server).newCode());
    assertThat(app.expect(0, "update", "download"))
        .contains("- Faster", "Downloaded and verified")
        .doesNotContain("\u001b");
    assertThat(
            Files.mismatch(
                app.licenses().resolve("finder/updates/finder-1.1.0.zip"),
                folder.resolve("查找 1.1.zip")))
        .isNegative();
  }

  private void aRebuildChangesNothing(Server server) throws IOException, InterruptedException {
    String release = "/api/v1/admin/apps/finder/releases/1.1";
    String before = server.admin().get(release).body();
    Files.writeString(
        folder.resolve("rebuilt.properties"),
        Files.readString(app.config()) + "releaseDate=2099-01-01");
    Files.writeString(folder.resolve("rebuilt.zip"), "other bytes");
    String rebuilt = Platform.current().orElseThrow() + "=rebuilt.zip";

    assertThat(
            latchkey(
                1,
                ci,
                "release",
                "publish",
                "1.1",
                rebuilt,
                "--config=rebuilt.properties",
                "--rollout=5"))
        .contains("cannot change");
    assertThat(
            latchkey(
                1,
                ci,
                "release",
                "publish",
                "1.1",
                FILE,
                "--config=rebuilt.properties",
                "--date=2026-01-01"))
        .contains("would lock");
    latchkey(0, ci, "release", "publish", "1.1", FILE, "--config=rebuilt.properties");

    assertThat(server.admin().get(release).body()).isEqualTo(before);
  }

  private String latchkey(int exit, Map<String, String> settings, String... arguments)
      throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(List.of(Program.launcher("latchkey-server", "latchkey")));
    command.addAll(List.of(arguments));
    try (Program program = new Program(folder, settings, command)) {
      int status = program.awaitExit();
      assertThat(status).as(program.output()).isEqualTo(exit);
      return program.output();
    }
  }

  private static Path onlyFileIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      List<Path> all = files.toList();
      assertThat(all).hasSize(1);
      return all.get(0);
    }
  }
}
