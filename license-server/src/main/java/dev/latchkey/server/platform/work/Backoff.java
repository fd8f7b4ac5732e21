package dev.latchkey.server.platform.work;

import java.time.Duration;

/** Gaps between attempts, which double from the first up to the longest. */
public record Backoff(Duration first, Duration longest) {
  public Duration after(int attempts) {
    Duration gap = first.multipliedBy(1L << Math.min(attempts - 1, 20));
    return gap.compareTo(longest) < 0 ? gap : longest;
  }
}
