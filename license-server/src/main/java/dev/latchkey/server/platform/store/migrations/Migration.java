package dev.latchkey.server.platform.store.migrations;

import java.util.List;
import java.util.function.Consumer;
import org.bson.BsonDocument;
import org.bson.conversions.Bson;

/**
 * One step from a format to the next.
 *
 * @param name for the log, and for the format record while the step runs
 * @param collection whose documents change shape
 * @param outdated matches the documents of the old shape, and none that this or a later release
 *     writes. A step resumes by it, and MongoDB refuses an old server's writes by it
 * @param convert edits a copy of one such document into the new shape
 */
public record Migration(
    String name, String collection, Bson outdated, Consumer<BsonDocument> convert) {

  /** The first leads from format 1 to format 2, and so on. Add at the end, and change none. */
  public static List<Migration> all() {
    return List.of(
        RefundSourceMigration.step(),
        PaymentSourceMigration.step(),
        OrderLinesMigration.step(),
        LicenseChangesMigration.step());
  }
}
