package dev.latchkey.server.platform.store.migrations;

import com.mongodb.client.model.Filters;
import org.bson.BsonArray;
import org.bson.BsonBoolean;
import org.bson.BsonDocument;
import org.bson.BsonInt32;
import org.bson.BsonValue;

/**
 * Format 4 stores an order's lines. An older order is one unit with no reduction. While it is
 * unpaid, it can still be paid in each currency of its product.
 */
final class OrderLinesMigration {
  private OrderLinesMigration() {}

  static Migration step() {
    return new Migration(
        "order-lines", "orders", Filters.exists("pricings", false), OrderLinesMigration::addLines);
  }

  private static void addLines(BsonDocument order) {
    BsonDocument charged = order.getDocument("price");
    BsonArray pricings = new BsonArray();
    for (BsonValue listed : order.getDocument("product").getArray("prices")) {
      boolean replaced =
          listed.asDocument().getString("currency").equals(charged.getString("currency"));
      pricings.add(flat(replaced ? charged : listed));
    }
    if (!pricings.contains(flat(charged))) {
      pricings.add(flat(charged));
    }
    order.put("pricings", pricings);
    order.put(
        "details",
        new BsonDocument("quantity", new BsonInt32(1)).append("separateCodes", BsonBoolean.FALSE));
  }

  private static BsonDocument flat(BsonValue price) {
    return new BsonDocument("unitPrice", price)
        .append("units", new BsonInt32(1))
        .append("reductions", new BsonArray());
  }
}
