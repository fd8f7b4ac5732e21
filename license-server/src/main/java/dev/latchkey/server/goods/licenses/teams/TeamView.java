package dev.latchkey.server.goods.licenses.teams;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.goods.licenses.rules.Seat;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A license's seats, as its owner sees them.
 *
 * @param id the license's id
 * @param product its product's name
 * @param code its code, masked
 * @param seats how many devices may use it
 * @param team whether the owner frees seats without limit
 * @param releasesLeft how many more the owner can free now; absent for a team
 * @param ownerFreesSeats whether devices are kept from freeing each other's seats
 * @param devices who uses it, in the order in which they came
 */
public record TeamView(
    String id,
    String product,
    String code,
    int seats,
    boolean team,
    @Nullable Integer releasesLeft,
    boolean ownerFreesSeats,
    List<TeamSeat> devices) {
  /** {@code name} is the owner's, and {@code device} is what the device calls itself. */
  public record TeamSeat(
      String id, @Nullable String name, String device, Instant activatedAt, Instant lastSeenAt) {
    static TeamSeat of(Seat seat) {
      return new TeamSeat(
          seat.id(), seat.name(), seat.named(null).label(), seat.activatedAt(), seat.lastSeenAt());
    }

    public String label() {
      return requireNonNullElse(name, device);
    }
  }
}
