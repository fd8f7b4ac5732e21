package dev.latchkey.server.goods.licenses.api;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.protocol.release.Build;
import dev.latchkey.server.goods.licenses.rules.Seat;
import dev.latchkey.server.platform.values.Email;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A license as staff and its owner see it.
 *
 * @param id its id
 * @param code masked for those who may not see it
 * @param state active, expired, suspended or revoked
 * @param email its owner
 * @param productId its product
 * @param product that product's name
 * @param orderNo absent when staff issued it
 * @param issuedAt when it was made
 * @param seats how many devices may use it
 * @param validThrough the last day of its term
 * @param updatesThrough the last release day that it covers
 * @param terms those, in words
 * @param features what it unlocks
 * @param ownFeatures whether staff have made those differ from its product's
 * @param changes the orders that changed it, oldest first
 * @param revision for an adjustment that should be refused if the license has changed since
 * @param releasesLeft how many more seats the owner can free now
 * @param devices who uses it
 */
public record LicenseView(
    String id,
    String code,
    String state,
    String email,
    String productId,
    String product,
    @Nullable String orderNo,
    Instant issuedAt,
    int seats,
    @Nullable LocalDate validThrough,
    @Nullable LocalDate updatesThrough,
    List<String> terms,
    List<String> features,
    boolean ownFeatures,
    List<ChangeView> changes,
    String revision,
    int releasesLeft,
    List<SeatView> devices) {

  /** A device on it. */
  public record SeatView(
      String id,
      String name,
      Instant activatedAt,
      Instant lastSeenAt,
      @Nullable String version,
      @Nullable String platform) {
    static SeatView of(Seat seat) {
      Build build = requireNonNullElse(seat.build(), Build.UNKNOWN);
      return new SeatView(
          seat.id(),
          seat.label(),
          seat.activatedAt(),
          seat.lastSeenAt(),
          Objects.toString(build.version(), null),
          Objects.toString(build.platform(), null));
    }
  }

  /** An order that changed it. The state is applied, taken_back or not_applied. */
  public record ChangeView(
      String orderNo,
      String product,
      int quantity,
      int units,
      String state,
      List<String> outcome) {}

  public List<ChangeView> changesInForce() {
    return changes.stream().filter(change -> change.state().equals("applied")).toList();
  }

  public boolean changedBy(String order) {
    return changes.stream().anyMatch(change -> change.orderNo().equals(order));
  }

  /** False for imported stock, whose address is a stand-in. */
  public boolean hasOwner() {
    return !new Email(email).belongsToNobody();
  }
}
