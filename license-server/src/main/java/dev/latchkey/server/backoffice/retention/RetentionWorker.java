package dev.latchkey.server.backoffice.retention;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Projections;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.platform.work.WorkerRegistry;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.bson.BsonDocument;
import org.bson.BsonValue;

/**
 * Applies {@link RetentionPolicy} every hour. Servers need no lease: deleting twice does no harm.
 */
@Singleton
final class RetentionWorker {
  static final int BATCH = 200;
  private static final Duration GAP = Duration.ofHours(1);
  private static final Duration AFTER_START = Duration.ofMinutes(1);

  private final Database database;
  private final RetentionPolicy retention;
  private final Clock clock;
  private Instant due;

  RetentionWorker(Database database, RetentionPolicy retention, Clock clock) {
    this.database = database;
    this.retention = retention;
    this.clock = clock;
    this.due = clock.instant().plus(AFTER_START);
  }

  void start(@Observes StartupEvent event, WorkerRegistry workers) {
    workers.create("purge", 1).start(this::purgeIfDue);
  }

  private boolean purgeIfDue() throws InterruptedException {
    Instant now = clock.instant();
    if (now.isBefore(due)) {
      return false;
    }
    due = now.plus(GAP);
    for (RetentionPolicy.Expired expired : retention.at(now)) {
      while (purgeBatch(expired) == BATCH) {
        // Leaves the store to buyers while a backlog of years is worked off.
        Thread.sleep(100);
      }
    }
    return true;
  }

  /** Finds before it deletes: on the embedded store, a delete that scans holds up every write. */
  private int purgeBatch(RetentionPolicy.Expired expired) {
    MongoCollection<BsonDocument> documents =
        database.collection(expired.collection(), BsonDocument.class);
    List<BsonValue> ids =
        documents
            .find(expired.filter())
            .projection(Projections.include("_id"))
            .limit(BATCH)
            .map(document -> document.get("_id"))
            .into(new ArrayList<>());
    if (!ids.isEmpty()) {
      documents.deleteMany(Filters.and(Filters.in("_id", ids), expired.filter()));
    }
    return ids.size();
  }
}
