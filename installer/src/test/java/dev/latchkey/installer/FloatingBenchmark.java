package dev.latchkey.installer;

import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Mongod;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Prints the floating seats' figures of docs/internals/performance.md. */
public final class FloatingBenchmark {
  private static final int SEATS = 1_000;

  /** A client renews after a third of its 30 s lease. */
  private static final Duration BEAT = Duration.ofSeconds(10);

  private static final int BEATS = 7;

  /** In each beat but the first, one device in this many quits and starts again. */
  private static final int RESTARTS_ONE_IN = 100;

  private FloatingBenchmark() {}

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
      server.sell("site", "{\"seats\": " + SEATS + ", \"lease\": \"PT30S\"}");
      String code =
          server
              .admin()
              .post(
                  "/api/v1/admin/licenses",
                  Map.of("productId", "site", "email", "it@example.com", "count", 1))
              .expect(201)
              .text("keys/0");
      long start = System.nanoTime() + Duration.ofSeconds(2).toNanos();
      List<List<Long>> devices = Machine.race(SEATS, seat -> work(port, code, seat, start));
      System.out.println(store);
      System.out.println("  Activations: " + of(devices, 0, 1));
      System.out.println("  The first renewals: " + of(devices, 1, 2));
      System.out.println("  The later renewals: " + of(devices, 2, BEATS));
    }
  }

  /** Each call is timed from when it was due, so a slow answer cannot thin out the load. */
  private static List<Long> work(int port, String code, int seat, long start) {
    String body = request(code, seat);
    List<Long> taken = new ArrayList<>();
    try (Connection connection = new Connection(port)) {
      for (int beat = 0; beat < BEATS; beat++) {
        long due = start + BEAT.toNanos() * beat + BEAT.toNanos() * seat / SEATS;
        while (System.nanoTime() < due) {
          LockSupport.parkNanos(due - System.nanoTime());
        }
        connection.call(
            "POST", "/api/v1/licenses/" + (beat == 0 ? "activate" : "validate"), "", body);
        taken.add(System.nanoTime() - due);
        if (beat > 0 && (seat + beat) % RESTARTS_ONE_IN == 0) {
          connection.call("POST", "/api/v1/licenses/deactivate", "", body);
          connection.call("POST", "/api/v1/licenses/activate", "", body);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return taken;
  }

  private static String request(String code, int seat) {
    String components =
        Stream.of("uuid", "board", "disk", "mac", "mac")
            .map(kind -> '"' + kind + ":" + hash() + '"')
            .collect(Collectors.joining(", "));
    return """
        {"app": "finder", "key": "%s", "nonce": "n", "device": {"id": "%s", "name": "PC-%d", "components": [%s]}}"""
        .formatted(code, hash() + hash(), seat, components);
  }

  private static String hash() {
    return UUID.randomUUID().toString().replace("-", "");
  }

  private static Timings of(List<List<Long>> devices, int fromBeat, int toBeat) {
    return new Timings(
        devices.stream().flatMap(taken -> taken.subList(fromBeat, toBeat).stream()).toList(),
        BEAT.multipliedBy(toBeat - fromBeat));
  }
}
