package dev.latchkey.server.platform.store;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.ReplaceOptions;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import java.util.function.Supplier;
import org.bson.codecs.pojo.annotations.BsonId;

/**
 * Documents that every server keeps in memory, also while the database is down. A mark in {@code
 * meta} lets a server see with one small read that another has changed them.
 */
public final class SharedSnapshot<T> {
  /** For a server that died between making a change and marking it. */
  private static final Duration REREAD_AFTER = Duration.ofMinutes(1);

  private final String name;
  private final MongoCollection<ChangeMark> marks;
  private final Supplier<T> read;
  private final Clock clock;
  private volatile Taken<T> latest;

  /** Its value is new after each change. */
  public record ChangeMark(@BsonId String id, String value) {}

  private record Taken<T>(String mark, Instant at, T content) {}

  public SharedSnapshot(String name, Database database, Clock clock, Supplier<T> read) {
    this.name = name;
    this.marks = database.meta(ChangeMark.class);
    this.read = read;
    this.clock = clock;
    this.latest = take();
  }

  public T get() {
    return latest.content();
  }

  /** After a write. This server shows it at once, and the others at their next refresh. */
  public synchronized void changed() {
    marks.replaceOne(
        Filters.eq("_id", name),
        new ChangeMark(name, UUID.randomUUID().toString()),
        new ReplaceOptions().upsert(true));
    latest = take();
  }

  /** Rereads the documents if they are outdated. As a worker's step, it never has more to do. */
  public synchronized boolean refresh() {
    if (!mark().equals(latest.mark()) || clock.instant().isAfter(latest.at().plus(REREAD_AFTER))) {
      latest = take();
    }
    return false;
  }

  private Taken<T> take() {
    return new Taken<>(mark(), clock.instant(), read.get());
  }

  private String mark() {
    return Database.byId(marks, name).map(ChangeMark::value).orElse("");
  }
}
