package dev.latchkey.server.platform.work;

import dev.latchkey.server.platform.store.StoreAvailability;
import io.quarkus.runtime.ShutdownEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Makes workers, and stops them all before the database goes away. */
@Singleton
public final class WorkerRegistry {
  /** The system property with which a command that is not a server turns them off. */
  public static final String SWITCH = "latchkey.workers";

  private final List<Worker> all = new CopyOnWriteArrayList<>();

  private final boolean on;
  private final StoreAvailability store;

  WorkerRegistry(
      @ConfigProperty(name = SWITCH, defaultValue = "true") boolean on, StoreAvailability store) {
    this.store = store;
    this.on = on;
  }

  public Worker create(String name, int threads) {
    Worker worker = new Worker(name, on ? threads : 0, store);
    all.add(worker);
    return worker;
  }

  /** Has each worker look for work now, rather than within its next second. */
  public void wakeAll() {
    all.forEach(Worker::wake);
  }

  void stop(@Observes ShutdownEvent event) {
    all.forEach(Worker::close);
  }
}
