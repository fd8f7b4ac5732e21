package dev.latchkey.installer;

import static dev.latchkey.testing.Prerequisite.MACHINE_ID;
import static dev.latchkey.testing.Prerequisite.MONGOD;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.latchkey.sandbox.Sandbox;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Mongod;
import dev.latchkey.testing.Needs;
import dev.latchkey.testing.Reply;
import dev.latchkey.testing.Slow;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Buy, pay, get the code, activate, deactivate: with the packaged programs, from settings alone.
 */
@Needs(MACHINE_ID)
class JourneyIT {
  @TempDir Path folder;
  private final int port = Machine.freePort();
  private Sandbox sandbox;
  private Map<String, String> settings;

  @BeforeEach
  void startSandbox() throws IOException {
    sandbox =
        Sandbox.start(new Sandbox.Options(0, URI.create("http://127.0.0.1:" + port), "finder"));
    settings = Server.settingsFor(sandbox);
  }

  @AfterEach
  void stopSandbox() {
    sandbox.close();
  }

  @Test
  void onTheEmbeddedStore() throws Exception {
    journey();
  }

  @Test
  @Slow
  @Needs(MONGOD)
  void onMongoDb() throws Exception {
    try (Mongod mongod = new Mongod(folder.resolve("mongod"))) {
      settings.put("MONGODB_URI", mongod.uri("shop"));
      journey();
      assertThat(folder.resolve("data/store")).doesNotExist();
    }
  }

  private void journey() throws Exception {
    Reply order;
    String orderNo;
    try (Server server = serve()) {
      assertThat(server.http().get("/api/v1/products").body()).as("no sample data").isEqualTo("[]");
      server.http().get("/mailbox").expect(404);
      server.sell("pro", "{\"seats\": 1, \"features\": [\"pdf\"]}");
      order =
          server
              .http()
              .post(
                  "/api/v1/orders",
                  Map.of("productId", "pro", "email", "li@example.com", "gateway", "epay"))
              .expect(201);
      orderNo = order.text("orderNo");
      sandbox.gateway().submit(URI.create(order.text("payUrl")));
      assertThat(server.http().get(sandbox.gateway().noticeUrl(orderNo)).body())
          .isEqualTo("success");
      // Closing is kill -9, straight after "success". The gateway will not say "paid" again.
    }

    String code;
    Desktop desktop;
    try (Server server = serve()) {
      code =
          server
              .http()
              .bearer(order.text("accessToken"))
              .get("/api/v1/orders/" + orderNo)
              .text("licenseKey");
      desktop = Desktop.of(server, "finder", folder.resolve("home"));
      desktop.expect(1, "status");
      assertThat(desktop.expect(0, "activate", "激活码： " + code.toLowerCase(Locale.ROOT)))
          .contains("pdf");
      server.admin().post("/api/v1/admin/orders/" + orderNo + "/resend", "{}").expect(200);
      await().until(() -> !sandbox.mail().isEmpty());
      server.program().stop();
      assertThat(server.program().output()).doesNotContain(code, "ERROR", "WARN");
    }

    assertThat(desktop.expect(0, "status")).contains("Licensed");
    desktop.expect(1, "refresh");
    desktop.expect(1, "deactivate");
    desktop.expect(0, "status");

    try (Server server = serve()) {
      desktop.expect(0, "refresh");
      assertThat(server.call("activate", "finder", code, "second").outcome())
          .isEqualTo("409 seats_exhausted");
      desktop.expect(0, "deactivate");
      desktop.expect(1, "status");
      server.call("activate", "finder", code, "second").expect(200);
      desktop.expect(1, "activate", code);
    }
  }

  private Server serve() throws IOException {
    return Server.start("serve", folder, port, settings);
  }
}
