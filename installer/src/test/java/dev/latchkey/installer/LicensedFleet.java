package dev.latchkey.installer;

import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Projections;
import com.mongodb.client.model.Updates;
import dev.latchkey.protocol.internal.Bytes;
import dev.latchkey.testing.Machine;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bson.Document;

/** A packaged server with a 256 MB heap, and many licenses that each have a device. */
final class LicensedFleet implements AutoCloseable {
  private static final int BATCH = 1_000;

  private final Random random = new Random(1);
  private final int port = Machine.freePort();
  private final List<String> codes = new ArrayList<>();
  private final String mongodb;
  private final Server server;
  private final String device =
      "{\"id\":\"%s\",\"name\":\"Laptop\",\"components\":[%s]}"
          .formatted(
              hash(32),
              Stream.of("uuid", "system", "board", "disk", "mac")
                  .map(kind -> '"' + kind + ":" + hash(16) + '"')
                  .collect(Collectors.joining(",")));

  /** With no {@code mongodb} address, on the embedded store. */
  LicensedFleet(Path folder, String mongodb, int licenses) throws IOException {
    this.mongodb = mongodb;
    server = Server.start("serve", folder, port, Server.settingsForLoad(mongodb));
    try {
      issue(licenses);
      activate();
    } catch (IOException | RuntimeException | AssertionError e) {
      close();
      throw e;
    }
  }

  /** Of random codes, each with a nonce of its own. */
  Load validations() {
    return posts("/api/v1/licenses/validate", "");
  }

  /** The same, from version 1.0 on Windows. */
  Load updateChecks() {
    return posts(
        "/api/v1/apps/finder/updates", "\"version\":\"1.0\",\"platform\":\"windows-x64\",");
  }

  Server server() {
    return server;
  }

  private Load posts(String path, String moreFields) {
    return new Load(
        port,
        () -> {
          String body =
              "{" + moreFields + request(codes.get(random.nextInt(codes.size()))).substring(1);
          return "POST "
              + path
              + " HTTP/1.1\r\nHost: localhost\r\n"
              + "Content-Type: application/json\r\nContent-Length: "
              + body.length()
              + "\r\n\r\n"
              + body;
        },
        "{\"token\":\"ey");
  }

  List<String> licenseIds() {
    return stored(
        licenses ->
            licenses
                .find()
                .projection(Projections.include("_id"))
                .map(license -> license.getString("_id"))
                .into(new ArrayList<>()));
  }

  /** After this, a device's first validation also writes its last-seen time. */
  void forgetSightings() {
    stored(
        licenses ->
            licenses.updateMany(Filters.empty(), Updates.set("seats.0.lastSeenAt", Instant.EPOCH)));
  }

  private void issue(int licenses) {
    server.sell("pro", "{\"seats\": 2, \"features\": [\"pdf\", \"export\"]}");
    while (codes.size() < licenses) {
      server
          .admin()
          .post(
              "/api/v1/admin/licenses",
              Map.of("productId", "pro", "email", "buyer@example.com", "count", BATCH))
          .expect(201)
          .json()
          .get("keys")
          .forEach(key -> codes.add(key.asText()));
    }
  }

  /** On MongoDB, one real activation is copied to the rest, which takes far less time. */
  private void activate() throws IOException {
    try (Connection connection = new Connection(port)) {
      for (String code : mongodb.isEmpty() ? codes : codes.subList(0, 1)) {
        connection.call("POST", "/api/v1/licenses/activate", "", request(code));
      }
    }
    if (!mongodb.isEmpty()) {
      stored(
          licenses -> {
            Document first = licenses.find(Filters.size("seats", 1)).first();
            return licenses.updateMany(
                Filters.empty(),
                Updates.combine(
                    Updates.set("seats", first.get("seats")),
                    Updates.set("standing", first.get("standing"))));
          });
    }
  }

  private <T> T stored(Function<MongoCollection<Document>, T> task) {
    try (MongoClient client = MongoClients.create(mongodb)) {
      return task.apply(
          client
              .getDatabase(mongodb.substring(mongodb.lastIndexOf('/') + 1))
              .getCollection("licenses"));
    }
  }

  private String request(String code) {
    return "{\"app\":\"finder\",\"key\":\""
        + code
        + "\",\"device\":"
        + device
        + ",\"nonce\":\""
        + hash(16)
        + "\"}";
  }

  private String hash(int length) {
    byte[] bytes = new byte[length];
    random.nextBytes(bytes);
    return Bytes.toBase64Url(bytes);
  }

  @Override
  public void close() {
    server.close();
  }
}
