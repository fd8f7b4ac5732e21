package dev.latchkey.server.goods.licenses.rules;

import dev.latchkey.protocol.Device;
import dev.latchkey.protocol.Hardware;
import dev.latchkey.protocol.Translations;
import dev.latchkey.protocol.token.Validity;
import dev.latchkey.server.platform.crypto.Sealed;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.accounts.AccountId;
import dev.latchkey.server.sales.catalog.AppId;
import dev.latchkey.server.sales.catalog.LicenseTerms;
import dev.latchkey.server.sales.catalog.ProductId;
import dev.latchkey.server.sales.orders.model.OrderNo;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bson.codecs.pojo.annotations.BsonId;
import org.jspecify.annotations.Nullable;

/**
 * A license, with everything that a decision about it needs.
 *
 * @param id its id
 * @param version counts changes; a write is conditional on it
 * @param codeHash the keyed hash that finds it
 * @param code its code, encrypted
 * @param owner who holds it
 * @param purchase what it is for
 * @param standing what it is worth now
 * @param seats the devices that use it
 */
public record License(
    @BsonId LicenseId id,
    long version,
    String codeHash,
    Sealed code,
    Email owner,
    Origin purchase,
    LicenseStanding standing,
    List<Seat> seats) {

  /** Where a license came from: an order, or staff when {@code orderNo} is null. */
  public record Origin(
      AppId app,
      ProductId productId,
      Translations productName,
      LicenseTerms terms,
      @Nullable OrderNo orderNo,
      Instant issuedAt,
      @Nullable Subscribed subscribed) {}

  /** What a subscription last told its license: whose it is, at which version, and until when. */
  public record Subscribed(AccountId account, long revision, LocalDate through) {}

  /** A floating seat whose lease has grown, and nothing else. */
  public record Renewal(Seat before, Seat after) {}

  public LicenseTerms terms() {
    return purchase.terms();
  }

  public boolean isRevoked() {
    return standing.state() == LicenseStanding.State.REVOKED;
  }

  public @Nullable LocalDate graceThrough() {
    return LicenseStanding.after(standing.validThrough(), terms().grace());
  }

  /** The first moment after the term and its grace period. */
  public @Nullable Instant expiresAt() {
    LocalDate lastDay = graceThrough() == null ? standing.validThrough() : graceThrough();
    return lastDay == null ? null : Validity.endOf(lastDay);
  }

  /** Without the floating seats whose devices have fallen silent. */
  public License at(Instant now) {
    List<Seat> held = new ArrayList<>(seats);
    return held.removeIf(seat -> !seat.isHeldAt(now)) ? withSeats(held) : this;
  }

  /** By its id, or else by its hardware: a reinstalled system, or the other one of a dual boot. */
  public Optional<Seat> seatOf(Device device) {
    Seat byId = null;
    Seat byHardware = null;
    for (Seat seat : seats) {
      Hardware hardware = seat.device().hardware();
      boolean sameId =
          seat.device().id().equals(device.id()) && !hardware.isOtherMachineThan(device.hardware());
      boolean sameMachine = hardware.isSameMachineAs(device.hardware());
      if (sameId && sameMachine) {
        return Optional.of(seat);
      }
      if (sameId && byId == null) {
        byId = seat;
      }
      if (sameMachine && byHardware == null) {
        byHardware = seat;
      }
    }
    return Optional.ofNullable(byId == null ? byHardware : byId);
  }

  public List<Seat> seatsMissingFrom(License other) {
    Set<String> others = other.seats.stream().map(Seat::id).collect(Collectors.toSet());
    return seats.stream().filter(seat -> !others.contains(seat.id())).toList();
  }

  /** Empty unless renewed leases are all that has changed. */
  public List<Renewal> renewalsSince(License old) {
    if (seats.size() != old.seats.size() || !withSeats(old.seats).equals(old)) {
      return List.of();
    }
    List<Renewal> changes =
        IntStream.range(0, seats.size())
            .mapToObj(i -> new Renewal(old.seats.get(i), seats.get(i)))
            .filter(change -> !change.after().equals(change.before()))
            .toList();
    return changes.stream().allMatch(change -> change.after().isRenewalOf(change.before()))
        ? changes
        : List.of();
  }

  public boolean isFloating() {
    return terms().lease() != null;
  }

  /** Starts the term and the updates on {@code day}, unless they are running. */
  public License begunOn(LocalDate day) {
    return with(standing.begunOn(day, terms()));
  }

  public License with(LicenseStanding changed) {
    return new License(id, version, codeHash, code, owner, purchase, changed, seats);
  }

  /** On another plan. With too few seats, the devices that were seen last keep theirs. */
  public License under(Origin origin, LicenseStanding changed) {
    List<Seat> kept =
        seats.stream()
            .sorted(Comparator.comparing(Seat::lastSeenAt).reversed())
            .limit(changed.seats())
            .toList();
    return new License(
        id,
        version,
        codeHash,
        code,
        owner,
        origin,
        changed,
        seats.stream().filter(kept::contains).toList());
  }

  public License with(Seat seat) {
    List<Seat> changed = new ArrayList<>(seats);
    changed.replaceAll(old -> old.id().equals(seat.id()) ? seat : old);
    if (!changed.contains(seat)) {
      changed.add(seat);
    }
    return withSeats(changed);
  }

  public License without(Seat seat) {
    return withSeats(seats.stream().filter(other -> !other.id().equals(seat.id())).toList());
  }

  public License withEachSeat(UnaryOperator<Seat> change) {
    return withSeats(seats.stream().map(change).toList());
  }

  /** As it is stored after one more write. */
  public License nextVersion() {
    return new License(id, version + 1, codeHash, code, owner, purchase, standing, seats);
  }

  private License withSeats(List<Seat> changed) {
    return new License(id, version, codeHash, code, owner, purchase, standing, changed);
  }
}
