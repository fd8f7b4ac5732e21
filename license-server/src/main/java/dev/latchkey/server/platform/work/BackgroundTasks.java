package dev.latchkey.server.platform.work;

import dev.latchkey.server.platform.store.StoreAvailability;
import io.quarkus.runtime.ShutdownEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;

/**
 * Runs small tasks off the request's path. A crash or a full queue drops them: nothing owed goes
 * here.
 */
@Singleton
public final class BackgroundTasks {
  private static final Logger LOG = Logger.getLogger(BackgroundTasks.class);

  private final ExecutorService executor =
      new ThreadPoolExecutor(
          1,
          1,
          0,
          TimeUnit.SECONDS,
          new ArrayBlockingQueue<>(1_000),
          new ThreadPoolExecutor.DiscardPolicy());
  private final StoreAvailability store;

  BackgroundTasks(StoreAvailability store) {
    this.store = store;
  }

  public void run(Runnable task) {
    executor.execute(
        () -> {
          try {
            task.run();
          } catch (RuntimeException e) {
            if (!store.explains(e)) {
              LOG.warn("A background task failed", e);
            }
          }
        });
  }

  void stop(@Observes ShutdownEvent event) throws InterruptedException {
    executor.shutdown();
    if (!executor.awaitTermination(2, TimeUnit.SECONDS)) {
      executor.shutdownNow();
    }
  }
}
