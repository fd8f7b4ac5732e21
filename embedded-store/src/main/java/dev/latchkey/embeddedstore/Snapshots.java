package dev.latchkey.embeddedstore;

import de.bwaldvogel.mongo.bson.BinData;
import de.bwaldvogel.mongo.bson.Document;
import de.bwaldvogel.mongo.exception.MongoServerException;
import dev.latchkey.embeddedstore.file.Damage;
import dev.latchkey.embeddedstore.file.EmbeddedStoreException;
import dev.latchkey.embeddedstore.file.GroupCommit;
import dev.latchkey.embeddedstore.file.StoreFile;
import dev.latchkey.embeddedstore.tables.TableScan;
import io.netty.channel.Channel;
import io.netty.util.AttributeKey;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Hands a connection a whole database as it stood at one moment, a batch at a time. Writers go on
 * meanwhile, but the file reuses no space until the snapshot is let go.
 */
final class Snapshots {
  static final String COMMAND = "snapshot";
  private static final int BATCH_BYTES = 1 << 20;
  private static final Duration PATIENCE = Duration.ofMinutes(2);
  private static final AtomicLong OPENINGS = new AtomicLong();

  private final StoreFile file;
  private final GroupCommit commits;

  // A connection outlives a stop of the store, but its snapshot must not.
  private final AttributeKey<Snapshot> open =
      AttributeKey.valueOf(Snapshots.class, "open" + OPENINGS.incrementAndGet());

  /** Only its connection's thread uses it. */
  private static final class Snapshot {
    final Queue<TableScan> remaining = new ArrayDeque<>();
    final List<Damage> damage = new ArrayList<>();
    long batches;
  }

  Snapshots(StoreFile file, GroupCommit commits) {
    this.file = file;
    this.commits = commits;
  }

  /** {@code "begin"} takes the snapshot. Anything else gets a batch, which is empty at the end. */
  Document handle(Channel connection, String database, Document command) {
    return "begin".equals(command.get(COMMAND))
        ? commits.write(() -> begin(connection, database))
        : commits.read(() -> next(connection, command.containsKey("pastDamage")));
  }

  private Document begin(Channel connection, String database) {
    Runnable unpin = file.pin();
    var unused = connection.closeFuture().addListener(closed -> unpin.run());
    Snapshot snapshot = new Snapshot();
    TableScan.allIn(file).stream()
        .filter(table -> table.holdsRecordsOf(database))
        .forEach(snapshot.remaining::add);
    connection.attr(open).set(snapshot);
    hangUpOnceIdle(connection, snapshot);
    return new Document("ok", 1.0);
  }

  /** A reader that is suspended must not make the file grow for ever. */
  private static void hangUpOnceIdle(Channel connection, Snapshot snapshot) {
    long seen = snapshot.batches;
    Runnable check =
        () -> {
          if (snapshot.batches == seen) {
            var unused = connection.close();
          } else {
            hangUpOnceIdle(connection, snapshot);
          }
        };
    var unused = connection.eventLoop().schedule(check, PATIENCE.toSeconds(), TimeUnit.SECONDS);
  }

  private Document next(Channel connection, boolean pastDamage) {
    Snapshot snapshot = connection.attr(open).get();
    if (snapshot == null) {
      throw new MongoServerException("This connection has no snapshot");
    }
    snapshot.batches++;
    List<BinData> batch = new ArrayList<>();
    while (!snapshot.remaining.isEmpty()) {
      TableScan table = snapshot.remaining.element();
      if (!fill(batch, table)) {
        snapshot.damage.addAll(snapshot.remaining.remove().damage());
      }
      if (!batch.isEmpty()) {
        return new Document("ok", 1.0)
            .append("collection", table.collection())
            .append("documents", batch);
      }
    }
    // An earlier release's backup would not look for what was left out.
    if (!pastDamage && !snapshot.damage.isEmpty()) {
      throw new MongoServerException(
          EmbeddedStoreException.damaged(file.path(), snapshot.damage).getMessage());
    }
    return reply(snapshot.damage).append("documents", batch);
  }

  /** False once the collection has no more. */
  private static boolean fill(List<BinData> batch, TableScan table) {
    AtomicLong bytes = new AtomicLong();
    boolean more = true;
    while (more && bytes.get() < BATCH_BYTES) {
      more =
          table.advance(
              (position, bson) -> {
                batch.add(new BinData(bson));
                bytes.addAndGet(bson.length);
              });
    }
    return more;
  }

  static Document reply(List<Damage> damage) {
    List<List<String>> rows =
        damage.stream()
            .map(each -> List.of(each.kind().name(), each.collection(), each.detail()))
            .toList();
    return new Document("ok", 1.0).append("damage", rows);
  }
}
