package dev.latchkey.server.sales.payments;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Bounds the requests of one kind that wait on each gateway, so that other threads stay free. */
public final class GatewayBulkhead {
  private static final int AT_ONCE = 32;
  private static final Duration LONGEST_WAIT = Duration.ofMillis(250);

  private final Map<GatewayId, Semaphore> permits = new ConcurrentHashMap<>();

  /** Empty, and the call is not made, when too many are under way. */
  public <T> Optional<T> take(GatewayId gateway, Supplier<T> call) {
    Semaphore permit = permits.computeIfAbsent(gateway, id -> new Semaphore(AT_ONCE));
    try {
      if (!permit.tryAcquire(LONGEST_WAIT.toMillis(), TimeUnit.MILLISECONDS)) {
        return Optional.empty();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Optional.empty();
    }
    try {
      return Optional.of(call.get());
    } finally {
      permit.release();
    }
  }
}
