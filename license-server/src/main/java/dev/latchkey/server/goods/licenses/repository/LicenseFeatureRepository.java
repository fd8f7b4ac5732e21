package dev.latchkey.server.goods.licenses.repository;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.BulkWriteOptions;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Projections;
import com.mongodb.client.model.UpdateOneModel;
import com.mongodb.client.model.Updates;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.goods.licenses.rules.LicenseStanding;
import dev.latchkey.server.goods.licenses.rules.OwnFeatures;
import dev.latchkey.server.platform.store.BulkOperations;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.sales.catalog.ProductId;
import dev.latchkey.server.services.webhooks.EventOutbox;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.function.Consumer;
import org.bson.codecs.pojo.annotations.BsonId;
import org.bson.conversions.Bson;
import org.jspecify.annotations.Nullable;

/** Reads and writes the features of many licenses at once. */
@Singleton
public final class LicenseFeatureRepository {
  private static final String FEATURES = "purchase.terms.features";

  private final MongoCollection<License> licenses;
  private final EventOutbox events;
  private final Clock clock;

  LicenseFeatureRepository(Database database, EventOutbox events, Clock clock) {
    this.licenses = database.collection("licenses", License.class);
    this.events = events;
    this.clock = clock;
  }

  /** The fields of a license that decide its features. */
  public record Features(@BsonId LicenseId id, Origin purchase, Standing standing) {
    /** Of {@link License.Origin}. */
    public record Origin(Terms terms) {}

    /** Of the product's terms. */
    public record Terms(List<String> features) {}

    /** Of {@link LicenseStanding}. */
    public record Standing(LicenseStanding.State state, @Nullable OwnFeatures ownFeatures) {}
  }

  /** Visits the product's licenses that are not revoked. It scans the collection. */
  public void forEachOf(ProductId product, Consumer<Features> visit) {
    licenses
        .find(
            Filters.and(
                Filters.eq("purchase.productId", product),
                Filters.ne("standing.state", LicenseStanding.State.REVOKED)),
            Features.class)
        .projection(Projections.include(FEATURES, "standing.state", "standing.ownFeatures"))
        .batchSize(1_000)
        .forEach(visit);
  }

  /**
   * Returns how many it changed. It skips those that have left the product, or have them already.
   */
  public int setAll(List<LicenseId> ids, ProductId product, List<String> features) {
    int changed = 0;
    while (true) {
      List<UpdateOneModel<License>> updates =
          BulkOperations.find(licenses, "_id", ids).stream()
              .filter(
                  license ->
                      license.purchase().productId().equals(product)
                          && !license.isRevoked()
                          && !license.terms().features().equals(features))
              .map(license -> updateOf(license, features))
              .toList();
      if (updates.isEmpty()) {
        return changed;
      }
      int written =
          licenses.bulkWrite(updates, new BulkWriteOptions().ordered(false)).getMatchedCount();
      changed += written;
      if (written == updates.size()) {
        return changed;
      }
    }
  }

  private UpdateOneModel<License> updateOf(License license, List<String> features) {
    Bson update = Updates.combine(Updates.set(FEATURES, features), Updates.inc("version", 1L));
    return new UpdateOneModel<>(
        Filters.and(Filters.eq("_id", license.id()), Filters.eq("version", license.version())),
        events.along(
            update,
            () ->
                LicenseEvents.between(
                    license, license.withProductFeatures(features), clock.instant())));
  }
}
