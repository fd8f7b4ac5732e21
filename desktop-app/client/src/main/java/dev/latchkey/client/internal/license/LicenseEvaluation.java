package dev.latchkey.client.internal.license;

import dev.latchkey.client.internal.license.StoredLicense.Lock;
import dev.latchkey.client.internal.problem.ProblemCode;
import dev.latchkey.client.internal.problem.ProblemDetail;
import dev.latchkey.protocol.token.Conditions;
import dev.latchkey.protocol.token.Validity;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * The one decision of what a held license unlocks now. It is on the start-up path, so it uses no
 * lambda and joins no strings with {@code +}.
 *
 * @param problem why it is locked, or about to be
 */
public record LicenseEvaluation(@Nullable ProblemDetail problem) {
  static LicenseEvaluation of(StoredLicense license, @Nullable LocalDate releaseDate) {
    Conditions conditions = license.conditions();
    ProblemDetail problem = null;
    if (license.isSpent()) {
      problem = whySpent(license).with();
    } else if (releaseDate != null && !conditions.coversRelease(releaseDate)) {
      problem = ProblemCode.VERSION_NOT_COVERED.with(String.valueOf(conditions.updatesThrough()));
    } else if (!license.isTrial()
        && conditions.graceThrough() != null
        && isOver(license.validity().validThrough(), license)) {
      problem = ProblemCode.GRACE_PERIOD.with(conditions.graceThrough());
    }
    return new LicenseEvaluation(problem);
  }

  public boolean unlocks() {
    return problem == null || problem.code() == ProblemCode.GRACE_PERIOD;
  }

  /** Whether the term or the trial is over. */
  public boolean hasEnded() {
    return problem != null
        && (problem.code() == ProblemCode.LICENSE_EXPIRED
            || problem.code() == ProblemCode.TRIAL_ENDED);
  }

  private static ProblemCode whySpent(StoredLicense license) {
    LocalDate graceThrough = license.conditions().graceThrough();
    LocalDate lastDay = graceThrough != null ? graceThrough : license.validity().validThrough();
    Lock lock = license.lock();
    if (lock == Lock.OTHER_MACHINE) {
      return ProblemCode.OTHER_MACHINE;
    } else if (license.isTrial()) {
      return ProblemCode.TRIAL_ENDED;
    } else if (lock == Lock.SUSPENDED) {
      return ProblemCode.LICENSE_SUSPENDED;
    } else if (lock == Lock.TERM_ENDED || isOver(lastDay, license)) {
      return ProblemCode.LICENSE_EXPIRED;
    } else if (lock == Lock.NO_SEAT) {
      return ProblemCode.NO_FLOATING_SEAT;
    }
    return license.isFloating() ? ProblemCode.LEASE_LAPSED : ProblemCode.CHECK_IN_NEEDED;
  }

  private static boolean isOver(@Nullable LocalDate day, StoredLicense license) {
    return day != null && !license.latestSeen().isBefore(Validity.endOf(day));
  }
}
