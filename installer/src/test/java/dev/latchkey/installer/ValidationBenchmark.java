package dev.latchkey.installer;

import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Mongod;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;

/** Prints how validation compares with the baseline, for docs/internals/performance.md. */
public final class ValidationBenchmark {
  static final int LICENSES = 100_000;
  static final int CONNECTIONS = 64;

  private ValidationBenchmark() {}

  public static void main(String[] args) throws Exception {
    Path folder = Files.createTempDirectory("latchkey-benchmark");
    int port = Machine.freePort();
    try (Mongod mongod = Mongod.withCache(folder.resolve("mongod"), 4);
        LicensedFleet fleet = new LicensedFleet(folder, mongod.uri("latchkey"), LICENSES);
        Program baseline = baseline(folder, port, mongod.uri("latchkey"))) {
      baseline.awaitOutput("Listening on");
      List<String> ids = fleet.licenseIds();
      Random random = new Random(2);
      compare(
          fleet,
          gets(port, () -> "/find/" + ids.get(random.nextInt(ids.size()))),
          gets(port, () -> "/nothing"));
    } finally {
      Machine.deleteTree(folder);
    }
  }

  private static void compare(LicensedFleet fleet, Load find, Load nothing) throws IOException {
    Load validate = fleet.validations();
    Rounds.warmUp(CONNECTIONS, validate, find);
    nothing.run(CONNECTIONS, Duration.ofSeconds(8));
    List<Timings> many = Rounds.inTurns(CONNECTIONS, validate, find, nothing);
    System.out.printf(
        "Validate: %s%nBaseline: %s%nNothing: %s%n%.2f times the baseline, %.2f times nothing%n",
        many.get(0),
        many.get(1),
        many.get(2),
        many.get(0).perSecond() / many.get(1).perSecond(),
        many.get(0).perSecond() / many.get(2).perSecond());
    List<Timings> lone = Rounds.inTurns(1, validate, find);
    System.out.printf(
        "One connection: validate %s; baseline %s; %.2f times its median%n",
        lone.get(0), lone.get(1), lone.get(0).millisAt(50) / lone.get(1).millisAt(50));
    fleet.forgetSightings();
    System.out.println(
        "With last-seen times to write: " + validate.run(CONNECTIONS, Duration.ofSeconds(5)));
  }

  private static Load gets(int port, Supplier<String> paths) {
    return new Load(
        port, () -> "GET " + paths.get() + " HTTP/1.1\r\nHost: localhost\r\n\r\n", "{\"valid\"");
  }

  private static Program baseline(Path folder, int port, String mongodb) throws IOException {
    return new Program(
        folder,
        Map.of(
            "QUARKUS_HTTP_PORT",
            Integer.toString(port),
            "QUARKUS_MONGODB_CONNECTION_STRING",
            mongodb),
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Xmx256m",
            "-XX:+UseSerialGC",
            "-jar",
            Path.of("baseline/target/quarkus-app/quarkus-run.jar").toAbsolutePath().toString()));
  }
}
