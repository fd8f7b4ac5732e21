package dev.latchkey.server.platform.store;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.FindOneAndUpdateOptions;
import com.mongodb.client.model.Projections;
import com.mongodb.client.model.ReturnDocument;
import com.mongodb.client.model.Sorts;
import com.mongodb.client.model.Updates;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import org.bson.Document;
import org.bson.conversions.Bson;
import org.jspecify.annotations.Nullable;

/**
 * Takes turns at a queue whose documents have a {@code dueAt} and count their {@code attempts}.
 *
 * <p>The embedded store reads a whole queue to sort it, so the head of a long queue is read once
 * and remembered. That is only a hint: the conditional write decides who gets a document.
 */
public final class QueueLeases<T> {
  private static final int HEAD = 256;

  /** A queue this short is read for every claim. */
  private static final int SHORT = 32;

  /** How long an idle server may overlook what another server left in a long queue. */
  private static final Duration MEMORY = Duration.ofMinutes(1);

  private final MongoCollection<T> queue;
  private final Bson waiting;
  private final Duration lease;

  // Guarded by this, which is never held during I/O.
  private final NavigableSet<Turn> head =
      new TreeSet<>(Comparator.comparing(Turn::dueAt).thenComparing(Turn::id));
  private Instant readAt = Instant.EPOCH;

  /** What falls due after this is behind documents that the head had no room for. */
  private Instant horizon = Instant.MAX;

  private record Turn(String id, Instant dueAt) {}

  public QueueLeases(MongoCollection<T> queue, Bson waiting, Duration lease) {
    this.queue = queue;
    this.waiting = waiting;
    this.lease = lease;
  }

  /** Takes the one that has waited longest. If this server dies, it falls due again. */
  public Optional<T> claim(Instant now) {
    Optional<T> won = isOutdated(now) ? Optional.empty() : claimFromHead(now);
    if (won.isEmpty() && isOutdated(now)) {
      readHead(now);
      return claimFromHead(now);
    }
    return won;
  }

  /** Takes one out of turn, unless it is gone, taken, or due only after {@code dueBy}. */
  public Optional<T> claim(String id, Instant dueBy, Instant now) {
    return Optional.ofNullable(
        queue.findOneAndUpdate(
            Filters.and(Filters.eq("_id", id), waiting, Filters.lte("dueAt", dueBy)),
            Updates.combine(Updates.set("dueAt", now.plus(lease)), Updates.inc("attempts", 1)),
            new FindOneAndUpdateOptions().returnDocument(ReturnDocument.AFTER)));
  }

  /** Call it after storing a document, or a new {@code dueAt}. */
  public synchronized void schedule(String id, Instant dueAt) {
    if (!dueAt.isAfter(horizon)) {
      head.add(new Turn(id, dueAt));
    }
    if (head.size() >= HEAD) {
      horizon = head.last().dueAt();
    }
    if (head.size() > HEAD) {
      head.pollLast();
    }
  }

  /** Call it after changing many documents at once. */
  public synchronized void forget() {
    head.clear();
    horizon = Instant.MAX;
    readAt = Instant.EPOCH;
  }

  private Optional<T> claimFromHead(Instant now) {
    for (Turn turn = pollDue(now); turn != null; turn = pollDue(now)) {
      Optional<T> won = claim(turn.id(), now, now);
      if (won.isPresent()) {
        return won;
      }
    }
    return Optional.empty();
  }

  private synchronized @Nullable Turn pollDue(Instant now) {
    return head.isEmpty() || head.first().dueAt().isAfter(now) ? null : head.pollFirst();
  }

  private synchronized boolean isOutdated(Instant now) {
    return head.size() < SHORT
        || readAt.equals(Instant.EPOCH)
        || (head.first().dueAt().isAfter(now)
            && Duration.between(readAt, now).abs().compareTo(MEMORY) >= 0);
  }

  // Forgets first, so that what is scheduled during the search is kept.
  private void readHead(Instant now) {
    forget();
    List<Document> found =
        queue
            .find(waiting, Document.class)
            .projection(Projections.include("dueAt"))
            .sort(Sorts.ascending("dueAt"))
            .limit(HEAD)
            .into(new ArrayList<>());
    synchronized (this) {
      found.forEach(each -> schedule(each.getString("_id"), each.getDate("dueAt").toInstant()));
      readAt = now;
    }
  }
}
