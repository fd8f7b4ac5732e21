package dev.latchkey.installer;

import dev.latchkey.testing.Http;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Mongod;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Prints how checks for updates compare with validations, for docs/internals/performance.md. */
public final class UpdateBenchmark {
  private static final String RELEASES = "/api/v1/admin/apps/finder/releases/";
  private static final String NOTES =
      "- Searches large folders faster, and remembers the last one.\n".repeat(15);

  private UpdateBenchmark() {}

  public static void main(String[] args) throws Exception {
    Path folder = Files.createTempDirectory("latchkey-benchmark");
    try (Mongod mongod = Mongod.withCache(folder.resolve("mongod"), 4);
        LicensedFleet fleet =
            new LicensedFleet(folder, mongod.uri("latchkey"), ValidationBenchmark.LICENSES)) {
      Http admin = fleet.server().admin();
      for (int minor = 1; minor <= 50; minor++) {
        publish(admin, "0." + minor);
      }
      Rounds.warmUp(ValidationBenchmark.CONNECTIONS, fleet.validations(), fleet.updateChecks());
      compare("Nothing new", fleet);
      publish(admin, "1.1");
      Rounds.warmUp(ValidationBenchmark.CONNECTIONS, fleet.updateChecks());
      compare("Everyone is offered a licensed release", fleet);
    } finally {
      Machine.deleteTree(folder);
    }
  }

  private static void publish(Http admin, String version) {
    admin
        .put(RELEASES + version, Map.of("date", "2027-01-01", "access", "licensed", "notes", NOTES))
        .expect(200);
    admin
        .send(
            "PUT",
            RELEASES + version + "/files/a.msi?platform=windows-x64",
            "application/octet-stream",
            "a")
        .expect(200);
    admin.post(RELEASES + version + "/publish", "{}").expect(200);
  }

  private static void compare(String when, LicensedFleet fleet) throws IOException {
    List<Timings> both =
        Rounds.inTurns(ValidationBenchmark.CONNECTIONS, fleet.updateChecks(), fleet.validations());
    System.out.printf(
        "%s%n  Checks: %s%n  Validations: %s%n  %.2f times the validations%n",
        when, both.get(0), both.get(1), both.get(0).perSecond() / both.get(1).perSecond());
  }
}
