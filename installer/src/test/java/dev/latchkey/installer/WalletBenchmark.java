package dev.latchkey.installer;

import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Mongod;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;

/** Prints the wallets' figures of docs/internals/performance.md. */
public final class WalletBenchmark {
  private static final int USERS = 100;
  private static final int LONG_LEDGER = 100_000;
  private static final Duration ROUND = Duration.ofSeconds(8);

  private final Server server;
  private final int port;

  private WalletBenchmark(Server server, int port) {
    this.server = server;
    this.port = port;
  }

  public static void main(String[] args) throws Exception {
    Path folder = Files.createTempDirectory("latchkey-benchmark");
    try (Mongod mongod = new Mongod(folder.resolve("mongod"))) {
      measure("MongoDB", folder.resolve("large"), mongod.uri("latchkey"));
      measure("The embedded store", folder.resolve("small"), "");
    } finally {
      Machine.deleteTree(folder);
    }
  }

  private static void measure(String store, Path folder, String mongodb) throws Exception {
    int port = Machine.freePort();
    Map<String, String> settings =
        Map.of("ADMIN_TOKEN", Server.ADMIN_TOKEN, "MONGODB_URI", mongodb, "JAVA_OPTS", "-Xmx256m");
    try (Server server = Server.start("serve", folder, port, settings)) {
      System.out.println(store);
      WalletBenchmark benchmark = new WalletBenchmark(server, port);
      benchmark.manyUsers();
      if (!mongodb.isEmpty()) {
        benchmark.longLedger();
      }
    }
  }

  private void manyUsers() throws Exception {
    List<String> accounts = Stream.generate(this::richAccount).limit(USERS).toList();
    Timings.Call own = (connection, user) -> spend(connection, accounts.get(user));
    Timings.of(port, USERS, ROUND.multipliedBy(4), own);
    System.out.println("  100 users: " + Timings.of(port, USERS, ROUND, own));
    System.out.println(
        "  100 users of one wallet: "
            + Timings.of(
                port, USERS, ROUND, (connection, user) -> spend(connection, accounts.get(0))));
  }

  /** In turns, so that both meet the same machine. Each short ledger is used for 100 spends. */
  private void longLedger() throws IOException {
    List<Long> afterFew = new ArrayList<>();
    List<Long> afterMany = new ArrayList<>();
    try (Connection connection = new Connection(port)) {
      String old = richAccount();
      timeSpends(connection, old, LONG_LEDGER);
      for (int round = 0; round < 20; round++) {
        String young = richAccount();
        timeSpends(connection, young, 100);
        afterFew.addAll(timeSpends(connection, young, 100));
        afterMany.addAll(timeSpends(connection, old, 100));
      }
    }
    System.out.printf(
        "  Median after 100 entries %.2f ms, after 100,000 %.2f ms%n",
        new Timings(afterFew, Duration.ZERO).millisAt(50),
        new Timings(afterMany, Duration.ZERO).millisAt(50));
  }

  private static List<Long> timeSpends(Connection connection, String account, int count)
      throws IOException {
    List<Long> taken = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      long before = System.nanoTime();
      spend(connection, account);
      taken.add(System.nanoTime() - before);
    }
    return taken;
  }

  private static void spend(Connection connection, String account) throws IOException {
    connection.call(
        "POST",
        "/api/v1/accounts/" + account + "/wallets/compute/spend",
        "Authorization: Bearer "
            + Server.ADMIN_TOKEN
            + "\r\nIdempotency-Key: "
            + UUID.randomUUID()
            + "\r\n",
        "{\"amount\": 1}");
  }

  private String richAccount() {
    String id =
        server
            .admin()
            .post("/api/v1/accounts", Map.of("externalId", UUID.randomUUID().toString()))
            .expect(200)
            .text("id");
    server
        .admin()
        .with("Idempotency-Key", id)
        .post(
            "/api/v1/admin/accounts/" + id + "/wallets/compute/adjust",
            Map.of("amount", 1_000_000, "reason", "benchmark"))
        .expect(200);
    return id;
  }
}
