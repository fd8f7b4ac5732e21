package dev.latchkey.server.goods.licenses.repository;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.IndexOptions;
import com.mongodb.client.model.Indexes;
import dev.latchkey.server.goods.licenses.rules.ChangeObstacle;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.PaidChange;
import dev.latchkey.server.platform.store.BulkOperations;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.sales.orders.model.OrderNo;
import jakarta.inject.Singleton;
import java.util.List;

/** Finds paid changes across licenses. */
@Singleton
public final class PaidChangeRepository {
  private static final String OBSTACLE = "changes.obstacle";

  private final MongoCollection<License> licenses;

  PaidChangeRepository(Database database) {
    licenses = database.collection("licenses", License.class);
    licenses.createIndex(Indexes.ascending(OBSTACLE), new IndexOptions().sparse(true));
  }

  /** The orders that were paid after their change had become impossible, and are not refunded. */
  public List<OrderNo> owedBack() {
    return BulkOperations.find(licenses, OBSTACLE, List.of(ChangeObstacle.values())).stream()
        .flatMap(license -> license.changes().stream())
        .filter(PaidChange::isOwedBack)
        .map(PaidChange::order)
        .distinct()
        .toList();
  }
}
