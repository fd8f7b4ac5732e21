package dev.latchkey.server.platform.limits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.platform.store.StoreAvailability;
import dev.latchkey.testing.Machine;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.quarkus.test.junit.QuarkusTest;
import io.vertx.core.Vertx;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Each limiter here is a server's, with nothing in common but the database. */
@QuarkusTest
class SharedLimitsTest extends ServerTest {
  private static final Limit GUESSES = Limit.WRONG_CODES_PER_ADDRESS;

  @Inject Database database;
  @Inject Vertx vertx;
  private final AtomicInteger reads = new AtomicInteger();
  private final AtomicInteger writes = new AtomicInteger();
  private Instant start;

  @BeforeEach
  void stopTheClock() {
    start = world.clock.instant();
  }

  @Test
  void racingServersGiveOutTheAllowanceOnce() throws Exception {
    List<RateLimiter> servers = List.of(server(), server(), server());
    List<Boolean> admitted =
        Machine.race(30, i -> admits(servers.get(i % 3), Limit.SIGN_INS_PER_ACCOUNT, email));
    assertThat(admitted).filteredOn(Boolean::booleanValue).hasSize(10);

    RateLimiter restarted = server();
    assertThatThrownBy(() -> restarted.check(Limit.SIGN_INS_PER_ACCOUNT, email))
        .isInstanceOfSatisfying(
            RateLimited.class,
            refusal -> assertThat(refusal.retryAfterSeconds()).isBetween(1L, 91L));
  }

  @Test
  void anAllowanceIsEarnedBackEvenlyAndItsCountThenPurged() {
    RateLimiter limiter = server(world.clock);
    Limit limit = Limit.RECOVERIES_PER_EMAIL;
    assertThat(uses(limiter, limit, 5)).isEqualTo(3);
    world.clock.advance(Duration.ofMinutes(21));
    assertThat(uses(server(world.clock), limit, 5)).isEqualTo(1);
    assertThat(uses(limiter, limit, 5)).isZero();

    UsageRepository stored = new UsageRepository(database);
    assertThat(stored.read(limit, email)).isNotEqualTo(Usage.none(limit));
    world.clock.advance(Duration.ofMinutes(61));
    eventually().until(() -> stored.read(limit, email), Usage.none(limit)::equals);
    assertThat(uses(limiter, limit, 5)).isEqualTo(3);
  }

  @Test
  void aCallerWhoHasRunOutCostsTheDatabaseNothing() {
    assertThat(uses(server(), GUESSES, 1_000)).isEqualTo(10);
    assertThat(uses(server(), GUESSES, 1_000)).isZero();
    assertThat(writes).hasValue(10);
    assertThat(reads).hasValue(11);
  }

  @Test
  void aFloodFromManyAddressesIsCountedInMemory() {
    RateLimiter limiter = server();
    IntStream.range(0, 2_000).forEach(i -> limiter.spend(GUESSES, email + i));
    assertThat(writes).hasValue(Limit.STORED_GUESSES.count);
    assertThat(uses(limiter, GUESSES, 20)).isEqualTo(10);

    // It cannot switch off the shared count of other limits.
    assertThat(uses(limiter, Limit.WRONG_TOKENS_PER_ADDRESS, 20)).isEqualTo(10);
    assertThat(uses(server(), Limit.WRONG_TOKENS_PER_ADDRESS, 20)).isZero();
  }

  @Test
  void honestTrafficCostsOneReadAndNoWrite() {
    RateLimiter limiter = server();
    for (int i = 0; i < 100; i++) {
      limiter.check(Limit.WRONG_TOKENS_PER_ADDRESS, email);
      limiter.spend(Limit.REQUESTS_PER_ADDRESS, email);
      limiter.spend(Limit.REQUESTS_PER_CODE, email);
      limiter.spend(Limit.ACCOUNT_REQUESTS_PER_ADDRESS, email);
    }
    assertThat(reads).hasValue(1);
    assertThat(writes).hasValue(0);
  }

  @Test
  void oneAddressHasRoomForAThousandShortLeasesAndAnOfficesPurchases() {
    RateLimiter limiter = server();
    assertThat(uses(limiter, Limit.APP_REQUESTS_PER_ADDRESS, 18_000)).isEqualTo(18_000);
    assertThat(uses(limiter, Limit.ORDERS_PER_ADDRESS, 500)).isEqualTo(500);
    assertThat(uses(limiter, Limit.QUOTES_PER_ADDRESS, 500)).isEqualTo(500);
  }

  @Test
  void aRefusedGuessIsNotFreeLater() {
    RateLimiter limiter = server(world.clock);
    uses(limiter, GUESSES, 10);
    assertThatThrownBy(() -> limiter.spendOnGuess(GUESSES, email, "guess"))
        .isInstanceOf(RateLimited.class);
    world.clock.advance(Duration.ofSeconds(91));

    limiter.spendOnGuess(GUESSES, email, "guess");

    assertThat(uses(limiter, GUESSES, 1)).isZero();
  }

  @Test
  void aSharedLimitDoesNotBlockTheEventLoop() {
    RateLimiter limiter = server();
    assertThatThrownBy(
            CompletableFuture.runAsync(
                    () -> limiter.check(GUESSES, email),
                    task -> vertx.runOnContext(unused -> task.run()))
                ::join)
        .hasMessageContaining("worker thread");
  }

  /** Its clock stands still, so that nothing is earned back. */
  private RateLimiter server() {
    return server(Clock.fixed(start, ZoneOffset.UTC));
  }

  private RateLimiter server(Clock clock) {
    UsageRepository counted =
        new UsageRepository(database) {
          @Override
          Usage read(Limit limit, String who) {
            reads.incrementAndGet();
            return super.read(limit, who);
          }

          @Override
          boolean trySave(String who, Usage before, Usage after) {
            writes.incrementAndGet();
            return super.trySave(who, before, after);
          }
        };
    return new RateLimiter(
        new Environment(Map.of()),
        counted,
        new StoreAvailability(),
        clock,
        new SimpleMeterRegistry());
  }

  private long uses(RateLimiter limiter, Limit limit, int tries) {
    return IntStream.range(0, tries).filter(i -> admits(limiter, limit, email)).count();
  }

  private static boolean admits(RateLimiter limiter, Limit limit, String who) {
    try {
      limiter.spend(limit, who);
      return true;
    } catch (RateLimited e) {
      return false;
    }
  }
}
