package dev.latchkey.server.goods.batches;

import dev.latchkey.server.harness.BuyerTest;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Reply;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Tests of batches, and of what buyers do with their codes. */
abstract class ResellerTest extends BuyerTest {
  /** What staff were given. */
  record Issued(String id, List<String> keys) {
    String route() {
      return "/api/v1/admin/batches/" + id;
    }
  }

  String reseller() {
    return "shop-" + email;
  }

  Map<String, Object> batchOf(String product, int count) {
    return new HashMap<>(
        Map.of("productId", product, "email", reseller(), "count", count, "name", "March <b>"));
  }

  Issued issue(String product, int count) {
    return issued(admin.post("/api/v1/admin/licenses", batchOf(product, count)));
  }

  static Issued issued(Reply reply) {
    List<String> keys = new ArrayList<>();
    reply.expect(201).json().path("keys").forEach(key -> keys.add(key.asText()));
    return new Issued(reply.text("batchId"), keys);
  }

  /** Unused, active and revoked. */
  String counts(Issued batch) {
    Reply reply = admin.get(batch.route()).expect(200);
    return reply.text("unused") + " " + reply.text("active") + " " + reply.text("revoked");
  }

  int revokeUnused(Issued batch) {
    return admin
        .post(batch.route() + "/revoke-unused", "{}")
        .expect(200)
        .json()
        .path("revoked")
        .asInt();
  }

  static Reply redeem(Http caller, String key) {
    return caller.post("/api/v1/redeem", Map.of("key", key));
  }

  /** A new product with these goods. */
  String productOf(String kind, Map<String, Object> goods) {
    String id = kind + "-" + UUID.randomUUID();
    admin
        .put(
            "/api/v1/admin/products/" + id,
            Map.of(
                "app",
                "app",
                "name",
                Map.of("en", "Monthly card", "zh", "月卡"),
                "prices",
                Map.of("CNY", "30.00"),
                kind,
                goods))
        .expect(200);
    return id;
  }

  String accountOf(Http session) {
    return session.get(wallet("me")).expect(200).text("accountId");
  }
}
