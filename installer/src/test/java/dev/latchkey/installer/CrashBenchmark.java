package dev.latchkey.installer;

import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Mongod;
import dev.latchkey.testing.ReplicaSet;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The long run of docs/internals/reliability.md. It prints counts, and fails on any loss. */
public final class CrashBenchmark {
  private static final List<String> STORES = List.of("embedded", "mongodb", "replicas");

  private final int kills = Integer.parseInt(setting("CRASH_KILLS", "100"));
  private final long seed = Long.parseLong(setting("CRASH_SEED", "1"));

  private CrashBenchmark() {}

  public static void main(String[] args) throws Exception {
    CrashBenchmark benchmark = new CrashBenchmark();
    List<String> stores = List.of(setting("CRASH_STORES", String.join(",", STORES)).split(","));
    if (!STORES.containsAll(stores)
        || benchmark.kills < 1
        || benchmark.kills > CrashRun.MAX_KILLS) {
      throw new IllegalArgumentException(
          "CRASH_STORES takes some of " + STORES + ", and CRASH_KILLS 1 to " + CrashRun.MAX_KILLS);
    }
    for (String store : stores) {
      Path folder = Files.createTempDirectory("latchkey-crash");
      System.out.printf(
          "%s, seed %d. If it fails, its data and logs stay in %s%n",
          store, benchmark.seed, folder);
      benchmark.runOn(store, folder);
      Machine.deleteTree(folder);
    }
  }

  private void runOn(String store, Path folder) throws Exception {
    switch (store) {
      case "mongodb" -> {
        try (Mongod mongod = new Mongod(folder.resolve("mongod"))) {
          run(folder, mongod.uri("latchkey"), Optional.empty());
        }
      }
      case "replicas" -> {
        try (ReplicaSet replicas = new ReplicaSet(folder.resolve("mongod"))) {
          run(folder, replicas.uri("latchkey"), Optional.of(replicas));
        }
      }
      default -> run(folder, "", Optional.empty());
    }
  }

  private void run(Path folder, String mongodb, Optional<ReplicaSet> replicas) throws Exception {
    long start = System.nanoTime();
    try (CrashRun run = new CrashRun(folder, mongodb, replicas.isPresent() ? 2 : 1, seed)) {
      run.servers.archiveClasses(() -> run.trade(12));
      for (int kill = 1; kill <= kills; kill++) {
        if (replicas.isPresent() && kill % 3 == 0) {
          run.killThePrimary(replicas.get());
        } else {
          run.killAServer(kill % 10 == 0);
        }
        if (kill % 10 == 0) {
          System.out.printf(
              "  %d kills after %d s%n",
              kill, Duration.ofNanos(System.nanoTime() - start).toSeconds());
        }
      }
      run.checkWhileTrading();
      System.out.println(run.finish(true));
    }
  }

  private static String setting(String name, String fallback) {
    return System.getenv().getOrDefault(name, fallback);
  }
}
