package dev.latchkey.client.internal.device;

import static java.lang.System.Logger.Level.WARNING;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.latchkey.protocol.Component;
import dev.latchkey.protocol.Device;
import dev.latchkey.protocol.Hardware;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Describes this machine to the server. Hardware is read once, when a request first needs it. */
public final class Fingerprint {
  public static final Duration DEADLINE = Duration.ofSeconds(8);
  private static final int MAX_PER_KIND = 6;

  private final AppSalt salt;
  private final String deviceId;
  private final HardwareProbe probe;
  private final Duration deadline;
  private volatile HardwareProbe.Reading reading = HardwareProbe.Reading.NOTHING;
  private boolean started;

  public Fingerprint(AppSalt salt, String deviceId, HardwareProbe probe, Duration deadline) {
    this.salt = salt;
    this.deviceId = deviceId;
    this.probe = probe;
    this.deadline = deadline;
  }

  /**
   * Without hardware if that is not read in time. Only the first call waits, so that a hanging
   * probe cannot hold up a lease's heartbeat; a later call still gets a late reading.
   */
  public Device device() {
    awaitFirstReading();
    return deviceSoFar();
  }

  /** With whatever has been read by now. */
  public Device deviceSoFar() {
    HardwareProbe.Reading found = reading;
    return new Device(deviceId, shortened(found.hostName()), hardwareOf(found.identifiers()));
  }

  private synchronized void awaitFirstReading() {
    if (started) {
      return;
    }
    started = true;
    FutureTask<HardwareProbe.Reading> task = new FutureTask<>(() -> reading = probe.read());
    Thread reader = new Thread(task, "latchkey-hardware");
    reader.setDaemon(true);
    reader.start();
    try {
      task.get(deadline.toMillis(), MILLISECONDS);
    } catch (ExecutionException | TimeoutException e) {
      System.getLogger(Fingerprint.class.getName()).log(WARNING, "Hardware not read: " + e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private Hardware hardwareOf(List<HardwareProbe.Identifier> identifiers) {
    return new Hardware(
        identifiers.stream()
            .map(HardwareProbe.Identifier::kind)
            .distinct()
            .sorted()
            .flatMap(kind -> componentsOf(kind, identifiers).stream())
            .toList());
  }

  private List<Component> componentsOf(Component.Kind kind, List<HardwareProbe.Identifier> all) {
    return all.stream()
        .filter(identifier -> identifier.kind() == kind)
        .map(identifier -> PlaceholderIds.normalise(identifier.value()))
        .filter(value -> !PlaceholderIds.isPlaceholder(kind, value))
        .distinct()
        .map(value -> new Component(kind, salt.hash(kind.name(), value)))
        .sorted(Comparator.comparing(Component::hash))
        .limit(MAX_PER_KIND)
        .toList();
  }

  private static @Nullable String shortened(@Nullable String name) {
    return name == null || name.isBlank()
        ? null
        : name.substring(0, Math.min(name.length(), Device.MAX_NAME_LENGTH));
  }
}
