package dev.latchkey.server.goods.licenses.repository;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Projections;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.goods.licenses.rules.LicenseStanding;
import dev.latchkey.server.goods.licenses.rules.OwnFeatures;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.sales.catalog.ProductId;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.bson.codecs.pojo.annotations.BsonId;
import org.bson.conversions.Bson;
import org.jspecify.annotations.Nullable;

/** Finds a product's licenses, and reads no more of them than their features. */
@Singleton
public final class LicenseFeatureRepository {
  private static final Bson PROJECTION =
      Projections.include("purchase.terms.features", "standing.state", "standing.ownFeatures");

  private final MongoCollection<License> licenses;

  LicenseFeatureRepository(Database database) {
    this.licenses = database.collection("licenses", License.class);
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
        .projection(PROJECTION)
        .batchSize(1_000)
        .forEach(visit);
  }

  /** Those that a refund could bring back to the product. It scans the collection too. */
  public List<LicenseId> upgradedFrom(ProductId product) {
    return licenses
        .find(
            Filters.and(
                Filters.eq("changes.before.productId", product),
                Filters.ne("purchase.productId", product)),
            Features.class)
        .projection(PROJECTION)
        .map(Features::id)
        .into(new ArrayList<>());
  }
}
