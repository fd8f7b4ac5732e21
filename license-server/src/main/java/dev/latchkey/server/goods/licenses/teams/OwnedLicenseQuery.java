package dev.latchkey.server.goods.licenses.teams;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Projections;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.catalog.ProductId;
import dev.latchkey.server.sales.orders.model.OrderNo;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.bson.codecs.pojo.annotations.BsonId;
import org.jspecify.annotations.Nullable;

/** Lists an owner's licenses, of which a company or a reseller has thousands. */
@Singleton
public final class OwnedLicenseQuery {
  private final MongoCollection<Brief> briefs;
  private final MongoCollection<License> licenses;

  /** As much of a license as it takes to sort it. */
  public record Brief(@BsonId LicenseId id, Source purchase) {}

  /** Codes that were made together have the same. */
  public record Source(ProductId productId, @Nullable OrderNo orderNo, Instant issuedAt) {
    public String key() {
      return orderNo == null
          ? productId.value() + " " + issuedAt.getEpochSecond()
          : orderNo.value();
    }
  }

  OwnedLicenseQuery(Database database) {
    briefs = database.collection("licenses", Brief.class);
    licenses = database.collection("licenses", License.class);
  }

  /** Newest first. */
  public List<Brief> of(Email owner) {
    return briefs
        .find(Filters.eq("owner", owner))
        .projection(
            Projections.include("purchase.productId", "purchase.orderNo", "purchase.issuedAt"))
        .into(new ArrayList<>())
        .stream()
        .sorted(
            Comparator.comparing((Brief brief) -> brief.purchase().issuedAt())
                .reversed()
                .thenComparing(brief -> brief.id().value()))
        .toList();
  }

  /** For an export. Floating seats may be out of date. */
  public Iterable<License> wholeOf(Email owner) {
    return licenses.find(Filters.eq("owner", owner)).batchSize(200);
  }
}
