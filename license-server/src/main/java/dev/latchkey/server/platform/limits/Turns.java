package dev.latchkey.server.platform.limits;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.latchkey.server.platform.store.StoreAvailability;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/**
 * Runs one caller's requests one at a time on this server. In an outage they fail anyway, so nobody
 * waits for those ahead to time out.
 */
public final class Turns {
  private final LoadingCache<String, Lock> locks =
      Caffeine.newBuilder().weakValues().build(who -> new ReentrantLock());
  private final StoreAvailability store;

  public Turns(StoreAvailability store) {
    this.store = store;
  }

  public <T> T take(String who, Supplier<T> work) {
    Lock lock = locks.get(who);
    if (!await(lock)) {
      return work.get();
    }
    try {
      return work.get();
    } finally {
      lock.unlock();
    }
  }

  private boolean await(Lock lock) {
    try {
      while (store.state() == StoreAvailability.State.UP) {
        if (lock.tryLock(250, TimeUnit.MILLISECONDS)) {
          return true;
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return false;
  }
}
