package dev.latchkey.server.goods.licenses.rules;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.protocol.Device;
import dev.latchkey.protocol.release.Build;
import dev.latchkey.server.platform.values.PlainText;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A device's place on a license.
 *
 * @param id tells seats apart; clones of one disk share a device id
 * @param device the device, as it last presented itself
 * @param activatedAt when it took the seat
 * @param lastSeenAt its last validation, to within an hour
 * @param leaseEndsAt when a floating seat frees itself
 * @param name what the license's owner calls it
 * @param build the app's version and platform, as last reported
 */
public record Seat(
    String id,
    Device device,
    Instant activatedAt,
    Instant lastSeenAt,
    @Nullable Instant leaseEndsAt,
    @Nullable String name,
    @Nullable Build build) {
  public static Seat takenBy(Device device, Instant now) {
    return new Seat(UUID.randomUUID().toString(), device, now, now, null, null, null);
  }

  /** Null goes back to the device's own name. */
  public Seat named(@Nullable String given) {
    return new Seat(id, device, activatedAt, lastSeenAt, leaseEndsAt, given, build);
  }

  /** The owner's name for it, or else the device's. */
  public @Nullable String shownName() {
    return name == null ? device.name() : name;
  }

  /** This seat with what the device says now, keeping whatever it did not say. */
  Seat heldBy(Device caller, Build running) {
    String deviceName = caller.name() == null ? device.name() : caller.name();
    return new Seat(
        id,
        new Device(caller.id(), deviceName, device.hardware().updatedWith(caller.hardware())),
        activatedAt,
        lastSeenAt,
        leaseEndsAt,
        name,
        running.equals(Build.UNKNOWN) ? build : running);
  }

  /** Its name, or the start of its id: the whole id would let the reader deactivate it. */
  public String label() {
    return requireNonNullElse(
        shownName(), PlainText.line(device.id(), Math.min(8, device.id().length() / 2)) + "…");
  }

  Seat renewed(@Nullable Duration lease, Instant now) {
    return lease == null
        ? this
        : new Seat(id, device, activatedAt, now, now.plus(lease), name, build);
  }

  /** With a renewal that was stored apart, unless the lease is longer already. */
  public Seat heldUntil(Instant end, Instant renewedAt) {
    return leaseEndsAt == null || !end.isAfter(leaseEndsAt)
        ? this
        : new Seat(id, device, activatedAt, renewedAt, end, name, build);
  }

  boolean isRenewalOf(Seat old) {
    return leaseEndsAt != null && equals(old.heldUntil(leaseEndsAt, lastSeenAt));
  }

  public boolean isHeldAt(Instant now) {
    return leaseEndsAt == null || now.isBefore(leaseEndsAt);
  }
}
