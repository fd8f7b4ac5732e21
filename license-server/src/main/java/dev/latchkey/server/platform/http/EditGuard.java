package dev.latchkey.server.platform.http;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.store.Database;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.bson.codecs.pojo.annotations.BsonId;

/**
 * Keeps a form that was opened earlier from undoing a later change. The form carries the {@link
 * #revisionOf revision} of what it showed, and sends it as {@code If-Match}.
 */
@Singleton
public final class EditGuard {
  /** How long a server that died while saving keeps others from saving the same thing. */
  private static final Duration LEASE = Duration.ofSeconds(30);

  private final MongoCollection<Edit> edits;
  private final ObjectWriter json;
  private final Clock clock;

  /** A save that is under way, by its path. */
  public record Edit(@BsonId String id, Instant startedAt) {}

  EditGuard(Database database, ObjectMapper json, Clock clock) {
    this.edits = database.collection("edits", Edit.class);
    this.json = json.writer(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS);
    this.clock = clock;
  }

  /** Of a view with just what the form can change. It must hold no secret and no unordered set. */
  public String revisionOf(Object view) {
    try {
      return UUID.nameUUIDFromBytes(json.writeValueAsBytes(view)).toString();
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException(e);
    }
  }

  /** Saves, unless the request names a revision and the view is gone or has another. */
  public <T> T unlessChanged(
      RoutingContext request, Supplier<Optional<?>> current, Supplier<T> save) {
    String expected = request.request().getHeader("If-Match");
    if (expected == null) {
      return save.get();
    }
    // Of two saves at once, both would otherwise find the revision unchanged.
    Edit edit = new Edit(request.normalizedPath(), clock.instant());
    edits.deleteOne(
        Filters.and(
            Filters.eq("_id", edit.id()), Filters.lt("startedAt", edit.startedAt().minus(LEASE))));
    if (!Database.tryInsert(edits, edit)) {
      throw new Refusal(ErrorCode.EDIT_CONFLICT);
    }
    try {
      if (!current.get().map(this::revisionOf).equals(Optional.of(expected.replace("\"", "")))) {
        throw new Refusal(ErrorCode.EDIT_CONFLICT);
      }
      return save.get();
    } finally {
      edits.deleteOne(
          Filters.and(Filters.eq("_id", edit.id()), Filters.eq("startedAt", edit.startedAt())));
    }
  }
}
