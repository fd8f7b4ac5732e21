package dev.latchkey.installer;

import dev.latchkey.testing.Machine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A packaged server that sells one seat of the feature "pdf", for tests that only need a code. */
record Vendor(Server server) implements AutoCloseable {
  private static Vendor shared;

  /** One for all of a JVM's tests. They may add products, and leave the rest as it is. */
  static synchronized Vendor shared() throws IOException {
    if (shared == null) {
      shared = open(Files.createTempDirectory(Path.of("target"), "vendor").toAbsolutePath());
      Runtime.getRuntime().addShutdownHook(new Thread(shared::close));
    }
    return shared;
  }

  static Vendor open(Path folder) throws IOException {
    Server server =
        Server.start(
            "serve", folder, Machine.freePort(), Map.of("ADMIN_TOKEN", Server.ADMIN_TOKEN));
    try {
      server.sell("pro", "{\"seats\": 1, \"features\": [\"pdf\"]}");
    } catch (RuntimeException | AssertionError e) {
      server.close();
      throw e;
    }
    return new Vendor(server);
  }

  String newCode() {
    return server
        .admin()
        .post(
            "/api/v1/admin/licenses",
            Map.of("productId", "pro", "email", "buyer@example.com", "count", 1))
        .expect(201)
        .text("keys/0");
  }

  /** The license file that answers an offline request. */
  String answerOffline(String request) {
    return server.http().submit("/offline/license", Map.of("request", request)).expect(200).body();
  }

  void rotateKey() {
    List<String> ids = server.http().get("/api/v1/keys").json().findValuesAsText("kid");
    server
        .admin()
        .post("/api/v1/admin/signing-keys", Map.of("replaces", ids.get(ids.size() - 1)))
        .expect(201);
  }

  Path saveConfigIn(Path folder) throws IOException {
    return Files.writeString(
        Files.createDirectories(folder).resolve("latchkey.properties"),
        server.http().get("/api/v1/apps/finder/latchkey.properties").expect(200).body());
  }

  @Override
  public void close() {
    server.close();
  }
}
