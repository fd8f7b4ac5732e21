package dev.latchkey.client;

import dev.latchkey.client.internal.license.LicenseEvaluation;
import dev.latchkey.client.internal.license.StoredLicense;
import dev.latchkey.client.internal.problem.ProblemDetail;
import dev.latchkey.protocol.token.Validity;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What this device may do at one moment. Immutable. */
public final class LicenseStatus {
  private static final long DAY_MILLIS = 86_400_000;
  private static final long SOON_MILLIS = 30 * DAY_MILLIS;

  /** Later releases add constants: unlock with {@link #isPro}, and give every switch a default. */
  public enum State {
    UNLICENSED,
    ACTIVE,
    /** A trial is running. */
    TRIAL,
    /** The term is over, but the license still works; {@link #problem} says for how long. */
    GRACE,
    /** The term or the trial is over. The license is kept, so that a refresh finds a renewal. */
    EXPIRED,
    /** The license is kept but unlocks nothing for now; {@link #problem} says why. */
    LOCKED
  }

  private final State state;
  private final @Nullable License license;
  private final @Nullable Problem problem;
  private final int trialDaysLeft;
  private final boolean endsSoon;

  private LicenseStatus(
      State state,
      @Nullable License license,
      @Nullable ProblemDetail problem,
      int trialDaysLeft,
      boolean endsSoon) {
    this.state = state;
    this.license = license;
    this.problem = problem == null ? null : new LocalizedProblem(problem);
    this.trialDaysLeft = trialDaysLeft;
    this.endsSoon = endsSoon;
  }

  static LicenseStatus unlicensed(@Nullable ProblemDetail problem) {
    return new LicenseStatus(State.UNLICENSED, null, problem, 0, false);
  }

  static LicenseStatus of(StoredLicense stored, LicenseEvaluation evaluation) {
    State state = stateOf(stored, evaluation);
    Instant end = stored.validity().expiresAt();
    long millisLeft =
        state == State.TRIAL && end != null
            ? end.toEpochMilli() - stored.latestSeen().toEpochMilli()
            : 0;
    int daysLeft = (int) ((millisLeft + DAY_MILLIS - 1) / DAY_MILLIS);
    LocalDate lastDay = stored.validity().validThrough();
    boolean endsSoon =
        state == State.ACTIVE
            && lastDay != null
            && Validity.endOf(lastDay).toEpochMilli() - stored.latestSeen().toEpochMilli()
                <= SOON_MILLIS;
    return new LicenseStatus(state, new License(stored), evaluation.problem(), daysLeft, endsSoon);
  }

  private static State stateOf(StoredLicense stored, LicenseEvaluation evaluation) {
    if (!evaluation.unlocks()) {
      return evaluation.hasEnded() ? State.EXPIRED : State.LOCKED;
    } else if (stored.isTrial()) {
      return State.TRIAL;
    }
    return evaluation.problem() == null ? State.ACTIVE : State.GRACE;
  }

  public State state() {
    return state;
  }

  /** Whether a license or a trial is in force. */
  public boolean isPro() {
    return state == State.ACTIVE || state == State.TRIAL || state == State.GRACE;
  }

  /** Whether a license or a trial is in force and includes {@code feature}. */
  public boolean hasFeature(String feature) {
    return isPro() && license != null && license.features().contains(feature);
  }

  /** The license or trial that this device holds, also when it unlocks nothing. */
  public Optional<License> license() {
    return Optional.ofNullable(license);
  }

  /**
   * Why nothing is unlocked, or soon will not be, when there is more to say than "not activated".
   */
  public Optional<Problem> problem() {
    return Optional.ofNullable(problem);
  }

  /** Rounded up, so 1 on the last day; 0 unless a trial is running. */
  public int trialDaysLeft() {
    return trialDaysLeft;
  }

  /** Whether an active license's term ends within 30 days. A plan may yet renew itself. */
  public boolean termEndsSoon() {
    return endsSoon;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LicenseStatus status
        && state == status.state
        && trialDaysLeft == status.trialDaysLeft
        && endsSoon == status.endsSoon
        && Objects.equals(license, status.license)
        && Objects.equals(problem, status.problem);
  }

  @Override
  public int hashCode() {
    return Objects.hash(state, license, problem, trialDaysLeft, endsSoon);
  }

  @Override
  public String toString() {
    return problem == null ? state.name() : state + " (" + problem.kind() + ")";
  }
}
