package dev.latchkey.installer;

import dev.latchkey.sandbox.Sandbox;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Reply;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The packaged server, listening. */
record Server(Program program, Http http) implements AutoCloseable {
  static final String ADMIN_TOKEN = "the-owners-token";

  static Program launch(String command, Path folder, Map<String, String> settings)
      throws IOException {
    return new Program(
        folder, settings, List.of(Program.launcher("latchkey-server", "latchkey"), command));
  }

  static Server start(String command, Path folder, int port, Map<String, String> settings)
      throws IOException {
    Map<String, String> all = new HashMap<>(settings);
    all.put("PORT", Integer.toString(port));
    Program program = launch(command, folder, all);
    try {
      program.awaitOutput(command.equals("demo") ? "Data: " : "Latchkey is serving");
    } catch (RuntimeException | AssertionError e) {
      program.close();
      throw e;
    }
    return new Server(
        program, new Http(URI.create("http://127.0.0.1:" + port)).with("Accept-Language", "en"));
  }

  /** The settings of a shop whose gateway and mail server are the sandbox's. */
  static Map<String, String> settingsFor(Sandbox sandbox) {
    return new HashMap<>(
        Map.of(
            "ADMIN_TOKEN",
            ADMIN_TOKEN,
            "YIPAY_API_URL",
            sandbox.gateway().url().toString(),
            "YIPAY_PID",
            sandbox.gateway().pid(),
            "YIPAY_KEY",
            sandbox.gateway().key(),
            "SMTP_HOST",
            "127.0.0.1",
            "SMTP_PORT",
            Integer.toString(sandbox.smtpPort()),
            "SMTP_FROM",
            "shop@example.com"));
  }

  /** As a real server runs, with a small heap. All load comes from one address. */
  static Map<String, String> settingsForLoad(String mongodb) {
    return Map.of(
        "ADMIN_TOKEN",
        ADMIN_TOKEN,
        "MONGODB_URI",
        mongodb,
        "JAVA_OPTS",
        "-Xmx256m",
        "LATCHKEY_RATE_LIMIT",
        "off");
  }

  Http admin() {
    return http.bearer(ADMIN_TOKEN);
  }

  /** With the token that the demo made up and printed. */
  Http demoAdmin() throws IOException {
    return http.bearer(printed("Admin token until then: (\\S+)"));
  }

  /** The address of the demo's sandbox, as the demo printed it. */
  URI sandboxUrl() throws IOException {
    return URI.create(printed("(http://\\S+/)mailbox"));
  }

  private String printed(String pattern) throws IOException {
    return Pattern.compile(pattern)
        .matcher(program.output())
        .results()
        .findFirst()
        .orElseThrow()
        .group(1);
  }

  /** Puts a product of the app "finder" on sale, with these license terms. */
  void sell(String productId, String license) {
    admin()
        .put(
            "/api/v1/admin/products/" + productId,
            """
        {"app": "finder", "name": {"zh": "专业版", "en": "Pro"}, "prices": {"CNY": "99.00"}, "license": %s}"""
                .formatted(license))
        .expect(200);
  }

  Reply call(String action, String app, String code, String deviceId) {
    return http.post(
        "/api/v1/licenses/" + action,
        Map.of("app", app, "key", code, "device", Map.of("id", deviceId)));
  }

  @Override
  public void close() {
    program.close();
  }
}
