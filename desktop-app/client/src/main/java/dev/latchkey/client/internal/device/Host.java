package dev.latchkey.client.internal.device;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that the library takes from the computer. No setting overrides it.
 *
 * @param machineId null if the system gives none
 * @param probe null for the real hardware, whose classes must stay unloaded until a request
 * @param dataFolder the user's folder for all apps
 * @param environment names the proxy and further trusted certificates
 * @param tick how often the background thread looks at the license
 * @param exitPatience how long closing waits for work that is under way
 */
public record Host(
    Platform platform,
    @Nullable MachineId machineId,
    @Nullable HardwareProbe probe,
    Path dataFolder,
    Map<String, String> environment,
    Clock clock,
    Duration tick,
    Duration exitPatience) {

  private static final Duration TICK = Duration.ofSeconds(30);
  private static final Duration EXIT_PATIENCE = Duration.ofSeconds(2);

  public static Host current() {
    Platform platform = Platform.current();
    return new Host(
        platform,
        MachineId.read(platform).orElse(null),
        null,
        platform.dataFolder(System.getenv(), Path.of(System.getProperty("user.home"))),
        System.getenv(),
        Clock.systemUTC(),
        TICK,
        EXIT_PATIENCE);
  }

  public HardwareProbe hardware() {
    return probe != null ? probe : () -> OshiProbe.inventory().reading(platform);
  }
}
