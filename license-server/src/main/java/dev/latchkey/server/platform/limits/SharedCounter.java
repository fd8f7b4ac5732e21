package dev.latchkey.server.platform.limits;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Caffeine;
import dev.latchkey.server.platform.store.StoreAvailability;
import io.vertx.core.Context;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.ConcurrentMap;
import java.util.function.BooleanSupplier;

/**
 * Counts one limit in the database. The server remembers what it last knew of each caller, so one
 * who has run out costs neither a read nor a write.
 */
final class SharedCounter implements RateCounter {
  /** A back end that sends the admin token with every request costs one read in this time. */
  private static final Duration TRUSTED = Duration.ofSeconds(1);

  private final Limit limit;
  private final UsageRepository stored;
  private final StoreAvailability store;
  private final BooleanSupplier mayWrite;
  private final Clock clock;
  private final ConcurrentMap<String, Known> known;
  private final Known nothing;
  private final Turns turns;

  private record Known(Usage usage, Instant readAt) {}

  SharedCounter(
      Limit limit,
      UsageRepository stored,
      StoreAvailability store,
      BooleanSupplier mayWrite,
      Clock clock) {
    this.limit = limit;
    this.stored = stored;
    this.store = store;
    this.mayWrite = mayWrite;
    this.clock = clock;
    this.turns = new Turns(store);
    this.nothing = new Known(Usage.none(limit), Instant.EPOCH);
    this.known =
        Caffeine.newBuilder()
            .maximumSize(CALLERS)
            .expireAfterAccess(limit.period())
            .<String, Known>build()
            .asMap();
  }

  @Override
  public void spend(String who) {
    requireWorkerThread();
    // In memory first, or a burst of guesses would all pass check() during the round trip.
    known.compute(
        who,
        (key, old) -> {
          Known before = old == null ? nothing : old;
          Instant now = clock.instant();
          return new Known(before.usage().requireRoom(now).plusOne(now), before.readAt());
        });
    if (mayWrite.getAsBoolean()) {
      // In turns, or an office's requests would all retry each time that one of them wins.
      turns.take(who, () -> save(who));
    }
  }

  private Usage save(String who) {
    // A pass is repeated only when another use was counted, and those run out.
    while (true) {
      Usage before = stored.read(limit, who);
      Instant now = clock.instant();
      if (before.isExhausted(now)) {
        learn(who, before).requireRoom(now);
      }
      Usage after = before.plusOne(now);
      if (stored.trySave(who, before, after)) {
        return learn(who, after);
      }
    }
  }

  @Override
  public void check(String who) {
    requireWorkerThread();
    Instant now = clock.instant();
    Known last = known.getOrDefault(who, nothing);
    last.usage().requireRoom(now);
    boolean stale =
        limit.kept == Limit.Kept.IN_DATABASE
            || Duration.between(last.readAt(), now).abs().compareTo(TRUSTED) > 0;
    // In an outage the metrics stay open to the admin token, within this server's own count.
    if (stale && store.state() == StoreAvailability.State.UP) {
      learn(who, stored.read(limit, who)).requireRoom(clock.instant());
    }
  }

  private Usage learn(String who, Usage usage) {
    Known merged =
        known.merge(
            who,
            new Known(usage, clock.instant()),
            (old, read) -> new Known(old.usage().orLater(usage), read.readAt()));
    return requireNonNull(merged).usage();
  }

  private void requireWorkerThread() {
    if (Context.isOnEventLoopThread()) {
      throw new IllegalStateException(limit + " is in the database: count it on a worker thread");
    }
  }
}
