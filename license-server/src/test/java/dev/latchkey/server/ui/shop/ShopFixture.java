package dev.latchkey.server.ui.shop;

import com.fasterxml.jackson.databind.JsonNode;
import dev.latchkey.server.goods.licenses.repository.LicenseRepository;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.tokens.LicenseLinks;
import dev.latchkey.server.harness.BuyerTest;
import dev.latchkey.server.platform.values.Email;
import jakarta.inject.Inject;
import java.net.URI;
import org.junit.jupiter.api.BeforeEach;

/** An app of its own with one license on sale, and a buyer without script. */
abstract class ShopFixture extends BuyerTest {
  static final String LICENSE = "'license': {'seats': 1, 'term': 'P1Y'}";

  @Inject LicenseRepository licenses;
  @Inject LicenseLinks links;

  Visitor buyer;
  String shop;
  String checkout;
  String pro;

  @BeforeEach
  void openTheShop() {
    buyer = new Visitor(http);
    shop = "/?app=" + productId;
    pro = sell("pro", "100", LICENSE + ", 'tiers': [{'from': 10, 'prices': {'CNY': '80'}}]");
    checkout = "/?product=" + pro;
  }

  String sellRenewal() {
    return sell(
        "renewal", "40", "'change': {'of': ['%s'], 'term': 'P1Y', 'perSeat': true}".formatted(pro));
  }

  String sell(String name, String price, String fields) {
    String id = productId + "-" + name;
    admin
        .put(
            "/api/v1/admin/products/" + id,
            "{'app': '%s', 'name': {'en': '%s'}, 'prices': {'CNY': '%s'}, %s}"
                .formatted(productId, name, price, fields)
                .replace('\'', '"'))
        .expect(200);
    return id;
  }

  void coupon(String fields) {
    admin
        .put("/api/v1/admin/coupons/" + productId, "{" + fields.replace('\'', '"') + "}")
        .expect(200);
  }

  /** Submits the form that the buyer is on, and pays without looking at the order's page. */
  String payInShop(String... typed) {
    gateway.submit(URI.create(buyer.submit(typed).expect(303).header("Location")));
    pay(buyer.lastOrder()).expect(200);
    return buyer.lastOrder();
  }

  License license() {
    return licenses.ownedBy(new Email(email), 1).get(0);
  }

  JsonNode orders() {
    return admin.get("/api/v1/admin/orders?email=" + email).json();
  }

  String priceOf(String no) {
    return admin.get("/api/v1/admin/orders/" + no).text("order/price/amount");
  }
}
