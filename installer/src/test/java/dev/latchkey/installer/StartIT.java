package dev.latchkey.installer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Slow;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What starts the packaged server, and what stops it with one line. */
@Slow
class StartIT {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      PORT                | PORT=eighty
      PUBLIC_BASE_URL     | YIPAY_API_URL=https://pay.example.com YIPAY_PID=1 YIPAY_KEY=hunter2
      YIPAY_KEY           | YIPAY_API_URL=http://127.0.0.1 YIPAY_PID=1
      SMTP_TLS            | SMTP_HOST=127.0.0.1 SMTP_USER=a@example.com SMTP_PASS=hunter2 SMTP_TLS=none
      LATCHKEY_MASTER_KEY | LATCHKEY_MASTER_KEY=hunter2
      MONGODB_URI         | MONGODB_URI=mongo://me:hunter2@127.0.0.1
      LATCHKEY_CALL_SECONDS | LATCHKEY_CALL_SECONDS=16
      LATCHKEY_LOGO       | LATCHKEY_LOGO=C:\\users\\logo.png
      """)
  void aBadSettingIsNamed(String name, String lines) throws Exception {
    Files.writeString(folder.resolve(".env"), lines.replace(' ', '\n'));
    assertThat(refusal(Map.of())).startsWith(name).doesNotContain("hunter2");
  }

  @Test
  void aDatabaseThatIsDownIsNamed() throws Exception {
    assertThat(
            refusal(
                Map.of(
                    "MONGODB_URI",
                    "mongodb://127.0.0.1:"
                        + Machine.freePort()
                        + "/?serverSelectionTimeoutMS=200")))
        .startsWith("MONGODB_URI");
  }

  @Test
  void theCompatibilityRoutesCanBeTurnedOff() throws Exception {
    try (Server server =
        Server.start(
            "serve", folder, Machine.freePort(), Map.of("LATCHKEY_COMPAT_ROUTES", "off"))) {
      Map<String, String> call =
          Map.of("licenseKey", "x", "deviceId", "pc", "targetDeviceId", "other");
      for (String route :
          List.of(
              "create-order",
              "verify-license",
              "activate-license",
              "device-management",
              "deactivate-license")) {
        assertThat(server.http().post("/api/" + route, call).body()).contains("停止支持");
      }
      for (String route : List.of("check-payment-status", "device-management")) {
        assertThat(server.http().get("/api/" + route).expect(403).body()).contains("停止支持");
      }
    }
  }

  @Test
  void aDataFolderServesOneServerWithOneKey() throws Exception {
    int port = Machine.freePort();
    Files.writeString(
        folder.resolve(".env"), "LATCHKEY_VENDOR_NAME=茶 ${x} \\u\nLATCHKEY_LOGO=logo.svg\nPORT=1");
    Files.writeString(folder.resolve("logo.svg"), "<svg/>");
    try (Server first = Server.start("serve", folder, port, Map.of())) {
      assertThat(first.http().get("/").body()).contains("茶 ${x} \\u", "src=\"/logo\"");
      assertThat(first.http().get("/logo").body()).isEqualTo("<svg/>");
      assertThat(first.http().get("/logo").header("Content-Security-Policy"))
          .startsWith("default-src 'none'")
          .endsWith("sandbox");
      first.http().bearer("").get("/api/v1/admin/products").expect(401);

      assertThat(refusal(Map.of())).startsWith("LATCHKEY_DATA").contains("in use", "正被另一个");
      assertThat(refusal(Map.of("PORT", Integer.toString(port), "LATCHKEY_DATA", "other")))
          .startsWith("PORT");

      first.http().get("/q/health/ready").expect(200);
      assertThat(Machine.isOwnerOnly(folder.resolve("data/master.key"))).isTrue();
    }
    assertThat(
            refusal(
                Map.of("LATCHKEY_MASTER_KEY", Base64.getEncoder().encodeToString(new byte[32]))))
        .startsWith("LATCHKEY_MASTER_KEY");
    Files.delete(folder.resolve("data/master.key"));
    assertThat(refusal(Map.of())).startsWith("LATCHKEY_MASTER_KEY");
    assertThat(folder.resolve("data/master.key")).doesNotExist();
  }

  @Test
  void theDemoKeepsAwayFromRealSettingsAndData() throws Exception {
    Map<String, String> real =
        Map.of(
            "MONGODB_URI",
            "mongodb://127.0.0.1:" + Machine.freePort(),
            "YIPAY_KEY",
            "real",
            "LATCHKEY_HOST",
            "not an address");
    try (Server demo = Server.start("demo", folder, Machine.freePort(), real)) {
      assertThat(demo.http().get("/api/v1/products").body()).contains("finder-pro");
    }
    assertThat(folder.resolve("data").toFile().list()).containsExactly("demo");
    assertThat(refusal(Map.of("LATCHKEY_DATA", "data/demo"))).startsWith("LATCHKEY_DATA");
  }

  private String refusal(Map<String, String> settings) throws Exception {
    Map<String, String> all = new HashMap<>(settings);
    Path dotEnv = folder.resolve(".env");
    if (!Files.exists(dotEnv) || !Files.readString(dotEnv).startsWith("PORT")) {
      all.putIfAbsent("PORT", Integer.toString(Machine.freePort()));
    }
    try (Program program = Server.launch("serve", folder, all)) {
      assertThat(program.awaitExit()).isEqualTo(1);
      // Only a busy machine gets as far as saying that it waits.
      String refusal = program.output().replaceFirst(".*Waiting for the database.*\\R", "");
      assertThat(refusal).hasLineCount(1);
      return refusal;
    }
  }
}
