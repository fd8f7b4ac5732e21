package dev.latchkey.client.internal.device;

import static java.lang.System.Logger.Level.WARNING;
import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.latchkey.protocol.Component;
import dev.latchkey.protocol.Device;
import dev.latchkey.protocol.Hardware;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Describes this machine to the server. Hardware is read once, when a request first needs it. */
public final class Fingerprint {
  public static final Duration DEADLINE = Duration.ofSeconds(8);
  private static final int MAX_PER_KIND = 6;

  private final AppSalt salt;
  private final String deviceId;
  private final List<HardwareProbe> probes;
  private final Duration deadline;
  private final AtomicReference<HardwareProbe.Reading> reading =
      new AtomicReference<>(HardwareProbe.Reading.NOTHING);
  private boolean started;

  public Fingerprint(AppSalt salt, String deviceId, List<HardwareProbe> probes, Duration deadline) {
    this.salt = salt;
    this.deviceId = deviceId;
    this.probes = probes;
    this.deadline = deadline;
  }

  /**
   * Without the parts that are not read in time. Only the first call waits, so that a hanging probe
   * cannot hold up a lease's heartbeat; a later call still gets a late reading.
   */
  public Device device() {
    awaitFirstReading();
    return deviceSoFar();
  }

  /** With whatever has been read by now. */
  public Device deviceSoFar() {
    HardwareProbe.Reading found = requireNonNull(reading.get());
    return new Device(deviceId, shortened(found.hostName()), hardwareOf(found.identifiers()));
  }

  private synchronized void awaitFirstReading() {
    if (started) {
      return;
    }
    started = true;
    long end = System.nanoTime() + deadline.toNanos();
    List<FutureTask<?>> tasks = new ArrayList<>();
    for (HardwareProbe probe : probes) {
      FutureTask<?> task =
          new FutureTask<>(
              () -> reading.accumulateAndGet(probe.read(), HardwareProbe.Reading::plus));
      tasks.add(task);
      Thread reader = new Thread(task, "latchkey-hardware");
      reader.setDaemon(true);
      reader.start();
      // They overlap only when one is slow, so that native libraries are set up by one thread.
      var unused = failureOf(task, deadline.toNanos() / (2L * probes.size()));
    }
    for (FutureTask<?> task : tasks) {
      Exception failure = failureOf(task, end - System.nanoTime());
      if (failure != null) {
        System.getLogger(Fingerprint.class.getName())
            .log(WARNING, "Some hardware not read: " + failure);
      }
    }
  }

  private static @Nullable Exception failureOf(FutureTask<?> task, long patienceNanos) {
    try {
      task.get(patienceNanos, NANOSECONDS);
      return null;
    } catch (ExecutionException | TimeoutException e) {
      return e;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return null;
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
