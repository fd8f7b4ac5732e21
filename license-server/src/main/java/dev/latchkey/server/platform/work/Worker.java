package dev.latchkey.server.platform.work;

import dev.latchkey.server.platform.store.DaemonThreads;
import dev.latchkey.server.platform.store.StoreAvailability;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;

/** Runs a step until it finds nothing to do, then waits a second or until it is woken. */
public final class Worker {
  private static final Logger LOG = Logger.getLogger(Worker.class);
  private static final Duration IDLE = Duration.ofSeconds(1);

  private final String name;
  private final int threads;
  private final StoreAvailability store;
  private final Semaphore wakeUps = new Semaphore(0);
  private final List<Thread> running = new CopyOnWriteArrayList<>();
  private volatile boolean closed;

  Worker(String name, int threads, StoreAvailability store) {
    this.store = store;
    this.name = name;
    this.threads = threads;
  }

  /** One piece of work. */
  public interface Step {
    /** Whether there was anything to do. */
    boolean run() throws InterruptedException;
  }

  public void start(Step step) {
    for (int i = 0; i < threads; i++) {
      Thread thread = DaemonThreads.named(name + "-" + i).newThread(() -> loop(step));
      running.add(thread);
      thread.start();
    }
  }

  public void wake() {
    if (wakeUps.availablePermits() < threads) {
      wakeUps.release();
    }
  }

  /** Lets a step finish if it is quick: cutting off a mail in flight would send it twice. */
  void close() {
    closed = true;
    wakeUps.release(threads);
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(3);
    try {
      for (Thread thread : running) {
        TimeUnit.NANOSECONDS.timedJoin(thread, deadline - System.nanoTime());
        thread.interrupt();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void loop(Step step) {
    boolean failing = false;
    try {
      while (!closed) {
        boolean worked = false;
        try {
          worked = step.run();
          failing = false;
        } catch (RuntimeException e) {
          if (!failing && !closed && !store.explains(e)) {
            LOG.errorf(e, "%s failed and will keep trying", name);
            failing = true;
          }
        }
        if (!worked) {
          var unused = wakeUps.tryAcquire(IDLE.toMillis(), TimeUnit.MILLISECONDS);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
