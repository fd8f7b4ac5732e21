package dev.latchkey.server.platform.limits;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;

/** The caller has used up a {@link Limit}. */
public final class RateLimited extends Refusal {
  private final long seconds;

  public RateLimited(long seconds) {
    super(ErrorCode.RATE_LIMITED, seconds);
    this.seconds = seconds;
  }

  public long retryAfterSeconds() {
    return seconds;
  }
}
