package dev.latchkey.server.backoffice.licensing;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Accumulators;
import com.mongodb.client.model.Aggregates;
import com.mongodb.client.model.Filters;
import dev.latchkey.server.goods.licenses.repository.SeatHistoryRepository;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.goods.licenses.rules.LicenseRules;
import dev.latchkey.server.goods.licenses.rules.LicenseStanding;
import dev.latchkey.server.platform.store.BulkOperations;
import dev.latchkey.server.platform.store.Database;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.bson.BsonDocument;
import org.bson.conversions.Bson;

/** Finds the codes that have lately gone round more devices than one person has. */
@Singleton
public final class SharedCodeQuery {
  private static final Duration WINDOW = Duration.ofDays(30);
  private static final int BEYOND_SEATS = 3;

  private final MongoCollection<SeatHistoryRepository.Event> events;
  private final MongoCollection<License> licenses;
  private final Clock clock;

  /** A license, and how many different devices activated its code in the last 30 days. */
  public record SharedCode(String licenseId, String email, int seats, int recentDevices) {}

  SharedCodeQuery(Database database, Clock clock) {
    this.events = database.collection("seat_events", SeatHistoryRepository.Event.class);
    this.licenses = database.collection("licenses", License.class);
    this.clock = clock;
  }

  /** Those with the most devices first. */
  public List<SharedCode> find() {
    Bson lately = Filters.gte("at", clock.instant().minus(WINDOW));
    List<License> suspects =
        BulkOperations.find(licenses, "_id", oftenFreed(lately)).stream()
            .filter(license -> license.standing().state() == LicenseStanding.State.ACTIVE)
            .filter(license -> !license.isFloating() && !LicenseRules.isTeam(license))
            .toList();
    Map<LicenseId, List<SeatHistoryRepository.Event>> activations =
        events
            .find(
                Filters.and(
                    Filters.in("license", suspects.stream().map(License::id).toList()),
                    Filters.eq("taken", true),
                    lately))
            .into(new ArrayList<>())
            .stream()
            .collect(Collectors.groupingBy(SeatHistoryRepository.Event::license));
    return suspects.stream()
        .map(license -> tally(license, activations.getOrDefault(license.id(), List.of())))
        .filter(code -> code.recentDevices() >= code.seats() + BEYOND_SEATS)
        .sorted(
            Comparator.comparingInt(SharedCode::recentDevices)
                .reversed()
                .thenComparing(SharedCode::licenseId))
        .toList();
  }

  /** Each device beyond the seats needs a seat that was freed, which few licenses have. */
  private List<String> oftenFreed(Bson lately) {
    return events
        .aggregate(
            List.of(
                Aggregates.match(Filters.and(lately, Filters.eq("taken", false))),
                Aggregates.group("$license", Accumulators.sum("freed", 1)),
                Aggregates.match(Filters.gte("freed", BEYOND_SEATS))),
            BsonDocument.class)
        .map(group -> group.getString("_id").getValue())
        .into(new ArrayList<>());
  }

  private static SharedCode tally(License license, List<SeatHistoryRepository.Event> activations) {
    Instant replacedAt = license.standing().replacedAt();
    Set<String> devices =
        activations.stream()
            .filter(event -> replacedAt == null || event.at().isAfter(replacedAt))
            .map(SeatHistoryRepository.Event::device)
            .collect(Collectors.toSet());
    return new SharedCode(
        license.id().value(), license.owner().value(), license.standing().seats(), devices.size());
  }
}
