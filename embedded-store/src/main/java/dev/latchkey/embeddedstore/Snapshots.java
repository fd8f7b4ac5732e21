package dev.latchkey.embeddedstore;

import de.bwaldvogel.mongo.bson.BinData;
import de.bwaldvogel.mongo.bson.Document;
import de.bwaldvogel.mongo.exception.MongoServerException;
import dev.latchkey.embeddedstore.file.GroupCommit;
import dev.latchkey.embeddedstore.file.StoreFile;
import dev.latchkey.embeddedstore.tables.BsonDataType;
import io.netty.channel.Channel;
import io.netty.util.AttributeKey;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.TreeSet;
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

  private record Remainder(String collection, Iterator<byte[]> documents) {}

  /** Only its connection's thread uses it. */
  private static final class Snapshot {
    final Queue<Remainder> remaining = new ArrayDeque<>();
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
        : commits.read(() -> next(connection));
  }

  private Document begin(Channel connection, String database) {
    Runnable unpin = file.pin();
    var unused = connection.closeFuture().addListener(closed -> unpin.run());
    Snapshot snapshot = new Snapshot();
    String prefix = database + ".";
    for (String map : new TreeSet<>(file.mapNames())) {
      if (map.startsWith(prefix) && !map.startsWith(prefix + "system.") && !map.contains("$")) {
        snapshot.remaining.add(
            new Remainder(
                map.substring(prefix.length()),
                file.openMap(map, new BsonDataType()).values().iterator()));
      }
    }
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

  private Document next(Channel connection) {
    Snapshot snapshot = connection.attr(open).get();
    if (snapshot == null) {
      throw new MongoServerException("This connection has no snapshot");
    }
    snapshot.batches++;
    while (!snapshot.remaining.isEmpty() && !snapshot.remaining.element().documents().hasNext()) {
      snapshot.remaining.remove();
    }
    List<BinData> batch = new ArrayList<>();
    Document reply = new Document("ok", 1.0).append("documents", batch);
    Remainder next = snapshot.remaining.peek();
    if (next != null) {
      reply.put("collection", next.collection());
      int bytes = 0;
      while (bytes < BATCH_BYTES && next.documents().hasNext()) {
        byte[] document = next.documents().next();
        batch.add(new BinData(document));
        bytes += document.length;
      }
    }
    return reply;
  }
}
