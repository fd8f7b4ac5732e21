package dev.latchkey.server.goods.releases;

import com.fasterxml.jackson.databind.JsonNode;
import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Reply;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;

/** An app of its own for each test, since releases are never deleted. */
public abstract class ReleaseFixture extends ServerTest {
  protected static final String LICENSED = "licensed";
  protected static final String BYTES = "application/octet-stream";

  @Inject protected Environment environment;
  protected String app;
  protected LocalDate today;

  @BeforeEach
  protected void openApp() {
    app = "app-" + productId;
    today = LocalDate.ofInstant(world.clock.instant(), ZoneOffset.UTC);
    productId = sell("pro", "\"license\": {\"seats\": 2, \"updates\": \"P1Y\"}");
  }

  protected String sell(String name, String goods) {
    admin
        .put(
            "/api/v1/admin/products/" + app + name,
            "{\"app\": \"%s\", \"name\": {\"en\": \"%s\"}, \"prices\": {\"CNY\": \"49.00\"}, %s}"
                .formatted(app, name, goods))
        .expect(200);
    return app + name;
  }

  protected String at(String version) {
    return "/api/v1/admin/apps/" + app + "/releases/" + version;
  }

  protected void draft(String version, Map<String, ?> details) {
    Map<String, Object> body = new HashMap<>(Map.of("date", today.toString()));
    body.putAll(details);
    admin.put(at(version), body).expect(200);
  }

  protected Reply upload(String version, String name, String query, String content) {
    return admin.send("PUT", at(version) + "/files/" + name + "?platform=" + query, BYTES, content);
  }

  /** With one file for Windows, whose content is "setup" and the version. */
  protected void publish(String version, Map<String, ?> details) {
    draft(version, details);
    upload(version, "setup.exe", "windows-x64&signature=signed", "setup " + version).expect(200);
    admin.post(at(version) + "/publish", "{}").expect(200);
  }

  /** A licensed release that a license bought today does not cover. */
  protected Map<String, ?> tooLate() {
    return Map.of("date", today.plusYears(2).toString(), "access", LICENSED);
  }

  /** The claims of the answer to version 1.0 on Windows, unless {@code more} says otherwise. */
  protected JsonNode check(Map<String, ?> more) {
    Map<String, Object> body = new HashMap<>(Map.of("version", "1.0", "platform", "windows-x64"));
    body.putAll(more);
    return http.post("/api/v1/apps/" + app + "/updates", body).expect(200).claims();
  }

  protected String offered(Map<String, ?> more) {
    return check(more).at("/release/version").asText();
  }

  /** Opens a link of the server's, which names its public address. */
  protected static Reply follow(Http caller, String link) {
    return caller.get(link.replaceFirst("^(http://localhost)?/shop/", "/"));
  }

  protected Set<Path> storedFiles() throws IOException {
    try (Stream<Path> files =
        Files.list(Files.createDirectories(environment.dataFolder().resolve("files")))) {
      return files.collect(Collectors.toSet());
    }
  }
}
