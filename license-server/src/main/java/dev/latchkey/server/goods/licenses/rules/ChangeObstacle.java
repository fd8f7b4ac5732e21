package dev.latchkey.server.goods.licenses.rules;

import dev.latchkey.server.sales.catalog.LicenseChange;
import java.time.LocalDate;
import java.util.Optional;

/** Why a license cannot take a paid change. */
public enum ChangeObstacle {
  REVOKED,
  SUSPENDED,
  /** Its subscription decides what it is worth. */
  PLAN,
  ALREADY_UPGRADED,
  OTHER_PRODUCT,
  PERPETUAL,
  ALL_UPDATES,
  TOO_MANY_SEATS,
  TOO_LONG,
  TOO_MANY_CHANGES;

  /** The license's document holds them all, and each validation reads it. */
  public static final int MAX_CHANGES = 200;

  public static final int MAX_YEARS = 200;

  /** A suspension comes last, since it stops a checkout but not a payment that is made already. */
  public static Optional<ChangeObstacle> to(
      License license, LicenseChange change, int units, LocalDate day) {
    Coverage before = license.coverage();
    Coverage after = before.after(change, units, day);
    ChangeObstacle found = null;
    if (license.isRevoked()) {
      found = REVOKED;
    } else if (license.purchase().subscribed() != null) {
      found = PLAN;
    } else if (before.productId().equals(change.becomes())) {
      found = ALREADY_UPGRADED;
    } else if (!change.of().contains(before.productId())) {
      found = OTHER_PRODUCT;
    } else if (after.equals(before)) {
      found = change.term() != null ? PERPETUAL : ALL_UPDATES;
    } else if (after.seats() > License.MAX_SEATS) {
      found = TOO_MANY_SEATS;
    } else if (growsTooLong(before.term(), after.term(), day)
        || growsTooLong(before.updates(), after.updates(), day)) {
      found = TOO_LONG;
    } else if (license.changes().size() >= MAX_CHANGES) {
      found = TOO_MANY_CHANGES;
    } else if (license.standing().state() == LicenseStanding.State.SUSPENDED) {
      found = SUSPENDED;
    }
    return Optional.ofNullable(found);
  }

  private static boolean growsTooLong(Span before, Span after, LocalDate day) {
    LocalDate end = after.begunOn(day).through();
    return !after.equals(before) && end != null && end.isAfter(day.plusYears(MAX_YEARS));
  }
}
