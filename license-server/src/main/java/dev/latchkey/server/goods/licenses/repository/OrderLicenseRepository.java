package dev.latchkey.server.goods.licenses.repository;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.IndexOptions;
import com.mongodb.client.model.Indexes;
import com.mongodb.client.model.Projections;
import com.mongodb.client.model.Updates;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.platform.store.BulkOperations;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bson.BsonDocument;
import org.bson.BsonDocumentWrapper;
import org.bson.BsonString;
import org.bson.codecs.configuration.CodecRegistry;
import org.jspecify.annotations.Nullable;

/** The licenses of an order: its own, and the further ones of separate codes or of an import. */
@Singleton
public final class OrderLicenseRepository {
  /** The order of a further license. Like the next, it is outside the record. */
  private static final String FURTHER_OF = "furtherOf";

  /** On an order's own license. */
  private static final String TAKEN_BACK = "takenBack";

  private final MongoCollection<License> stored;
  private final LicenseRepository licenses;

  OrderLicenseRepository(Database database, LicenseRepository licenses) {
    this.stored = database.collection("licenses", License.class);
    this.licenses = licenses;
    stored.createIndex(Indexes.ascending(FURTHER_OF), new IndexOptions().sparse(true));
  }

  /** What partial refunds have taken of an order: so many units and, if separate, these codes. */
  public record TakenBack(int units, List<LicenseId> codes) {}

  /** The part of a license's document that holds it. */
  public record Projection(@Nullable TakenBack takenBack) {}

  /** Its own comes first. Empty before the delivery. Renewed floating leases are not applied. */
  public List<License> of(Order order) {
    return Stream.concat(
            licenses.find(LicenseId.of(order.no())).stream(), furtherOf(order).stream())
        .toList();
  }

  /** In the order of their ids. */
  public List<License> furtherOf(Order order) {
    boolean imported = order.attempts() == null;
    if (order.details().codes() == 1 && !imported) {
      return List.of();
    }

    return stored.find(Filters.eq(FURTHER_OF, order.no())).into(new ArrayList<>()).stream()
        .sorted(Comparator.comparing(license -> license.id().value()))
        .toList();
  }

  /** Leaves those that someone else stored first. */
  public void add(List<License> drafts) {
    BulkOperations.tryInsert(
        stored.withDocumentClass(BsonDocument.class),
        drafts.stream().map(draft -> documentOf(draft, stored.getCodecRegistry())).toList());
  }

  public void changeOwnerOfFurther(OrderNo order, Email from, Email to) {
    stored.updateMany(
        Filters.and(Filters.eq(FURTHER_OF, order), Filters.eq("owner", from)),
        Updates.combine(Updates.set("owner", to), Updates.inc("version", 1L)));
  }

  public TakenBack takenBack(OrderNo order) {
    return Optional.ofNullable(
            stored
                .find(Filters.eq("_id", LicenseId.of(order)), Projection.class)
                .projection(Projections.include(TAKEN_BACK))
                .first())
        .map(Projection::takenBack)
        .orElseGet(() -> new TakenBack(0, List.of()));
  }

  /** Saves an order's own license with the note. False when it has changed since it was read. */
  public boolean tryTakeBack(License before, License changed, TakenBack taken) {
    return licenses.trySave(before, changed, Updates.set(TAKEN_BACK, taken));
  }

  static BsonDocument documentOf(License license, CodecRegistry codecs) {
    BsonDocument document = BsonDocumentWrapper.asBsonDocument(license, codecs);
    OrderNo order = license.purchase().orderNo();

    return order != null && license.id().isFurther()
        ? document.append(FURTHER_OF, new BsonString(order.value()))
        : document;
  }
}
