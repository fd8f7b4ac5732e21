package dev.latchkey.server.services.webhooks;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.store.Database;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.bson.codecs.pojo.annotations.BsonId;
import org.bson.conversions.Bson;

/** The stored endpoints. They share one document, which keeps their number within the limit. */
@Singleton
final class EndpointRepository {
  static final int LIMIT = 10;

  private static final String ID = "all";

  /** The dispatcher reads them more often than this, so a request seldom has to. */
  private static final Duration REMEMBERED = Duration.ofSeconds(3);

  private final MongoCollection<EndpointList> stored;
  private final Clock clock;
  private volatile Snapshot latest = new Snapshot(List.of(), Instant.EPOCH);

  private record Snapshot(List<Endpoint> endpoints, Instant at) {}

  EndpointRepository(Database database, Clock clock) {
    this.stored = database.collection("webhook_endpoints", EndpointList.class);
    this.clock = clock;
  }

  /** As they were up to three seconds ago, with every change that this server has made. */
  List<Endpoint> known() {
    return noOlderThan(REMEMBERED);
  }

  List<Endpoint> noOlderThan(Duration age) {
    Snapshot known = latest;
    return Duration.between(known.at(), clock.instant()).abs().compareTo(age) > 0
        ? all()
        : known.endpoints();
  }

  // One at a time, or a slow read could put back what a change has just replaced.
  synchronized List<Endpoint> all() {
    List<Endpoint> endpoints =
        Database.byId(stored, ID).map(EndpointList::endpoints).orElse(List.of());
    latest = new Snapshot(endpoints, clock.instant());
    return endpoints;
  }

  Endpoint get(EndpointId id) {
    return all().stream()
        .filter(endpoint -> endpoint.id().equals(id))
        .findFirst()
        .orElseThrow(() -> Refusal.because(ErrorCode.NOT_FOUND, "webhook.unknown"));
  }

  void add(Endpoint endpoint) {
    edit(
        all -> {
          if (all.size() >= LIMIT) {
            throw Refusal.invalid("webhook_limit", LIMIT);
          }
          return Stream.concat(all.stream(), Stream.of(endpoint)).toList();
        });
  }

  /** Does nothing when it has been removed. */
  void change(EndpointId id, UnaryOperator<Endpoint> change) {
    edit(
        all -> all.stream().map(each -> each.id().equals(id) ? change.apply(each) : each).toList());
  }

  void remove(EndpointId id) {
    edit(all -> all.stream().filter(each -> !each.id().equals(id)).toList());
  }

  private void edit(UnaryOperator<List<Endpoint>> edit) {
    while (true) {
      EndpointList read =
          Database.insertOrGet(stored, ID, () -> new EndpointList(ID, 0, List.of()));
      Bson unchanged = Filters.and(Filters.eq("_id", ID), Filters.eq("version", read.version()));
      EndpointList next = new EndpointList(ID, read.version() + 1, edit.apply(read.endpoints()));
      if (stored.replaceOne(unchanged, next).getMatchedCount() == 1) {
        all();
        return;
      }
    }
  }

  /** A write is conditional on the version. */
  public record EndpointList(@BsonId String id, long version, List<Endpoint> endpoints) {}
}
