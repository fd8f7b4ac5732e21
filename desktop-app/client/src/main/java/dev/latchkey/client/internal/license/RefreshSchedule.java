package dev.latchkey.client.internal.license;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.client.internal.problem.ProblemCode;
import dev.latchkey.client.internal.problem.ProblemDetail;
import java.time.Duration;
import java.time.Instant;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** Decides when the background thread asks the server. */
public final class RefreshSchedule {
  private static final Duration FIRST_RETRY = Duration.ofMinutes(1);
  private static final Duration LONGEST_RETRY = Duration.ofHours(6);
  private static final Duration RENEWAL_RETRY = Duration.ofMinutes(4);
  private static final Duration TOLERATED_SKEW = Duration.ofHours(1);
  private static final Duration STALE_AT_START = Duration.ofHours(1);
  private static final Duration SHORTEST_PAUSE = Duration.ofMillis(250);

  private final RandomGenerator jitter;
  private Instant staleBefore;
  private Duration retry = FIRST_RETRY;
  private Instant lastAttempt = Instant.MIN;
  private Instant nextAttempt = Instant.MIN;
  private @Nullable StoredLicense afterLastAttempt;

  public RefreshSchedule(RandomGenerator jitter, Instant startedAt) {
    this.jitter = jitter;
    this.staleBefore = startedAt.minus(STALE_AT_START);
  }

  public boolean isDue(StoredLicense license, Instant now) {
    StoredLicense seen = license.seenAt(now);
    boolean overdue = seen.isSpent() || !seen.latestSeen().isBefore(seen.validity().refreshAt());
    boolean resting = isResting(now);
    if (license.isFloating()) {
      // A lease that was taken or given back meanwhile sets its own pace.
      return overdue && !(resting && isUnchanged(license));
    }
    // A clock that was set back would otherwise put off the next check for as long.
    boolean clockWentBack = now.plus(TOLERATED_SKEW).isBefore(license.latestSeen());
    return !resting
        && (overdue || clockWentBack || license.validity().issuedAt().isBefore(staleBefore));
  }

  /** Whether the last attempt was too recent for another. */
  public boolean isResting(Instant now) {
    return !now.isBefore(lastAttempt) && now.isBefore(nextAttempt);
  }

  /** How long the thread may sleep without missing a heartbeat or the end of a lease. */
  public static Duration pause(StoredLicense license, Duration usual) {
    return license.isFloating()
        ? shorter(usual, longer(SHORTEST_PAUSE, license.refreshInterval().dividedBy(6)))
        : usual;
  }

  /** Rests for the server's interval even if a wrong clock makes the new token look overdue. */
  public void succeeded(StoredLicense license, Instant now) {
    retry = FIRST_RETRY;
    staleBefore = Instant.MIN;
    // Not past the token's end: the license may have been renewed elsewhere by then.
    Instant end = license.validity().expiresAt();
    Duration usual = license.refreshInterval();
    rest(
        license,
        now,
        end == null ? usual : shorter(usual, Duration.between(license.validity().issuedAt(), end)));
  }

  public void failed(StoredLicense license, ProblemDetail problem, Instant now) {
    Duration wait = retry;
    if (license.isFloating()) {
      Duration interval = license.refreshInterval();
      wait = shorter(FIRST_RETRY, license.isSpent() ? interval : interval.dividedBy(3));
    } else if (problem.code() == ProblemCode.LICENSE_EXPIRED
        || problem.code() == ProblemCode.VERSION_NOT_COVERED) {
      // The server is up, and a renewal may be paid in the portal at any moment.
      wait = shorter(RENEWAL_RETRY, retry);
      retry = shorter(RENEWAL_RETRY, wait.multipliedBy(2));
    } else {
      retry = shorter(LONGEST_RETRY, retry.multipliedBy(2));
    }
    // Spread out, so that a server that comes back is not met by all its clients at once.
    wait = wait.plusMillis(jitter.nextLong(Math.max(1, wait.toMillis() / 4)));
    rest(license, now, longer(wait, requireNonNullElse(problem.retryAfter(), Duration.ZERO)));
  }

  private boolean isUnchanged(StoredLicense license) {
    return afterLastAttempt != null
        && afterLastAttempt.hasTokenOf(license)
        && afterLastAttempt.lock() == license.lock();
  }

  private void rest(StoredLicense license, Instant now, Duration wait) {
    afterLastAttempt = license;
    lastAttempt = now;
    nextAttempt = now.plus(wait);
  }

  private static Duration shorter(Duration one, Duration other) {
    return one.compareTo(other) < 0 ? one : other;
  }

  private static Duration longer(Duration one, Duration other) {
    return one.compareTo(other) > 0 ? one : other;
  }
}
