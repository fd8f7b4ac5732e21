package dev.latchkey.server.goods.licenses.reminders;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.IndexOptions;
import com.mongodb.client.model.Indexes;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseStanding;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.platform.values.Email;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.bson.codecs.pojo.annotations.BsonId;

/** Finds the licenses that end soon, and keeps the addresses that want no reminders. */
@Singleton
public final class ReminderRepository {
  private final MongoCollection<License> licenses;
  private final MongoCollection<Stop> stops;
  private final Clock clock;

  ReminderRepository(Database database, Clock clock) {
    this.licenses = database.collection("licenses", License.class);
    this.stops = database.collection("reminder_stops", Stop.class);
    this.clock = clock;
    for (Reminder.Ending ending : Reminder.Ending.values()) {
      licenses.createIndex(Indexes.ascending(ending.field), new IndexOptions().sparse(true));
    }
  }

  /** An address that has stopped its reminders. */
  public record Stop(@BsonId Email address, Instant at) {}

  /** By equality, since the embedded store's indexes serve no ranges. */
  List<License> endingOn(Reminder.Ending ending, LocalDate lastDay) {
    return licenses.find(Filters.eq(ending.field, lastDay)).into(new ArrayList<>());
  }

  /** Whether one of the owner's licenses still ends as the reminder says. */
  boolean hasLicenseFor(Reminder reminder) {
    return Database.one(
            licenses,
            Filters.and(
                Filters.eq("owner", reminder.owner()),
                Filters.eq(reminder.ending().field, reminder.lastDay()),
                Filters.eq("standing.state", LicenseStanding.State.ACTIVE)))
        .isPresent();
  }

  public boolean isStopped(Email address) {
    return Database.byId(stops, address).isPresent();
  }

  public void stop(Email address) {
    Database.insertOrGet(stops, address, () -> new Stop(address, clock.instant()));
  }

  public void resume(Email address) {
    stops.deleteOne(Filters.eq("_id", address));
  }
}
