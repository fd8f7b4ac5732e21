package dev.latchkey.server.goods.licenses.repository;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Indexes;
import com.mongodb.client.model.Sorts;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.platform.store.Database;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.bson.codecs.pojo.annotations.BsonId;
import org.jboss.logging.Logger;

/**
 * When devices came and went, for the customer's timeline. Floating seats would drown it, and are
 * left out.
 */
@Singleton
public final class SeatHistoryRepository {
  private static final Logger LOG = Logger.getLogger(SeatHistoryRepository.class);

  private final MongoCollection<Event> events;
  private final Clock clock;

  /** A device took a seat, or lost it. */
  public record Event(
      @BsonId String id, LicenseId license, Instant at, boolean taken, String device) {}

  SeatHistoryRepository(Database database, Clock clock) {
    this.events = database.collection("seat_events", Event.class);
    this.clock = clock;
    events.createIndex(Indexes.ascending("license"));
    events.createIndex(Indexes.ascending("at"));
  }

  /** The newest 100. */
  public List<Event> of(List<LicenseId> licenses) {
    return events
        .find(Filters.in("license", licenses))
        .sort(Sorts.descending("at"))
        .limit(100)
        .into(new ArrayList<>());
  }

  public boolean hasAny() {
    return Database.one(events, Filters.empty()).isPresent();
  }

  void record(License before, License after) {
    List<Event> changes =
        Stream.concat(onlyIn(before, after, false), onlyIn(after, before, true)).toList();
    if (changes.isEmpty() || after.terms().lease() != null) {
      return;
    }
    try {
      events.insertMany(changes);
    } catch (com.mongodb.MongoException e) {
      // The seat is stored; its history is not worth failing the buyer's request for.
      LOG.warnf("A seat change of license %s is missing from its timeline", after.id().value());
    }
  }

  private Stream<Event> onlyIn(License one, License other, boolean taken) {
    return one.seatsMissingFrom(other).stream()
        .map(
            seat ->
                new Event(
                    UUID.randomUUID().toString(), one.id(), clock.instant(), taken, seat.label()));
  }
}
