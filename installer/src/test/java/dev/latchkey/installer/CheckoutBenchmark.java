package dev.latchkey.installer;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.latchkey.sandbox.Sandbox;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Mongod;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;

/** Prints the figures of buying and of starting, for docs/internals/performance.md. */
public final class CheckoutBenchmark {
  private static final int BUYERS = 100;
  private static final Duration ROUND = Duration.ofSeconds(15);

  /** The compiler shares two cores with all the rest, and takes about this long to finish. */
  private static final Duration WARM_UP = Duration.ofSeconds(90);

  private static final ObjectMapper JSON = new ObjectMapper();

  private final Sandbox sandbox;
  private final Duration pause;
  private final String coupon;
  private final Queue<Long> orders = new ConcurrentLinkedQueue<>();
  private final Queue<Long> notices = new ConcurrentLinkedQueue<>();
  private final Queue<Long> codes = new ConcurrentLinkedQueue<>();

  CheckoutBenchmark(Sandbox sandbox, Duration pause) {
    this(sandbox, pause, "");
  }

  private CheckoutBenchmark(Sandbox sandbox, Duration pause, String coupon) {
    this.coupon = coupon;
    this.pause = pause;
    this.sandbox = sandbox;
  }

  public static void main(String[] args) throws Exception {
    Path folder = Files.createTempDirectory("latchkey-benchmark");
    try (Mongod mongod = Mongod.withCache(folder.resolve("mongod"), 4)) {
      measure("MongoDB", folder.resolve("large"), mongod.uri("latchkey"));
      measure("The embedded store", folder.resolve("small"), "");
    } finally {
      Machine.deleteTree(folder);
    }
  }

  private static void measure(String store, Path folder, String mongodb) throws Exception {
    int port = Machine.freePort();
    try (Sandbox sandbox =
        Sandbox.start(new Sandbox.Options(0, URI.create("http://127.0.0.1:" + port), "finder"))) {
      Map<String, String> settings = new HashMap<>(Server.settingsFor(sandbox));
      settings.putAll(Server.settingsForLoad(mongodb));
      try (Server server = Server.start("serve", folder, port, settings)) {
        server.sell("pro", "{\"seats\": 1, \"features\": []}");
        System.out.println(store + ", buyers who never pause, just after the start");
        System.out.print(new CheckoutBenchmark(sandbox, Duration.ZERO).run(port, ROUND));
        new CheckoutBenchmark(sandbox, Duration.ZERO).run(port, WARM_UP);
        System.out.println(store + ", buyers who take a second over each step");
        System.out.print(new CheckoutBenchmark(sandbox, Duration.ofSeconds(1)).run(port, ROUND));
        System.out.println(store + ", buyers who never pause");
        System.out.print(new CheckoutBenchmark(sandbox, Duration.ZERO).run(port, ROUND));
        compareCoupons(store, server, sandbox, port);
        server.program().stop();
      }
      System.out.printf("  Ready after %.0f ms%n", starts(folder, port, settings).millisAt(50));
    }
  }

  /** The store grows as it runs, so a round without a coupon comes before and after. */
  private static void compareCoupons(String store, Server server, Sandbox sandbox, int port)
      throws Exception {
    server.admin().put("/api/v1/admin/coupons/OPEN", Map.of("percent", 10)).expect(200);
    server
        .admin()
        .put(
            "/api/v1/admin/coupons/CAPPED",
            Map.of("percent", 10, "maxUses", 1_000_000, "perBuyer", 1))
        .expect(200);
    new CheckoutBenchmark(sandbox, Duration.ZERO, "CAPPED").run(port, ROUND);
    for (String coupon : List.of("", "OPEN", "CAPPED", "")) {
      System.out.println(
          store + (coupon.isEmpty() ? ", no coupon" : ", all with the coupon " + coupon));
      System.out.print(new CheckoutBenchmark(sandbox, Duration.ZERO, coupon).run(port, ROUND));
    }
  }

  String run(int port, Duration length) throws Exception {
    Duration wall = Timings.of(port, BUYERS, length, this::buy).wall();
    return "  Order: %s%n  Notice: %s%n  From notice to code: slowest %.0f ms%n"
        .formatted(
            new Timings(List.copyOf(orders), wall),
            new Timings(List.copyOf(notices), wall),
            new Timings(List.copyOf(codes), wall).millisAt(100));
  }

  private void think() {
    LockSupport.parkNanos((long) (2 * pause.toNanos() * ThreadLocalRandom.current().nextDouble()));
  }

  private void buy(Connection connection, int buyer) throws IOException {
    think();
    long start = System.nanoTime();
    JsonNode order =
        JSON.readTree(
            connection.call(
                "POST",
                "/api/v1/orders",
                "",
                "{\"productId\":\"pro\",\"gateway\":\"epay\",\"email\":\"%s@example.com\",\"coupon\":\"%s\"}"
                    .formatted(UUID.randomUUID(), coupon)));
    orders.add(System.nanoTime() - start);
    String no = order.get("orderNo").asText();
    sandbox.gateway().submit(URI.create(order.get("payUrl").asText()));
    think();
    sandbox.gateway().pay(no);
    URI notice = sandbox.gateway().noticeUrl(no);
    long sent = System.nanoTime();
    connection.call("GET", notice.getRawPath() + "?" + notice.getRawQuery(), "", "");
    notices.add(System.nanoTime() - sent);
    String bearer = "Authorization: Bearer " + order.get("accessToken").asText() + "\r\n";
    while (!connection.call("GET", "/api/v1/orders/" + no, bearer, "").contains("licenseKey")) {
      Thread.onSpinWait();
    }
    codes.add(System.nanoTime() - sent);
  }

  /** From launching the process to a good answer on its health, with the sales just made. */
  private static Timings starts(Path folder, int port, Map<String, String> settings)
      throws IOException, InterruptedException {
    List<Long> taken = new ArrayList<>();
    for (int i = 0; i < 5; i++) {
      long start = System.nanoTime();
      try (Server server = Server.start("serve", folder, port, settings)) {
        server.http().get("/q/health/ready").expect(200);
        taken.add(System.nanoTime() - start);
        server.program().stop();
      }
    }
    return new Timings(taken, Duration.ZERO);
  }
}
