package dev.latchkey.server.goods.licenses.rules;

import static java.util.function.Predicate.not;

import dev.latchkey.protocol.Device;
import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.sales.catalog.LicenseTerms;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.Optional;
import java.util.function.Predicate;

/** The one decision about a license, for every route. It reads and writes nothing. */
public final class LicenseRules {

  private static final int MORE_THAN_ONE_PERSON_HAS = 5;

  private LicenseRules() {}

  public static LicenseDecision decide(
      LicenseAction action, License stored, DeviceRequest caller, ZonedDateTime now) {
    License license = stored.at(now.toInstant());
    if (caller.app() != null && !license.purchase().app().equals(caller.app())) {
      return new LicenseDecision.Refused(ErrorCode.WRONG_APP, license);
    }
    Optional<Seat> own = license.seatOf(caller.device());
    // Seats can be given up and tidied on a license that unlocks nothing.
    if (action instanceof LicenseAction.Deactivate deactivate) {
      return new LicenseDecision.Done(
          own.filter(deactivate.meant()).map(license::without).orElse(license));
    }
    if (action instanceof LicenseAction.ListSeats list) {
      return list.needsOwnSeat() && own.isEmpty()
          ? notActivated(license)
          : new LicenseDecision.Done(license);
    }
    if (action instanceof LicenseAction.FreeSeat free) {
      if (free.needsOwnSeat() && own.isEmpty()) {
        return notActivated(license);
      }

      return license.standing().ownerFreesSeats()
          ? new LicenseDecision.Refused(ErrorCode.OWNER_FREES_SEATS, license)
          : freeSeat(
              license, free.target().and(seat -> !own.equals(Optional.of(seat))), now.toInstant());
    }
    Optional<ErrorCode> bar = barTo(license, now.toInstant());
    if (action instanceof LicenseAction.SignIn
        && bar.filter(not(ErrorCode.LICENSE_EXPIRED::equals)).isEmpty()) {
      return own.isPresent() ? new LicenseDecision.Done(license) : notActivated(license);
    }
    if (bar.isPresent()) {
      return new LicenseDecision.Refused(bar.get(), license);
    }
    if (action instanceof LicenseAction.Activate activate) {
      return unfitFor(activate.contact(), license)
          .<LicenseDecision>map(code -> new LicenseDecision.Refused(code, license))
          .orElseGet(() -> takeSeat(license, caller, now));
    }
    return own.isPresent() || license.terms().lease() != null
        ? takeSeat(license, caller, now)
        : notActivated(license);
  }

  /**
   * Whether a license is for several people: it has many seats, or more than its product gives.
   * Anything smaller keeps the limit on freeing, which stops one person's code from being passed
   * round.
   */
  public static boolean isTeam(License license) {
    int seats = license.standing().seats();
    return seats >= MORE_THAN_ONE_PERSON_HAS || seats > license.terms().seats();
  }

  /** A team's owner has no limit, and leaves the members' allowance alone. */
  public static LicenseDecision freeSeatAsOwner(License license, String seatId, Instant now) {
    Optional<Seat> seat =
        license.seats().stream().filter(each -> each.id().equals(seatId)).findFirst();
    return seat.isPresent() && isTeam(license)
        ? new LicenseDecision.Done(license.without(seat.get()))
        : freeSeat(license, each -> each.id().equals(seatId), now);
  }

  private static LicenseDecision freeSeat(License license, Predicate<Seat> target, Instant now) {
    Optional<Seat> seat = license.seats().stream().filter(target).findFirst();
    if (seat.isEmpty()) {
      return new LicenseDecision.Refused(ErrorCode.SEAT_UNKNOWN, license);
    }
    if (license.standing().releasesLeft(now) <= 0) {
      return new LicenseDecision.Refused(ErrorCode.RELEASE_LIMIT_REACHED, license);
    }
    return new LicenseDecision.Done(
        license.without(seat.get()).with(license.standing().afterRelease(now)));
  }

  /** Why it unlocks nothing, if that is so. */
  public static Optional<ErrorCode> barTo(License license, Instant now) {
    Instant expiresAt = license.expiresAt();
    return switch (license.standing().state()) {
      case REVOKED -> Optional.of(ErrorCode.LICENSE_REVOKED);
      case SUSPENDED -> Optional.of(ErrorCode.LICENSE_SUSPENDED);
      case ACTIVE ->
          expiresAt != null && !now.isBefore(expiresAt)
              ? Optional.of(ErrorCode.LICENSE_EXPIRED)
              : Optional.empty();
    };
  }

  private static Optional<ErrorCode> unfitFor(LicenseAction.Contact contact, License license) {
    LicenseTerms terms = license.terms();
    boolean floating = terms.lease() != null;
    boolean ends =
        floating
            || (terms.term() != null && !license.standing().termSet())
            || terms.offlineLimit() != null
            || license.expiresAt() != null;
    return switch (contact) {
      case ONLINE -> Optional.empty();
      case OFFLINE -> floating ? Optional.of(ErrorCode.OFFLINE_NOT_ALLOWED) : Optional.empty();
      case NEVER -> ends ? Optional.of(ErrorCode.CLIENT_TOO_OLD) : Optional.empty();
    };
  }

  private static LicenseDecision takeSeat(
      License license, DeviceRequest caller, ZonedDateTime now) {
    Device device = caller.device();
    Optional<Seat> held = license.seatOf(device);
    if (held.isEmpty() && license.seats().size() >= license.standing().seats()) {
      return new LicenseDecision.Refused(ErrorCode.SEATS_EXHAUSTED, license);
    }
    Seat seat =
        held.orElseGet(() -> Seat.takenBy(device, now.toInstant()))
            .heldBy(device, caller.build())
            .renewed(license.terms().lease(), now.toInstant());
    return new LicenseDecision.Seated(
        license.begunOn(now.toLocalDate()).with(seat), seat, held.isEmpty());
  }

  private static LicenseDecision notActivated(License license) {
    return new LicenseDecision.Refused(ErrorCode.DEVICE_NOT_ACTIVATED, license);
  }
}
