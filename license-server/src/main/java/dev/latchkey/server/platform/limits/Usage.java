package dev.latchkey.server.platform.limits;

import java.time.Duration;
import java.time.Instant;

/**
 * How much of a limit someone has used, as the time at which all of it is earned back. That time
 * only grows, so of two readings the later is right, and a refusal by an old one still stands.
 */
record Usage(Limit limit, Instant clearAt) {
  static Usage none(Limit limit) {
    return new Usage(limit, Instant.EPOCH);
  }

  Usage plusOne(Instant now) {
    return new Usage(limit, (clearAt.isAfter(now) ? clearAt : now).plus(step()));
  }

  Usage orLater(Usage other) {
    return other.clearAt.isAfter(clearAt) ? other : this;
  }

  boolean isExhausted(Instant now) {
    return nextUseAt().isAfter(now);
  }

  /** Throws {@link RateLimited} if nothing is left. */
  Usage requireRoom(Instant now) {
    if (isExhausted(now)) {
      throw new RateLimited(Duration.between(now, nextUseAt()).toSeconds() + 1);
    }
    return this;
  }

  private Instant nextUseAt() {
    return clearAt.plus(step()).minus(limit.period());
  }

  /** In milliseconds, as the database keeps times. */
  private Duration step() {
    return Duration.ofMillis(limit.period().toMillis() / limit.count);
  }
}
