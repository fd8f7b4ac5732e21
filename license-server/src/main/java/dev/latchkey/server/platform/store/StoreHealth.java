package dev.latchkey.server.platform.store;

import com.mongodb.MongoException;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.UpdateOptions;
import com.mongodb.client.model.Updates;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.TimeUnit;
import org.bson.Document;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/**
 * Ready means that a write succeeds, since a store with a full disk still answers pings, and that
 * no later release has migrated the database.
 */
@Readiness
@Singleton
final class StoreHealth implements HealthCheck {
  // The route is public, so callers must not be able to turn it into a stream of writes.
  private static final Duration REMEMBERED = Duration.ofSeconds(1);

  private final MongoCollection<Document> meta;
  private final StoreAvailability availability;
  private final Clock clock;
  private Instant checkedAt = Instant.EPOCH;
  private volatile boolean writable;

  StoreHealth(Database database, StoreAvailability availability, Clock clock) {
    this.meta = database.meta(Document.class).withTimeout(5, TimeUnit.SECONDS);
    this.availability = availability;
    this.clock = clock;
  }

  @Override
  public HealthCheckResponse call() {
    boolean ready =
        switch (availability.state()) {
          case UP -> isWritable();
          // An election must not take every server out of the proxy's pool.
          case EXPECTED -> writable;
          case DOWN -> false;
        };
    return HealthCheckResponse.named("store").status(ready).build();
  }

  private synchronized boolean isWritable() {
    if (Duration.between(checkedAt, clock.instant()).abs().compareTo(REMEMBERED) > 0) {
      writable = tryWrite();
      checkedAt = clock.instant();
    }
    return writable;
  }

  private boolean tryWrite() {
    try {
      meta.updateOne(
          Filters.eq("_id", "health"),
          Updates.set("at", clock.instant()),
          new UpdateOptions().upsert(true));
      return meta.find(
                  Filters.and(Filters.eq("_id", "format"), Filters.gt("version", Database.FORMAT)))
              .first()
          == null;
    } catch (MongoException e) {
      return false;
    }
  }
}
