package dev.latchkey.server.platform.limits;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.i18n.Message;

/** The caller has used up a {@link Limit}. */
public final class RateLimited extends Refusal {
  private final long seconds;

  public RateLimited(long seconds) {
    super(ErrorCode.RATE_LIMITED, inWords(seconds));
    this.seconds = seconds;
  }

  public long retryAfterSeconds() {
    return seconds;
  }

  /** Rounded up, so that a retry at that time succeeds. */
  private static Message inWords(long seconds) {
    int minutes = (int) Math.max(1, (seconds + 59) / 60);
    return minutes <= 90
        ? texts -> texts.count("wait.minutes", minutes)
        : Message.of("wait.hours", (minutes + 59) / 60);
  }
}
