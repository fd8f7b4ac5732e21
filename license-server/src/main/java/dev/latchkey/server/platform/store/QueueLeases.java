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
import java.util.List;
import java.util.Optional;
import org.bson.BsonDocument;
import org.bson.conversions.Bson;

/** Takes turns at a queue whose documents have a {@code dueAt} and count their {@code attempts}. */
public final class QueueLeases {
  private static final int CANDIDATES = 8;

  private QueueLeases() {}

  /**
   * Takes the one that has waited longest. If this server dies, it falls due again. The search is
   * apart from the write, since the embedded store would hold up other writes while it scans.
   */
  public static <T> Optional<T> claim(
      MongoCollection<T> queue, Bson waiting, Instant now, Duration lease) {
    Bson due = Filters.and(waiting, Filters.lte("dueAt", now));
    while (true) {
      List<BsonDocument> ids =
          queue
              .find(due, BsonDocument.class)
              .projection(Projections.include("_id"))
              .sort(Sorts.ascending("dueAt"))
              .limit(CANDIDATES)
              .into(new ArrayList<>());
      for (BsonDocument id : ids) {
        T won =
            queue.findOneAndUpdate(
                Filters.and(id, due),
                Updates.combine(Updates.set("dueAt", now.plus(lease)), Updates.inc("attempts", 1)),
                new FindOneAndUpdateOptions().returnDocument(ReturnDocument.AFTER));
        if (won != null) {
          return Optional.of(won);
        }
      }
      if (ids.size() < CANDIDATES) {
        return Optional.empty();
      }
    }
  }
}
