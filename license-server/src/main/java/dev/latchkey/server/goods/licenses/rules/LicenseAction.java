package dev.latchkey.server.goods.licenses.rules;

import java.util.function.Predicate;

/** What a device wants of a license. */
public sealed interface LicenseAction {
  /** Take a seat, or keep the one it has. */
  record Activate(Contact contact) implements LicenseAction {}

  /** Confirm its seat. On a floating license this is the heartbeat, and retakes a lapsed lease. */
  record Validate() implements LicenseAction {}

  /** Show that it has a seat, to reach the account. Credits outlast the license's term. */
  record SignIn() implements LicenseAction {}

  /** Give up its seat, if it has one and that is the one meant. */
  record Deactivate(Predicate<Seat> meant) implements LicenseAction {
    public Deactivate() {
      this(seat -> true);
    }
  }

  /** See who has the seats. */
  record ListSeats(boolean needsOwnSeat) implements LicenseAction {}

  /** Take another device's seat away. */
  record FreeSeat(Predicate<Seat> target, boolean needsOwnSeat) implements LicenseAction {}

  /** How a device stays in touch after activating. */
  enum Contact {
    ONLINE,
    /** It honours a token's expiry, but sends no heartbeat. */
    OFFLINE,
    /** It takes every license for perpetual. */
    NEVER
  }
}
