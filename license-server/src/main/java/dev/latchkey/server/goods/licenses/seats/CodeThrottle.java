package dev.latchkey.server.goods.licenses.seats;

import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.server.goods.licenses.rules.DeviceRequest;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.Seat;
import dev.latchkey.server.platform.http.ClientAddress;
import dev.latchkey.server.platform.limits.Limit;
import dev.latchkey.server.platform.limits.RateLimiter;
import jakarta.inject.Singleton;

/** The limits on requests that carry an activation code. */
@Singleton
final class CodeThrottle {
  private final RateLimiter limiter;

  CodeThrottle(RateLimiter limiter) {
    this.limiter = limiter;
  }

  void countWrong(ActivationCode code, ClientAddress from) {
    limiter.spendOnGuess(Limit.WRONG_CODES_PER_ADDRESS, guesser(code, from), code.canonical());
  }

  void admit(License license, DeviceRequest caller, ClientAddress from) {
    license
        .seatOf(caller.device())
        .ifPresentOrElse(this::admitSeated, () -> admitUnseated(license, caller, from));
  }

  /** A device that holds a seat is not guessing, and goes on working next to a neighbour who is. */
  void admitSeated(Seat seat) {
    // Each seat has its own allowance, so strangers with a leaked code cannot use up the owner's.
    limiter.spend(Limit.REQUESTS_PER_CODE, seat.id());
  }

  /** An address that has guessed too often must not learn that a guess was right. */
  void admitGuesser(ActivationCode code, ClientAddress from) {
    limiter.check(Limit.WRONG_CODES_PER_ADDRESS, guesser(code, from));
  }

  private void admitUnseated(License license, DeviceRequest caller, ClientAddress from) {
    admitGuesser(caller.code(), from);
    // As many allowances as the license has seats, so that a whole site can activate at once.
    int share =
        Math.floorMod(caller.device().id().hashCode(), Math.max(1, license.standing().seats()));
    limiter.spend(Limit.REQUESTS_PER_CODE, license.id().value() + " " + share);
  }

  /**
   * A typo that fails the check says nothing about codes that pass it, so it does not block them.
   * It still counts, because an imported code may fail the check too.
   */
  private static String guesser(ActivationCode code, ClientAddress from) {
    return code.failsCheck() ? from.value() + " mistyped" : from.value();
  }
}
