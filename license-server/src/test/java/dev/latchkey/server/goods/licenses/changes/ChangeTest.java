package dev.latchkey.server.goods.licenses.changes;

import com.fasterxml.jackson.databind.JsonNode;
import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.testing.Reply;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;

/** Tests with a license that was bought: 2 seats, a year's term and a year's updates. */
abstract class ChangeTest extends ServerTest {
  static final String YEARLY =
      "{\"seats\": 2, \"features\": [\"pdf\"], \"term\": \"P1Y\", \"updates\": \"P1Y\"}";

  Placed bought;
  String code;
  String license;
  LocalDate end;
  private Map<String, String> nextPurchase = Map.of();

  @BeforeEach
  void buyALicense() {
    productId = product(YEARLY);
    bought = order();
    pay(bought.no());
    code = read(bought).text("licenseKey");
    license = "/api/v1/admin/licenses/L" + bought.no();
    end = LocalDate.parse(stored("validThrough"));
  }

  String stored(String field) {
    return admin.get(license).expect(200).text(field);
  }

  Reply adjust(Object body) {
    return admin.post(license + "/adjust", body);
  }

  /** A new change for the license's product, at ¥10.00. */
  String change(Map<String, Object> adds) {
    Map<String, Object> change = new HashMap<>(adds);
    change.putIfAbsent("of", List.of(productId));
    String id = "change-" + UUID.randomUUID();
    admin
        .put(
            "/api/v1/admin/products/" + id,
            Map.of(
                "app",
                "app",
                "name",
                Map.of("zh", "变更", "en", "Change"),
                "prices",
                Map.of("CNY", "10.00"),
                "change",
                change))
        .expect(200);
    return id;
  }

  Reply ask(String change, String key, int quantity, String payer) {
    return http.with("Idempotency-Key", UUID.randomUUID().toString())
        .post(
            "/api/v1/orders",
            Map.of(
                "productId",
                change,
                "key",
                key,
                "quantity",
                quantity,
                "email",
                payer,
                "gateway",
                "epay"));
  }

  Placed place(String change, int quantity, String payer) {
    nextPurchase =
        Map.of(
            "productId",
            change,
            "key",
            code,
            "quantity",
            String.valueOf(quantity),
            "email",
            payer,
            "gateway",
            "epay");
    Placed placed = order();
    nextPurchase = Map.of();
    return placed;
  }

  @Override
  protected Map<String, String> purchase() {
    return nextPurchase.isEmpty() ? super.purchase() : nextPurchase;
  }

  Placed buy(String change, int quantity) {
    Placed placed = place(change, quantity, email);
    pay(placed.no());
    return placed;
  }

  void refund(Placed order, String amount) {
    admin
        .with("Idempotency-Key", UUID.randomUUID().toString())
        .post(
            "/api/v1/admin/orders/" + order.no() + "/refund",
            Map.of("amount", amount, "reason", "asked"))
        .expect(200);
  }

  /** Those in the token of a device that activates now. */
  List<String> features() {
    List<String> names = new ArrayList<>();
    for (JsonNode name : call("activate", code, "device").expect(200).claims().get("features")) {
      names.add(name.asText());
    }
    return names;
  }
}
