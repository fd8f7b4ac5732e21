package dev.latchkey.server.platform.store;

import com.mongodb.MongoException;
import dev.latchkey.embeddedstore.EmbeddedStore;
import jakarta.inject.Singleton;
import java.util.function.Supplier;

/** Whether the database is there, as far as this server knows. Asking never blocks. */
@Singleton
public final class StoreAvailability {
  /** What a caller can expect of the database. */
  public enum State {
    UP,
    /** Just lost, and worth a short wait: an election, or a dropped connection. */
    EXPECTED,
    DOWN
  }

  private volatile Supplier<State> source = () -> State.UP;

  public State state() {
    return source.get();
  }

  /** Whether a failure is only a sign of an outage, which has been logged once already. */
  public boolean explains(Throwable failure) {
    return (failure instanceof MongoException && state() != State.UP)
        || EmbeddedStore.wasStopped(failure);
  }

  void follow(Supplier<State> store) {
    source = store;
  }
}
