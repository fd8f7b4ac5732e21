package dev.latchkey.server.goods.licenses.repository;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.BulkWriteOptions;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.UpdateOneModel;
import com.mongodb.client.model.Updates;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.goods.licenses.rules.LicenseStanding;
import dev.latchkey.server.platform.store.BulkOperations;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.services.webhooks.EventOutbox;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import org.bson.BsonDocument;
import org.bson.conversions.Bson;

/**
 * The licenses that staff issue in batches. Each write is one command, since the embedded store
 * syncs every command, and carries its webhooks, since no order's to-do mark covers it.
 */
@Singleton
public final class IssuedLicenseRepository {
  /** The embedded store compares each document that it finds with the whole list of ids. */
  private static final int IDS_PER_QUERY = 100;

  private final MongoCollection<License> licenses;
  private final EventOutbox events;
  private final Clock clock;

  IssuedLicenseRepository(Database database, EventOutbox events, Clock clock) {
    this.licenses = database.collection("licenses", License.class);
    this.events = events;
    this.clock = clock;
  }

  /** Leaves alone those that are stored already. */
  public void insertMissing(List<License> drafts) {
    BulkOperations.tryInsert(
        licenses.withDocumentClass(BsonDocument.class),
        drafts.stream()
            .map(each -> events.carrying(licenses, each, LicenseEvents.issued(each)))
            .toList());
  }

  /** In no particular order, and without the renewals of their floating seats. */
  public List<License> findAll(List<LicenseId> ids) {
    List<License> found = new ArrayList<>();
    for (int from = 0; from < ids.size(); from += IDS_PER_QUERY) {
      found.addAll(
          BulkOperations.find(
              licenses, "_id", ids.subList(from, Math.min(from + IDS_PER_QUERY, ids.size()))));
    }
    return found;
  }

  /**
   * Revokes those that have not changed since they were read, and returns how many. They need no
   * follow-up, since no subscription hangs on them.
   */
  public int revokeUnchanged(List<License> read) {
    return read.isEmpty()
        ? 0
        : licenses
            .bulkWrite(
                read.stream().map(this::revocationOf).toList(),
                new BulkWriteOptions().ordered(false))
            .getMatchedCount();
  }

  /** False when the license has changed since it was read. */
  public boolean tryClaim(License read, Email owner) {
    Bson claim =
        events.along(
            versioned("owner", owner),
            () -> List.of(LicenseEvents.claimed(read, owner, clock.instant())));
    return licenses.updateOne(unchanged(read), claim).getMatchedCount() == 1;
  }

  private UpdateOneModel<License> revocationOf(License read) {
    License revoked = read.with(read.standing().in(LicenseStanding.State.REVOKED));
    return new UpdateOneModel<>(
        unchanged(read),
        events.along(
            versioned("standing", revoked.standing()),
            () -> LicenseEvents.between(read, revoked, clock.instant())));
  }

  private static Bson unchanged(License read) {
    return Filters.and(Filters.eq("_id", read.id()), Filters.eq("version", read.version()));
  }

  private static Bson versioned(String field, Object value) {
    return Updates.combine(Updates.set(field, value), Updates.inc("version", 1L));
  }
}
