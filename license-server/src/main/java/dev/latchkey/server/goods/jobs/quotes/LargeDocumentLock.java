package dev.latchkey.server.goods.jobs.quotes;

import dev.latchkey.server.platform.limits.RateLimited;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Lets one request at a time hold a long document, which takes a good part of a small heap. */
@Singleton
public final class LargeDocumentLock {
  private static final Duration PATIENCE = Duration.ofSeconds(3);
  private static final Duration PATIENCE_WHEN_PAID = Duration.ofSeconds(30);

  private final Semaphore forLong = new Semaphore(1, true);
  private final Semaphore forShort = new Semaphore(2, true);

  <T> T forLongDocument(Supplier<T> work) {
    return holding(forLong, PATIENCE, work);
  }

  /** It outwaits the uploads that are ahead of it, so strangers cannot hold up a paid job. */
  public <T> T forPaidJob(Supplier<T> work) {
    return holding(forLong, PATIENCE_WHEN_PAID, work);
  }

  /** An ordinary essay does not queue behind a book or a zip bomb. */
  <T> T forShortDocument(Supplier<T> work) {
    return holding(forShort, PATIENCE, work);
  }

  private static <T> T holding(Semaphore turn, Duration patience, Supplier<T> work) {
    try {
      if (!turn.tryAcquire(patience.toMillis(), TimeUnit.MILLISECONDS)) {
        throw new RateLimited(PATIENCE.toSeconds());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new RateLimited(PATIENCE.toSeconds());
    }
    try {
      return work.get();
    } finally {
      turn.release();
    }
  }
}
