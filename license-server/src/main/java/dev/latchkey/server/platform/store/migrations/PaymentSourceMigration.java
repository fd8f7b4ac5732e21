package dev.latchkey.server.platform.store.migrations;

import com.mongodb.client.model.Filters;
import org.bson.BsonDocument;
import org.bson.BsonString;
import org.bson.BsonValue;

/**
 * Format 3 stores on whose word a payment counts. Before, only a hand entry without a trade number
 * could be told from a gateway's report.
 */
final class PaymentSourceMigration {
  private PaymentSourceMigration() {}

  static Migration step() {
    return new Migration(
        "payment-source",
        "orders",
        Filters.elemMatch("payments", Filters.exists("source", false)),
        PaymentSourceMigration::addSources);
  }

  private static void addSources(BsonDocument order) {
    BsonString byHand = new BsonString("manual-" + order.getString("_id").getValue());
    for (BsonValue each : order.getArray("payments")) {
      BsonDocument payment = each.asDocument();
      payment.putIfAbsent(
          "source", new BsonString(byHand.equals(payment.get("tradeNo")) ? "STAFF" : "GATEWAY"));
    }
  }
}
