package dev.latchkey.installer;

import static dev.latchkey.testing.Prerequisite.MONGOD;
import static dev.latchkey.testing.Prerequisite.PRLIMIT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.latchkey.sandbox.Sandbox;
import dev.latchkey.testing.FileSizeLimit;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Mongod;
import dev.latchkey.testing.Needs;
import dev.latchkey.testing.Reply;
import dev.latchkey.testing.Slow;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged server, while its database is away and once it is back. */
@Slow
class OutageIT {
  private static final String READY = "/q/health/ready";
  private static final String LATCHKEY = Program.launcher("latchkey-server", "latchkey");

  @TempDir Path folder;
  private final int port = Machine.freePort();
  private Sandbox sandbox;
  private int buyers;

  @BeforeEach
  void openTheGateway() throws IOException {
    sandbox =
        Sandbox.start(new Sandbox.Options(0, URI.create("http://127.0.0.1:" + port), "finder"));
  }

  @AfterEach
  void closeTheGateway() throws IOException {
    sandbox.close();
  }

  @Test
  @Needs(MONGOD)
  void aDatabaseThatIsGoneOrFrozen() throws Exception {
    Map<String, String> settings = Server.settingsFor(sandbox);
    try (Mongod mongod = new Mongod(folder.resolve("mongod"));
        Relay relay = new Relay(URI.create(mongod.uri("shop")).getPort())) {
      settings.put("MONGODB_URI", "mongodb://127.0.0.1:" + relay.port() + "/shop");
      // Fewer than the callers below, so that any who kept a thread would block the rest.
      settings.put("QUARKUS_THREAD_POOL_MAX_THREADS", "8");
      try (Server server = Server.start("serve", folder, port, settings)) {
        String code = openShop(server);

        // The server waits for two seconds, which a busy machine can miss.
        eventually()
            .pollInSameThread()
            .alias("a request during a short break waits, and is then served")
            .until(() -> outlastsAShortBreak(server, relay, code));

        for (Runnable failure : List.<Runnable>of(relay::cut, relay::freeze)) {
          String order = order(server);
          long logged = server.program().output().lines().count();
          failure.run();
          assertOutOfService(server, code, order);
          relay.mend();
          assertBackInService(server, code, order);
          assertThat(newEntries(server, logged))
              .hasSizeLessThan(10)
              .anyMatch(line -> line.contains("The database is back"));
        }
      }
    }
  }

  @Test
  @Needs(MONGOD)
  void requestsThatAreUnderWayWhenTheDatabaseFreezesAreAnswered() throws Exception {
    Map<String, String> settings = Server.settingsFor(sandbox);
    try (Mongod mongod = new Mongod(folder.resolve("mongod"));
        Relay relay = new Relay(URI.create(mongod.uri("shop")).getPort())) {
      // With no timeout of their own, only the server's heartbeat can end these calls.
      settings.put(
          "MONGODB_URI", "mongodb://127.0.0.1:" + relay.port() + "/shop?socketTimeoutMS=0");
      try (Server server = Server.start("serve", folder, port, settings)) {
        String code = openShop(server);
        Machine.race(20, i -> issue(server).expect(201));
        relay.freeze();
        assertThat(Machine.race(40, i -> i % 2 == 0 ? validate(server, code) : issue(server)))
            .extracting(Reply::outcome)
            .containsOnly("503 store_unavailable");
      }
    }
  }

  @Test
  @Needs(PRLIMIT)
  void aFullDiskUnderTheEmbeddedStore() throws Exception {
    List<String> issued = new ArrayList<>();
    try (Server server = Server.start("serve", folder, port, Server.settingsFor(sandbox))) {
      String code = openShop(server);
      String order = order(server);
      long logged = server.program().output().lines().count();
      FileSizeLimit disk = new FileSizeLimit(server.program().pid());
      disk.set(Files.size(folder.resolve("data/store/store.mv")) + 200_000);

      Reply reply = issue(server);
      for (; reply.status() == 201 && issued.size() < 10_000; reply = issue(server)) {
        reply.json().get("keys").forEach(key -> issued.add(key.asText()));
      }
      assertThat(reply.outcome()).isEqualTo("503 store_unavailable");
      assertOutOfService(server, code, order);
      // The limit binds only the server, so for this command the folder is another disk.
      new Shell(folder).expect(0, LATCHKEY, "backup", "backup");

      disk.lift();
      assertBackInService(server, code, order);
      assertThat(issued).isNotEmpty();
      for (String key : issued.subList(Math.max(0, issued.size() - 20), issued.size())) {
        server.call("activate", "finder", key, "pc").expect(200);
      }
      assertThat(newEntries(server, logged))
          .hasSizeLessThan(10)
          .anyMatch(line -> line.contains("free space"))
          .anyMatch(line -> line.contains("has resumed"));
      assertThat(server.program().output()).doesNotContain("\tat ");
    }
    assertTheBackupHas(issued.get(issued.size() - 1));
  }

  private void assertTheBackupHas(String code) throws IOException {
    Shell elsewhere =
        new Shell(folder.resolve("elsewhere"))
            .with(
                "LATCHKEY_MASTER_KEY", Files.readString(folder.resolve("data/master.key")).strip());
    elsewhere.expect(0, LATCHKEY, "restore", folder.resolve("backup"));
    try (Server server = Server.start("serve", elsewhere.folder(), port, elsewhere.settings())) {
      server.call("activate", "finder", code, "pc").expect(200);
    }
  }

  private static boolean outlastsAShortBreak(Server server, Relay relay, String code)
      throws Exception {
    eventually().until(() -> validate(server, code).status() == 200);
    int logged = server.program().output().length();
    relay.cut();
    await().until(() -> server.program().output().indexOf("does not answer", logged) >= 0);
    CompletableFuture<Reply> held = CompletableFuture.supplyAsync(() -> validate(server, code));
    Thread.sleep(200);
    boolean waited = !held.isDone();
    relay.mend();
    return held.join().status() == 200 && waited;
  }

  private void assertOutOfService(Server server, String code, String order) throws Exception {
    Http http = server.http();
    eventually().until(() -> http.get(READY).status() == 503);
    // One of them may have timed out by itself, just before the server gave up waiting.
    eventually().until(() -> validate(server, code).status() == 503);

    // Not a measure of speed: had each waited 5 s for the database, this would take over a minute.
    List<Reply> replies =
        await()
            .atMost(Duration.ofSeconds(45))
            .until(() -> Machine.race(100, i -> validate(server, code)), all -> true);
    assertThat(replies)
        .allSatisfy(
            reply -> {
              assertThat(reply.outcome()).isEqualTo("503 store_unavailable");
              assertThat(reply.header("Retry-After")).isEqualTo("5");
              assertThat(reply.json().has("token")).as("it is no verdict").isFalse();
            });

    sandbox.gateway().pay(order);
    String query = "?" + sandbox.gateway().noticeUrl(order).getRawQuery();
    for (String path : List.of("/pay/notify/epay", "/api/payment-callback")) {
      assertThat(http.get(path + query).expect(503).body()).isEqualTo("fail");
    }
    for (String page : List.of("/", "/console", "/portal")) {
      assertThat(http.with("Accept", "text/html").get(page).expect(503).body())
          .contains("<html", "briefly unavailable", "/accent/ffcc00.css");
    }
    http.get("/accent/ffcc00.css").expect(200);
    http.get("/q/health/live").expect(200);
    server.admin().get("/q/metrics").expect(200);
  }

  /** The mail shows that the workers have survived. */
  private void assertBackInService(Server server, String code, String order) {
    eventually().until(() -> server.http().get(READY).status() == 200);
    validate(server, code).expect(200);
    assertThat(server.http().get(sandbox.gateway().noticeUrl(order)).body()).isEqualTo("success");
    eventually()
        .until(
            () -> server.admin().get("/api/v1/admin/orders/" + order).text("mails/0/state"),
            "sent"::equals);
  }

  /** Returns the code of its first sale. */
  private String openShop(Server server) {
    server.admin().put("/api/v1/admin/storefront", Map.of("accent", "#fc0")).expect(200);
    return FirstSale.make(server, sandbox).code();
  }

  private String order(Server server) {
    String email = "buyer" + ++buyers + "@example.com";
    Reply order =
        server
            .http()
            .post("/api/v1/orders", Map.of("productId", "pro", "email", email, "gateway", "epay"))
            .expect(201);
    sandbox.gateway().submit(URI.create(order.text("payUrl")));
    return order.text("orderNo");
  }

  private static Reply issue(Server server) {
    return server
        .admin()
        .post(
            "/api/v1/admin/licenses",
            Map.of("productId", "pro", "email", "team@example.com", "count", 5));
  }

  private static Reply validate(Server server, String code) {
    return server.call("validate", "finder", code, SalesHistory.DEVICE);
  }

  /** The first line of each log entry. */
  private static List<String> newEntries(Server server, long linesBefore) throws IOException {
    return server
        .program()
        .output()
        .lines()
        .skip(linesBefore)
        .filter(line -> line.matches("\\d{4}-.*"))
        .toList();
  }

  private static ConditionFactory eventually() {
    return await().pollInterval(Duration.ofMillis(200));
  }
}
