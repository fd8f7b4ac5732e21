package dev.latchkey.server.platform.limits;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import io.github.bucket4j.Bucket;
import io.github.bucket4j.ConsumptionProbe;
import io.github.bucket4j.TimeMeter;
import java.time.Clock;
import java.util.concurrent.TimeUnit;

/** Counts one limit in this server's memory. It never blocks. */
final class LocalCounter implements RateCounter {
  private final LoadingCache<String, Bucket> buckets;

  LocalCounter(Limit limit, Clock clock) {
    TimeMeter time = new ClockMeter(clock);
    buckets =
        Caffeine.newBuilder()
            .maximumSize(CALLERS)
            .expireAfterAccess(limit.period())
            .build(
                who ->
                    Bucket.builder()
                        .withCustomTimePrecision(time)
                        .addLimit(
                            rate ->
                                rate.capacity(limit.count)
                                    .refillGreedy(limit.count, limit.period()))
                        .build());
  }

  @Override
  public void spend(String who) {
    ConsumptionProbe probe = buckets.get(who).tryConsumeAndReturnRemaining(1);
    if (!probe.isConsumed()) {
      throw new RateLimited(TimeUnit.NANOSECONDS.toSeconds(probe.getNanosToWaitForRefill()) + 1);
    }
  }

  @Override
  public void check(String who) {
    Bucket bucket = buckets.getIfPresent(who);
    if (bucket != null && bucket.getAvailableTokens() == 0) {
      spend(who);
    }
  }

  boolean trySpend(String who) {
    return buckets.get(who).tryConsume(1);
  }

  private record ClockMeter(Clock clock) implements TimeMeter {
    @Override
    public long currentTimeNanos() {
      return TimeUnit.MILLISECONDS.toNanos(clock.millis());
    }

    @Override
    public boolean isWallClockBased() {
      return true;
    }
  }
}
