package dev.latchkey.server.goods.licenses.repository;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.BulkWriteOptions;
import com.mongodb.client.model.UpdateOneModel;
import com.mongodb.client.model.Updates;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.goods.licenses.rules.LicenseStanding;
import dev.latchkey.server.platform.store.BulkOperations;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.services.webhooks.EventOutbox;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.bson.BsonDocument;
import org.bson.conversions.Bson;

/**
 * Reads and writes many licenses at once. Each write is one command, since the embedded store syncs
 * every command, and carries its webhooks, since no to-do mark may cover it.
 */
@Singleton
public final class BulkLicenseRepository {
  /** The embedded store compares each document that it finds with the whole list of ids. */
  private static final int IDS_PER_QUERY = 100;

  private final MongoCollection<License> licenses;
  private final EventOutbox events;
  private final Clock clock;

  BulkLicenseRepository(Database database, EventOutbox events, Clock clock) {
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
   * Returns how many it revoked. It is not for a plan's license, whose subscription has to follow.
   */
  public int revokeAll(Supplier<Stream<License>> read) {
    return changeAll(
        read, license -> license.with(license.standing().in(LicenseStanding.State.REVOKED)));
  }

  /**
   * Returns how many it changed. They are read again for as long as other writes come first. The
   * edit may alter what a license is worth, but not its code, its owner or its devices.
   */
  public int changeAll(Supplier<Stream<License>> read, UnaryOperator<License> edit) {
    int changed = 0;
    while (true) {
      List<UpdateOneModel<License>> updates =
          read.get().flatMap(license -> updateOf(license, edit.apply(license)).stream()).toList();
      int written =
          updates.isEmpty()
              ? 0
              : licenses
                  .bulkWrite(updates, new BulkWriteOptions().ordered(false))
                  .getMatchedCount();
      changed += written;
      if (written == updates.size()) {
        return changed;
      }
    }
  }

  private Optional<UpdateOneModel<License>> updateOf(License before, License after) {
    List<Bson> fields = new ArrayList<>();
    if (!after.purchase().equals(before.purchase())) {
      fields.add(Updates.set("purchase", after.purchase()));
    }
    if (!after.standing().equals(before.standing())) {
      fields.add(Updates.set("standing", after.standing()));
    }
    if (!after.changes().equals(before.changes())) {
      fields.add(Updates.set("changes", after.changes()));
    }
    if (fields.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        new UpdateOneModel<>(
            LicenseRepository.unchanged(before),
            events.along(
                LicenseRepository.versioned(Updates.combine(fields)),
                () -> LicenseEvents.between(before, after, clock.instant()))));
  }
}
