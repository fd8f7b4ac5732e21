package dev.latchkey.protocol;

import dev.latchkey.protocol.internal.JsonObject;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Who uses a license. It is not signed, and decides nothing.
 *
 * @param seats how many devices may
 * @param devices those that do
 * @param releasesLeft how many more of their seats can be freed from elsewhere now
 * @param nextReleaseAt when one can again; null unless none is left
 * @param ownerFreesSeats whether only the license's owner, in the portal, may free other seats
 */
public record SeatList(
    int seats,
    List<Entry> devices,
    int releasesLeft,
    @Nullable Instant nextReleaseAt,
    boolean ownerFreesSeats) {
  public SeatList {
    devices = List.copyOf(devices);
  }

  /** Any holder of the code may free seats. */
  public SeatList(
      int seats, List<Entry> devices, int releasesLeft, @Nullable Instant nextReleaseAt) {
    this(seats, devices, releasesLeft, nextReleaseAt, false);
  }

  /**
   * One device.
   *
   * @param id the seat's id, which is not the device's
   * @param name what its owner calls it
   * @param activatedAt when it took the seat
   * @param lastSeenAt when it last called, to within an hour
   * @param current whether it is the caller
   */
  public record Entry(
      String id, @Nullable String name, Instant activatedAt, Instant lastSeenAt, boolean current) {}

  public static SeatList fromJson(JsonObject json) {
    return new SeatList(
        (int) json.number("seats"),
        json.objects("devices").stream()
            .map(
                device ->
                    new Entry(
                        device.text("id"),
                        device.optionalText("name"),
                        device.instant("activatedAt"),
                        device.instant("lastSeenAt"),
                        device.flag("current")))
            .toList(),
        (int) json.number("releasesLeft"),
        json.has("nextReleaseAt") ? json.instant("nextReleaseAt") : null,
        json.flag("ownerFreesSeats"));
  }
}
