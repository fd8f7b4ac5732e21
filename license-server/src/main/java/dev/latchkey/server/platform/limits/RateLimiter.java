package dev.latchkey.server.platform.limits;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Caffeine;
import dev.latchkey.protocol.internal.Bytes;
import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.platform.store.StoreAvailability;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;

/** Counts requests against a {@link Limit}. Those that are kept in the database block. */
@Startup(Environment.CHECK_FIRST)
@Singleton
public final class RateLimiter {
  private final boolean on;
  private final MeterRegistry metrics;
  // A counter for each limit, so that a flood of one kind cannot push out the counts of another.
  private final Map<Limit, RateCounter> counters = new EnumMap<>(Limit.class);
  private final Set<Guess> counted;

  private record Guess(Limit limit, String who, String digest) {}

  RateLimiter(
      Environment environment,
      UsageRepository stored,
      StoreAvailability store,
      Clock clock,
      MeterRegistry metrics) {
    this.on = environment.isOn("LATCHKEY_RATE_LIMIT", true);
    this.metrics = metrics;
    this.counted =
        Collections.newSetFromMap(
            Caffeine.newBuilder()
                .maximumSize(RateCounter.CALLERS)
                .expireAfterWrite(Duration.ofHours(1))
                .<Guess, Boolean>build()
                .asMap());
    LocalCounter writes = new LocalCounter(Limit.STORED_GUESSES, clock);
    for (Limit limit : Limit.values()) {
      counters.put(
          limit,
          switch (limit.kept) {
            case IN_MEMORY -> new LocalCounter(limit, clock);
            case IN_DATABASE -> new SharedCounter(limit, stored, store, () -> true, clock);
            case IN_DATABASE_UNLESS_FLOODED ->
                new SharedCounter(limit, stored, store, () -> writes.trySpend(limit.name()), clock);
          });
    }
  }

  /** Counts one use, or throws {@link RateLimited}. */
  public void spend(Limit limit, String who) {
    try {
      if (on) {
        requireNonNull(counters.get(limit)).spend(who);
      }
    } catch (RateLimited refusal) {
      throw noted(limit, refusal);
    }
  }

  /** Counts one use, unless nothing is left. */
  public boolean trySpend(Limit limit, String who) {
    try {
      spend(limit, who);
      return true;
    } catch (RateLimited refusal) {
      return false;
    }
  }

  /** As {@link #spend}, but a wrong guess that is repeated teaches nothing and counts once. */
  public void spendOnGuess(Limit limit, String who, String wrong) {
    Guess guess = new Guess(limit, who, Bytes.toBase64Url(Bytes.sha256(wrong.getBytes(UTF_8))));
    if (!counted.add(guess)) {
      check(limit, who);
      return;
    }
    try {
      spend(limit, who);
    } catch (RuntimeException e) {
      // Or guesses that were refused could all be tried again for nothing.
      counted.remove(guess);
      throw e;
    }
  }

  /** Throws {@link RateLimited} if nothing is left, and otherwise counts nothing. */
  public void check(Limit limit, String who) {
    try {
      if (on) {
        requireNonNull(counters.get(limit)).check(who);
      }
    } catch (RateLimited refusal) {
      throw noted(limit, refusal);
    }
  }

  private RateLimited noted(Limit limit, RateLimited refusal) {
    metrics.counter("latchkey.rate.limited", "limit", limit.name()).increment();
    return refusal;
  }
}
