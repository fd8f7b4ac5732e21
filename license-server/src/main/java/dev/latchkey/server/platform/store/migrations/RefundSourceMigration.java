package dev.latchkey.server.platform.store.migrations;

import com.mongodb.client.model.Filters;
import java.util.regex.Pattern;
import org.bson.BsonDocument;
import org.bson.BsonString;

/** Format 2 stores who made a refund known. Format 1 had that only in the spelling of its id. */
final class RefundSourceMigration {
  private RefundSourceMigration() {}

  static Migration step() {
    return new Migration(
        "refund-source",
        "orders",
        Filters.elemMatch("refunds", Filters.exists("source", false)),
        order -> order.getArray("refunds").forEach(refund -> addSource(refund.asDocument())));
  }

  private static void addSource(BsonDocument refund) {
    refund.putIfAbsent("source", new BsonString(sourceOf(refund)));
  }

  private static String sourceOf(BsonDocument refund) {
    String id = refund.getString("id").getValue();
    if (!id.startsWith("gateway-") || !refund.getBoolean("elsewhere").getValue()) {
      return "STAFF";
    }
    String tradeNo = Pattern.quote(refund.getString("tradeNo").getValue());
    return id.matches("gateway-" + tradeNo + "-[\\d.]+-\\d+") ? "GATEWAY_TOTAL" : "GATEWAY_REFUND";
  }
}
