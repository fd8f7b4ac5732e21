package dev.latchkey.client;

import static org.awaitility.Awaitility.await;

import dev.latchkey.client.internal.device.HardwareProbe;
import dev.latchkey.client.internal.device.HardwareProbe.Identifier;
import dev.latchkey.client.internal.device.Host;
import dev.latchkey.client.internal.device.MachineId;
import dev.latchkey.client.internal.device.Platform;
import dev.latchkey.protocol.Component;
import dev.latchkey.testing.Patience;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** A computer with its own machine id, hardware, clock and data folder. */
public final class TestComputer {
  static final String DISK_SERIAL = "S4EWNX0R413077";

  public final TestClock clock = new TestClock();
  public LatchkeyConfig config;
  HardwareProbe probe =
      () ->
          new HardwareProbe.Reading(
              "desk", List.of(new Identifier(Component.Kind.DISK, DISK_SERIAL)));
  Map<String, String> environment = Map.of();
  Duration exitPatience = Patience.LIMIT;
  private final Path configFile;
  private final Path dataFolder;
  private final MachineId machineId = MachineId.parse(UUID.randomUUID().toString()).orElseThrow();

  public TestComputer(Path folder, StandInServer server) {
    this.dataFolder = folder.resolve("data");
    this.configFile = server.writeConfig(folder);
    this.config = LatchkeyConfig.bundledOr(configFile);
  }

  /** Makes the app a build that has these lines besides the server's. */
  public void configure(String lines) {
    try {
      config =
          LatchkeyConfig.bundledOr(
              Files.writeString(
                  configFile.resolveSibling("built.properties"),
                  Files.readString(configFile) + lines));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Starts the app without the background thread. */
  public Latchkey open() {
    return open(machineId);
  }

  /** Starts the app with a background thread that checks every few milliseconds. */
  public Latchkey start() {
    return open().refreshInBackground();
  }

  Latchkey open(MachineId id) {
    return new Latchkey(
        config,
        new Host(
            Platform.LINUX,
            id,
            probe,
            dataFolder,
            environment,
            clock,
            Duration.ofMillis(20),
            exitPatience));
  }

  /**
   * Waits for the requests that panes make on threads of their own. Call it before the data folder
   * is deleted, since they write there.
   *
   * @param showResults lets the panes handle each result, which may start another request
   */
  public static void awaitPaneRequests(Runnable showResults) {
    await()
        .until(
            () -> {
              boolean idleBefore = isNoRequestRunning();
              showResults.run();
              return idleBefore && isNoRequestRunning();
            });
  }

  private static boolean isNoRequestRunning() {
    return Thread.getAllStackTraces().keySet().stream()
        .noneMatch(thread -> thread.getName().equals("latchkey-request"));
  }

  public Path licenseFile() {
    return dataFolder.resolve("latchkey/finder/license.bin");
  }
}
