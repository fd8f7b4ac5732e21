package dev.latchkey.client;

import dev.latchkey.client.internal.device.Host;
import java.nio.file.Path;
import java.util.Map;

/** The real client in the test's own process. It is in this package to choose its data folder. */
public final class IsolatedClient {
  private IsolatedClient() {}

  public static Latchkey open(Path config, Path dataFolder) {
    Host real = Host.current();
    return new Latchkey(
        LatchkeyConfig.bundledOr(config),
        new Host(
            real.platform(),
            real.machineId(),
            real.probe(),
            dataFolder,
            Map.of(),
            real.clock(),
            real.tick(),
            real.exitPatience()));
  }
}
