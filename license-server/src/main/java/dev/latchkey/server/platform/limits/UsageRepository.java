package dev.latchkey.server.platform.limits;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Updates;
import dev.latchkey.protocol.internal.Bytes;
import dev.latchkey.server.platform.store.Database;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.util.HexFormat;
import org.bson.codecs.pojo.annotations.BsonId;

/**
 * The counts that all servers share. Each is one document, which expires once it is earned back.
 */
@ApplicationScoped // Lazy: the limiter is built before there is a database.
public class UsageRepository {
  private final MongoCollection<Count> counts;

  /** One caller's {@link Usage} of one limit. */
  public record Count(@BsonId String id, Instant expiresAt) {}

  UsageRepository(Database database) {
    this.counts = database.collection("limits", Count.class);
  }

  Usage read(Limit limit, String who) {
    return Database.byId(counts, idOf(limit, who))
        .map(count -> new Usage(limit, count.expiresAt()))
        .orElseGet(() -> Usage.none(limit));
  }

  /** False when the stored count is no longer {@code before}. */
  boolean trySave(String who, Usage before, Usage after) {
    String id = idOf(after.limit(), who);
    if (before.equals(Usage.none(before.limit()))) {
      return Database.tryInsert(counts, new Count(id, after.clearAt()));
    }
    return counts
            .updateOne(
                Filters.and(Filters.eq("_id", id), Filters.eq("expiresAt", before.clearAt())),
                Updates.set("expiresAt", after.clearAt()))
            .getMatchedCount()
        == 1;
  }

  /** A digest, so that what a stranger typed as an email is not kept as it stands. */
  private static String idOf(Limit limit, String who) {
    return limit.name() + ":" + HexFormat.of().formatHex(Bytes.sha256(who.getBytes(UTF_8)), 0, 16);
  }
}
