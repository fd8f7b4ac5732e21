package dev.latchkey.server.goods.licenses.rules;

import static java.util.Objects.requireNonNullElse;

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
 * @param changes the orders that changed it, oldest first
 */
public record License(
    @BsonId LicenseId id,
    long version,
    String codeHash,
    Sealed code,
    Email owner,
    Origin purchase,
    LicenseStanding standing,
    List<Seat> seats,
    List<PaidChange> changes) {

  public static final int MAX_SEATS = 1_000;

  /** {@code latchkey check} and a dry import read older formats without migrating them. */
  public License {
    changes = requireNonNullElse(changes, List.of());
  }

  /**
   * Where a license came from: an order, or staff when {@code orderNo} is null. An upgrade replaces
   * the product, its name and the terms.
   */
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

  /** What it unlocks. */
  public List<String> features() {
    OwnFeatures own = standing.ownFeatures();
    return own == null ? terms().features() : own.appliedTo(terms().features());
  }

  public Coverage coverage() {
    return new Coverage(
        purchase.productId(),
        purchase.productName(),
        terms(),
        standing.seats(),
        standing.term(terms()),
        standing.updates(terms()),
        standing.termSet());
  }

  /** Whether the product, the seats, the term, the updates and the features all agree. */
  public boolean isWorthTheSameAs(License other) {
    Coverage own = coverage();
    Coverage others = other.coverage();
    return own.productId().equals(others.productId())
        && own.seats() == others.seats()
        && own.term().equals(others.term())
        && own.updates().equals(others.updates())
        && Set.copyOf(features()).equals(Set.copyOf(other.features()));
  }

  /**
   * With these as the product's features, also in its history, from which a refunded upgrade would
   * bring the old ones back. Its own still apply on top of them.
   */
  public License withFeaturesOf(ProductId product, List<String> features) {
    Origin origin =
        new Origin(
            purchase.app(),
            purchase.productId(),
            purchase.productName(),
            coverage().withFeaturesOf(product, features).terms(),
            purchase.orderNo(),
            purchase.issuedAt(),
            purchase.subscribed());
    List<PaidChange> history =
        changes.stream()
            .map(change -> change.startingFrom(change.before().withFeaturesOf(product, features)))
            .toList();
    return new License(id, version, codeHash, code, owner, origin, standing, seats, history);
  }

  /** The product that it was issued for, before any upgrade. */
  public ProductId firstProductId() {
    return changes.isEmpty() ? purchase.productId() : changes.get(0).before().productId();
  }

  public Optional<PaidChange> changeBy(OrderNo order) {
    return changes.stream().filter(change -> change.order().equals(order)).findFirst();
  }

  /** Sold in another shop, which did not name its buyer. */
  public boolean isUnclaimed() {
    OrderNo sale = purchase.orderNo();
    return sale != null && owner.equals(Email.ofNobody(sale.value()));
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
    List<Renewal> renewals =
        IntStream.range(0, seats.size())
            .mapToObj(i -> new Renewal(old.seats.get(i), seats.get(i)))
            .filter(change -> !change.after().equals(change.before()))
            .toList();
    return renewals.stream().allMatch(change -> change.after().isRenewalOf(change.before()))
        ? renewals
        : List.of();
  }

  public boolean isFloating() {
    return terms().lease() != null;
  }

  /** Starts the term and the updates on {@code day}, unless they are running. */
  public License begunOn(LocalDate day) {
    if (standing.begunOn(day, terms()).equals(standing)) {
      return this;
    }
    License replayed = ChangeHistory.begin(this, day);
    return replayed.with(replayed.standing.begunOn(day, replayed.terms()));
  }

  public License with(LicenseStanding changed) {
    return new License(id, version, codeHash, code, owner, purchase, changed, seats, changes);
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
        seats.stream().filter(kept::contains).toList(),
        changes);
  }

  License covering(Coverage coverage, List<PaidChange> history) {
    LicenseTerms terms = coverage.terms();
    // Until the first activation, the lengths that wait for it are kept in the terms.
    if (coverage.term().waiting() != null) {
      terms = terms.lasting(coverage.term().waiting());
    }
    if (coverage.updates().waiting() != null) {
      terms = terms.withUpdates(coverage.updates().waiting());
    }
    Origin origin =
        new Origin(
            purchase.app(),
            coverage.productId(),
            coverage.productName(),
            terms,
            purchase.orderNo(),
            purchase.issuedAt(),
            purchase.subscribed());
    return new License(
        id,
        version,
        codeHash,
        code,
        owner,
        origin,
        standing.covering(coverage),
        seats,
        List.copyOf(history));
  }

  /** With its devices fitted to the number and the kind of seats that it has now. */
  License reseatedSince(License old, Instant now) {
    License fitted = at(now).under(purchase, standing);
    return isFloating() == old.isFloating()
        ? fitted
        : fitted.withEachSeat(
            seat ->
                Seat.takenBy(seat.device(), now).named(seat.name()).renewed(terms().lease(), now));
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
    return new License(id, version + 1, codeHash, code, owner, purchase, standing, seats, changes);
  }

  private License withSeats(List<Seat> changed) {
    return new License(id, version, codeHash, code, owner, purchase, standing, changed, changes);
  }
}
