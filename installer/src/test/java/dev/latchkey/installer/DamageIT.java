package dev.latchkey.installer;

import static dev.latchkey.testing.Prerequisite.POSIX;
import static dev.latchkey.testing.Prerequisite.PRLIMIT;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Needs;
import dev.latchkey.testing.Slow;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged commands, on an embedded store that has come to harm. */
@Slow
class DamageIT {
  private static final String LATCHKEY = Program.launcher("latchkey-server", "latchkey");
  private static final String ADDRESS = "ann@example.com";

  @TempDir Path folder;
  private final int port = Machine.freePort();
  private Shell shop;
  private Path file;
  private String damaged = "";
  private String soundCode = "";

  @BeforeEach
  void findTheShop() {
    shop = new Shell(folder).with("ADMIN_TOKEN", Server.ADMIN_TOKEN).with("PORT", port);
    file = folder.resolve("data/store/store.mv");
  }

  @Test
  void anEmptyOrMissingFileIsNoNewShop() throws Exception {
    try (Server server = serveTwoLicenses()) {
      shop.expect(0, LATCHKEY, "backup", "earlier");
      server.program().stop();
    }
    Files.write(file, new byte[0]);
    assertEveryCommandSays("is damaged");
    assertThat(file).isEmptyFile();
    Files.delete(file);
    assertEveryCommandSays("is missing");

    shop.expect(0, LATCHKEY, "restore", "earlier");
    assertServesTheSoundLicense();
  }

  @Test
  void aFlippedBitInAnAddressCostsOnlyItsRecord() throws Exception {
    serveTwoLicenses().close();
    flipInAddress();

    assertThat(shop.expect(1, LATCHKEY, "serve"))
        .contains(damaged, "restore a backup", "已损坏")
        .hasLineCount(1);
    assertThat(shop.expect(1, LATCHKEY, "check")).contains(damaged, "restore a backup");
    assertThat(shop.expect(1, LATCHKEY, "backup", "rest"))
        .contains(damaged, "INCOMPLETE", "Restore")
        .doesNotContain("Exception");

    Files.move(folder.resolve("data/store"), folder.resolve("aside"));
    assertThat(shop.expect(1, LATCHKEY, "restore", "rest")).contains(damaged, "--incomplete");
    assertThat(shop.expect(0, LATCHKEY, "restore", "rest", "--incomplete")).contains(damaged);
    assertServesTheSoundLicense();
  }

  @Test
  @Needs(POSIX)
  void checkAndBackupFindDamageUnderARunningServer() throws Exception {
    try (Server server = serveTwoLicenses()) {
      shop.expect(0, LATCHKEY, "check");
      flipInAddress();
      assertThat(shop.expect(1, LATCHKEY, "check")).contains(damaged, "restore a backup");
      assertThat(shop.expect(1, LATCHKEY, "backup", "rest")).contains(damaged);
      server.call("activate", "finder", soundCode, "pc").expect(200);

      Files.delete(file);
      assertThat(shop.expect(1, LATCHKEY, "backup", "rescued")).contains("is missing");
    }
    shop.expect(0, LATCHKEY, "restore", "rescued", "--incomplete");
    assertServesTheSoundLicense();
  }

  @Test
  @Needs(PRLIMIT)
  void aStartOnAFullDiskSaysSoAndHarmsNothing() throws Exception {
    serveTwoLicenses().close();
    assertThat(shop.expect(1, "prlimit", "--fsize=" + Files.size(file), LATCHKEY, "serve"))
        .contains("is full", "磁盘已满")
        .hasLineCount(1);
    assertServesTheSoundLicense();
  }

  private Server serveTwoLicenses() throws IOException {
    Server server = Server.start("serve", folder, port, shop.settings());
    server.sell("pro", "{\"seats\": 1, \"features\": []}");
    soundCode = issue(server, "bob@example.com");
    String code = issue(server, ADDRESS);
    String id = server.call("activate", "finder", code, "pc").claims().get("sub").asText();
    damaged = "The record " + id + " in licenses is damaged";
    return server;
  }

  private static String issue(Server server, String email) {
    return server
        .admin()
        .post("/api/v1/admin/licenses", Map.of("productId", "pro", "email", email, "count", 1))
        .expect(201)
        .text("keys/0");
  }

  /** In place, and in every copy that the file has of the license, but not in its batch. */
  private void flipInAddress() throws IOException {
    Matcher field =
        Pattern.compile("(?s)owner\0.{4}(" + ADDRESS + ")\0.purchase")
            .matcher(Files.readString(file, ISO_8859_1));
    try (RandomAccessFile bytes = new RandomAccessFile(file.toFile(), "rw")) {
      while (field.find()) {
        bytes.seek(field.start(1));
        bytes.write(ADDRESS.charAt(0) ^ 2);
      }
    }
  }

  private void assertEveryCommandSays(String words) {
    assertThat(
            List.of(
                shop.expect(1, LATCHKEY, "serve"),
                shop.expect(1, LATCHKEY, "check"),
                shop.expect(1, LATCHKEY, "backup", "rest")))
        .allSatisfy(
            output -> assertThat(output).contains(words, "restore a backup").hasLineCount(1));
    assertThat(folder.resolve("rest")).doesNotExist();
  }

  private void assertServesTheSoundLicense() throws IOException {
    try (Server server = Server.start("serve", folder, port, shop.settings())) {
      server.call("activate", "finder", soundCode, "pc").expect(200);
    }
  }
}
