package dev.latchkey.client.internal.license;

import dev.latchkey.client.internal.problem.ProblemCode;
import dev.latchkey.protocol.ErrorCode;
import java.util.Optional;

/** The refusals about a license that the client has messages of its own for. */
final class LicenseProblems {
  private LicenseProblems() {}

  /** Whether it says how a license stands, which only the server's signature can vouch for. */
  static boolean isVerdict(ProblemCode code) {
    return switch (code) {
      case LICENSE_REVOKED,
          LICENSE_EXPIRED,
          LICENSE_SUSPENDED,
          DEVICE_NOT_ACTIVATED,
          SEATS_EXHAUSTED,
          TRIAL_ENDED ->
          true;
      default -> false;
    };
  }

  static Optional<ProblemCode> of(ErrorCode code) {
    return Optional.ofNullable(
        switch (code) {
          case CODE_MISSING -> ProblemCode.CODE_MISSING;
          case CODE_AMBIGUOUS -> ProblemCode.CODE_AMBIGUOUS;
          case CODE_MISTYPED -> ProblemCode.CODE_MISTYPED;
          case CODE_UNKNOWN -> ProblemCode.CODE_UNKNOWN;
          case WRONG_APP -> ProblemCode.WRONG_APP;
          case LICENSE_EXPIRED -> ProblemCode.LICENSE_EXPIRED;
          case SEATS_EXHAUSTED -> ProblemCode.SEATS_EXHAUSTED;
          case DEVICE_NOT_ACTIVATED -> ProblemCode.DEVICE_NOT_ACTIVATED;
          case LICENSE_REVOKED -> ProblemCode.LICENSE_REVOKED;
          case LICENSE_SUSPENDED -> ProblemCode.LICENSE_SUSPENDED;
          case SEAT_UNKNOWN -> ProblemCode.SEAT_UNKNOWN;
          case RELEASE_LIMIT_REACHED -> ProblemCode.RELEASE_LIMIT_REACHED;
          case TRIAL_ENDED -> ProblemCode.TRIAL_ENDED;
          case TRIAL_UNAVAILABLE -> ProblemCode.TRIAL_UNAVAILABLE;
          case OWNER_FREES_SEATS -> ProblemCode.OWNER_FREES_SEATS;
          case CODE_TO_REDEEM -> ProblemCode.CODE_TO_REDEEM;
          default -> null;
        });
  }
}
