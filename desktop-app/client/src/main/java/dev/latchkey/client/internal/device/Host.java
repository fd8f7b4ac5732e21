package dev.latchkey.client.internal.device;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that the library takes from the computer. No setting overrides it.
 *
 * @param machineId null if the system gives none
 * @param probe null for the real hardware, whose classes must stay unloaded until a request
 * @param dataFolder the user's folder for all apps; null if the locale puts it out of reach
 * @param environment names the proxy and further trusted certificates
 * @param tick how often the background thread looks at the license
 * @param exitPatience how long closing waits for work that is under way
 */
public record Host(
    Platform platform,
    @Nullable MachineId machineId,
    @Nullable HardwareProbe probe,
    @Nullable Path dataFolder,
    Map<String, String> environment,
    Clock clock,
    Duration tick,
    Duration exitPatience) {

  private static final Duration TICK = Duration.ofSeconds(30);
  private static final Duration EXIT_PATIENCE = Duration.ofSeconds(2);

  public static Host current() {
    Platform platform = Platform.current();
    Path dataFolder =
        LocaleWorkarounds.apply()
            ? platform.dataFolder(System.getenv(), System.getProperty("user.home")).orElse(null)
            : null;
    return new Host(
        platform,
        MachineId.read(platform).orElse(null),
        null,
        dataFolder,
        System.getenv(),
        Clock.systemUTC(),
        TICK,
        EXIT_PATIENCE);
  }

  public List<HardwareProbe> hardware() {
    return probe != null ? List.of(probe) : OshiProbe.inventory().probes(platform);
  }
}
