package dev.latchkey.server.platform.store.migrations;

import com.mongodb.client.model.Filters;
import org.bson.BsonArray;
import org.bson.BsonBoolean;
import org.bson.BsonDocument;

/**
 * Format 5 stores a license's paid changes, and two switches. An older license has none of them.
 */
final class LicenseChangesMigration {
  private LicenseChangesMigration() {}

  static Migration step() {
    return new Migration(
        "license-changes",
        "licenses",
        // An old server replaces the standing whole, and would leave the list of changes in place.
        Filters.exists("standing.ownerFreesSeats", false),
        LicenseChangesMigration::addChanges);
  }

  private static void addChanges(BsonDocument license) {
    license.putIfAbsent("changes", new BsonArray());
    license
        .getDocument("standing")
        .append("allUpdates", BsonBoolean.FALSE)
        .append("ownerFreesSeats", BsonBoolean.FALSE);
  }
}
