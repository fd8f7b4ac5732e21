package dev.latchkey.installer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.sandbox.Sandbox;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Slow;
import dev.latchkey.testing.SlowClient;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged server with a small heap and its usual limits, among clients that fall silent. */
@Slow
class StalledClientsIT {
  private static final String JSON = "Content-Type: application/json";
  private static final String FORM = "Content-Type: application/x-www-form-urlencoded";
  private static final String UPLOAD = "Content-Type: multipart/form-data; boundary=b";
  private static final String OWNER = "Authorization: Bearer " + Server.ADMIN_TOKEN;
  private static final String NEARLY_ALL = " ".repeat(60_000);
  private static final String LENGTH = "Content-Length: 64000";

  private static final List<Consumer<SlowClient>> STALLS =
      List.of(
          client -> client.send("GET / HTTP/1.1\r\nHost: localh"),
          client -> client.send(get("/q/openapi").repeat(10)),
          client -> client.send(get("/webjars/htmx.org/2.0.8/dist/htmx.js").repeat(200)),
          client -> client.begin("POST /api/v1/orders", JSON, LENGTH).send(NEARLY_ALL),
          client ->
              client.begin("POST /api/v1/licenses/validate", JSON, "Content-Length: 900").send("{"),
          client -> client.begin("POST /pay/notify/epay", FORM, LENGTH).send(NEARLY_ALL),
          client -> client.begin("GET /pay/notify/epay", FORM, LENGTH).send("pid="),
          client ->
              client.begin("POST /recover", FORM, "Transfer-Encoding: chunked").send("9\r\nem"),
          client ->
              client
                  .begin("POST /quotes", UPLOAD, "Content-Length: 5000000")
                  .send(NEARLY_ALL.repeat(10)),
          client ->
              client
                  .begin(
                      "POST /api/v1/admin/imports",
                      OWNER,
                      "Content-Type: application/octet-stream",
                      LENGTH)
                  .send(NEARLY_ALL));

  @TempDir Path folder;

  @Test
  void buyersAreServedBesideThemAndTheLogStaysQuiet() throws Exception {
    int port = Machine.freePort();
    List<SlowClient> stalled = new ArrayList<>();
    try (Sandbox sandbox =
        Sandbox.start(new Sandbox.Options(0, URI.create("http://127.0.0.1:" + port), "finder"))) {
      Map<String, String> settings = Server.settingsFor(sandbox);
      settings.put("JAVA_OPTS", "-Xmx256m");
      try (Server server = Server.start("serve", folder, port, settings)) {
        int logged = server.program().output().length();
        SlowClient first =
            new SlowClient(port).begin("POST /api/v1/orders", JSON, "Content-Length: 2").send("{");
        stalled.add(first);
        stall(2_000, port, stalled);
        String code = FirstSale.make(server, sandbox).code();
        server.http().get("/q/health/ready").expect(200);

        // More than the server keeps, so it drops those that have been silent for longest.
        stall(6_000, port, stalled);
        assertThat(first.readRest()).isEmpty();
        server.call("validate", "finder", code, SalesHistory.DEVICE).expect(200);

        closeAll(stalled);
        for (int i = 0; i < 2_000; i++) {
          stalled.add(new SlowClient(port).send(get("/q/openapi.json").repeat(10)));
        }
        server.http().get("/q/openapi").expect(200);

        closeAll(stalled);
        server.http().get("/").expect(200);
        assertThat(server.program().output().substring(logged)).doesNotContain("ERROR", "\tat ");
      }
    } finally {
      closeAll(stalled);
    }
  }

  private static String get(String path) {
    return "GET " + path + " HTTP/1.1\r\nHost: localhost\r\n\r\n";
  }

  private static void stall(int count, int port, List<SlowClient> stalled) throws IOException {
    for (int i = 0; i < count; i++) {
      SlowClient client = new SlowClient(port);
      stalled.add(client);
      STALLS.get(i % STALLS.size()).accept(client);
    }
  }

  private static void closeAll(List<SlowClient> clients) throws IOException {
    for (SlowClient client : clients) {
      client.close();
    }
  }
}
