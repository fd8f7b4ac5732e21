package dev.latchkey.server.platform.store.migrations;

import com.mongodb.MongoCommandException;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.MongoCursor;
import com.mongodb.client.MongoDatabase;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.UpdateOneModel;
import com.mongodb.client.model.Updates;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.bson.BsonDateTime;
import org.bson.BsonDocument;
import org.bson.BsonInt32;
import org.bson.BsonString;
import org.bson.Document;
import org.bson.conversions.Bson;
import org.jboss.logging.Logger;

/**
 * Runs the steps that a database lacks, one server at a time. The format record takes the new
 * version before a step begins, so no older release starts on it, and holds the lease until the
 * step ends.
 */
public final class Migrator {
  /** How long the others wait for a server that died in a step. */
  static final Duration LEASE = Duration.ofSeconds(15);

  private static final Logger LOG = Logger.getLogger(Migrator.class);
  private static final int BATCH = 200;
  private static final int MAX_PASSES = 20;
  private static final int NO_SUCH_COLLECTION = 26;

  /** Unauthorized, CommandNotFound, CommandNotSupported, and Atlas's own code for the first. */
  private static final Set<Integer> NOT_ALLOWED = Set.of(13, 59, 115, 8000);

  private static final Bson FORMAT = Filters.eq("_id", "format");

  private final MongoDatabase database;
  private final MongoCollection<BsonDocument> meta;
  private final List<Migration> steps;
  private final boolean shared;
  private final Clock clock;
  private final BsonString holder = new BsonString(UUID.randomUUID().toString());

  /** Only a {@code shared} database can have an old server still running on it. */
  public Migrator(MongoDatabase database, List<Migration> steps, boolean shared, Clock clock) {
    this.database = database;
    this.meta = database.getCollection("meta", BsonDocument.class);
    this.steps = steps;
    this.shared = shared;
    this.clock = clock;
  }

  /**
   * Returns the format once no step is left, whichever server ran them. It may be a later
   * release's.
   *
   * @param beforeFirstStep gets the stored format while nothing has changed yet
   */
  public int run(IntConsumer beforeFirstStep) {
    int latest = steps.size() + 1;
    boolean begun = false;
    while (true) {
      BsonDocument stored = Objects.requireNonNull(meta.find(FORMAT).first());
      int version = stored.getNumber("version").intValue();
      boolean unfinished = stored.containsKey("step");
      if (version > latest || (version == latest && !unfinished)) {
        if (begun) {
          LOG.infof("The database has format %d", version);
        }
        return version;
      }
      if (!unfinished) {
        if (!begun) {
          beforeFirstStep.accept(version);
        }
        tryStep(stored, version + 1);
      } else if (hasLapsed(stored.getDateTime("leaseEnd"))) {
        tryStep(stored, version);
      } else {
        if (!begun) {
          LOG.infof("Waiting for another server to migrate the database to format %d", version);
        }
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(200));
      }
      begun = true;
    }
  }

  /** A lease from a clock that was far ahead counts as lapsed too. */
  private boolean hasLapsed(BsonDateTime leaseEnd) {
    long left = leaseEnd.getValue() - clock.millis();
    return left <= 0 || left > 2 * LEASE.toMillis();
  }

  private void tryStep(BsonDocument stored, int format) {
    Migration step = steps.get(format - 2);
    BsonDocument finished =
        new BsonDocument("_id", new BsonString("format")).append("version", new BsonInt32(format));
    BsonDocument leased =
        finished
            .clone()
            .append("step", new BsonString(step.name()))
            .append("holder", holder)
            .append("leaseEnd", leaseEnd());
    if (meta.replaceOne(stored, leased).getMatchedCount() == 0) {
      return;
    }
    LOG.infof("Migrating the database to format %d (%s)", format, step.name());
    if (shared) {
      refuseOldShapes(step.collection(), steps.subList(0, format - 1));
    }
    if (convertAll(step)) {
      // Whoever holds the lease by now: no outdated document is left.
      meta.replaceOne(finished, finished);
    }
  }

  /**
   * An old server writes whole documents and arrays without the fields that it does not know. From
   * here on, MongoDB refuses any write that would leave a new or converted document in an old
   * shape.
   */
  private void refuseOldShapes(String collection, List<Migration> soFar) {
    List<Bson> oldShapes =
        soFar.stream()
            .filter(step -> step.collection().equals(collection))
            .map(Migration::outdated)
            .toList();
    try {
      database.runCommand(
          new Document("collMod", collection)
              .append("validator", Filters.nor(oldShapes).toBsonDocument())
              .append("validationLevel", "moderate")
              .append("writeConcern", new Document("w", "majority")));
    } catch (MongoCommandException e) {
      if (NOT_ALLOWED.contains(e.getErrorCode())) {
        LOG.warnf(
            "This database user may not run collMod, so nothing keeps an older server from undoing the migration of %s. Stop all older servers now.",
            collection);
      } else if (e.getErrorCode() != NO_SUCH_COLLECTION) {
        throw e;
      }
    }
  }

  /** False when the lease was lost. A document that changes under a pass is left to the next. */
  private boolean convertAll(Migration step) {
    MongoCollection<BsonDocument> collection =
        database
            .getCollection(step.collection(), BsonDocument.class)
            // No limit: a scan of a large collection can outlast the one that suits requests.
            .withTimeout(0, TimeUnit.SECONDS);
    for (int pass = 0; pass < MAX_PASSES; pass++) {
      try (MongoCursor<BsonDocument> outdated =
          collection.find(step.outdated()).batchSize(BATCH).cursor()) {
        if (!outdated.hasNext()) {
          return true;
        }
        while (outdated.hasNext()) {
          List<UpdateOneModel<BsonDocument>> batch = new ArrayList<>();
          while (batch.size() < BATCH && outdated.hasNext()) {
            batch.add(conversionOf(outdated.next(), step));
          }
          collection.bulkWrite(batch);
          if (!renewLease()) {
            return false;
          }
        }
      }
    }
    throw new IllegalStateException(
        "Migration " + step.name() + " leaves outdated documents behind");
  }

  /**
   * Writes only the fields that change, and only if the document is still outdated and as it was
   * read.
   */
  private static UpdateOneModel<BsonDocument> conversionOf(BsonDocument read, Migration step) {
    BsonDocument converted = read.clone();
    step.convert().accept(converted);
    List<Bson> changes = new ArrayList<>();
    converted.forEach(
        (field, value) -> {
          if (!value.equals(read.get(field))) {
            changes.add(Updates.set(field, value));
          }
        });
    read.keySet().stream()
        .filter(field -> !converted.containsKey(field))
        .forEach(field -> changes.add(Updates.unset(field)));
    if (changes.isEmpty()) {
      throw new IllegalStateException(
          "Migration " + step.name() + " does not change " + read.get("_id"));
    }
    return new UpdateOneModel<>(Filters.and(read, step.outdated()), Updates.combine(changes));
  }

  private boolean renewLease() {
    return meta.updateOne(
                Filters.and(FORMAT, Filters.eq("holder", holder)),
                Updates.set("leaseEnd", leaseEnd()))
            .getMatchedCount()
        == 1;
  }

  private BsonDateTime leaseEnd() {
    return new BsonDateTime(clock.instant().plus(LEASE).toEpochMilli());
  }
}
