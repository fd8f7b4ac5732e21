package dev.latchkey.server.ui.console.products;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.harness.BuyerTest;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.net.URI;
import java.util.List;
import java.util.Map;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;

/** The table of products: their true state, their order and their archive. */
@QuarkusTest
class ProductPagesTest extends BuyerTest {
  private static final String PRODUCTS = "/api/v1/admin/products/";

  @Test
  void theStateSaysWhetherItCanReallyBeBought() {
    assertThat(state(productId)).isEqualTo("On sale");
    put(productId, "KRW", "9900").expect(200);
    assertThat(state(productId)).isEqualTo("No way to pay");
    assertThat(page(admin, "/console/products/" + productId).select("#why").text())
        .contains("No gateway can sell it in its currency");
    http.post("/api/v1/orders", purchase()).expect(ErrorCode.GATEWAY_UNAVAILABLE.status());

    put(productId, "CNY", "99").expect(200);
    admin.put("/api/v1/admin/sales", Map.of("open", false)).expect(200);
    try {
      assertThat(state(productId)).isEqualTo("Sales stopped");
    } finally {
      admin.put("/api/v1/admin/sales", Map.of("open", true)).expect(200);
    }
  }

  @Test
  void anArchivedProductIsOffSaleAndOutOfTheListsWhileItsPurchasesWork() {
    String code = buy();
    Placed open = order(Map.of("productId", productId, "email", "b" + email, "gateway", "epay"));
    archive(productId, true).expect(200);
    archive(productId, true).expect(400);

    assertThat(http.post("/api/v1/orders", purchase()).text("code"))
        .isEqualTo("product_not_on_sale");
    assertThat(http.get("/api/v1/products").json()).isEmpty();
    for (String path : List.of("products", "products?new=change", "issue", "coupons/new")) {
      assertThat(
              page(admin, "/console/" + path)
                  .select("#product-%s, [value=%<s]".formatted(productId)))
          .as(path)
          .isEmpty();
    }
    assertThat(rows("?archived=true")).containsExactly(productId);
    assertThat(put(productId, "CNY", "1", admin.with("If-None-Match", "*")).text("detail"))
        .contains("An archived product has this id");
    call("activate", code, "laptop").expect(200);
    pay(open.no()).expect(200);
    assertThat(read(open).text("licenseKey")).isNotEmpty();

    archive(productId, false).expect(200);
    assertThat(state(productId)).isEqualTo("Off sale");
  }

  @Test
  void puttingAnArchivedProductOnSaleBringsItBack() {
    archive(productId, true).expect(200);
    Reply saved = put(productId, "CNY", "99").expect(200);
    admin.put(PRODUCTS + productId, saved.body().replace("true", "false")).expect(200);
    assertThat(state(productId)).isEqualTo("Off sale");
  }

  @Test
  void aCouponKeepsItsArchivedProductOnItsForm() {
    admin
        .put(
            "/api/v1/admin/coupons/" + productId,
            Map.of("percent", 50, "products", List.of(productId)))
        .expect(200);
    archive(productId, true).expect(200);
    assertThat(
            page(admin, "/console/coupons/" + productId).select("[name=products][checked]").val())
        .isEqualTo(productId);
  }

  @Test
  void theOwnersOrderHoldsInTheTableAndForBuyersAndARepeatMovesNothing() {
    String second = productId + "-b";
    String third = productId + "-c";
    put(second, "CNY", "2").expect(200);
    put(third, "CNY", "3").expect(200);
    for (int sent = 0; sent < 2; sent++) {
      admin.put(PRODUCTS + third + "/position", Map.of("before", second)).expect(200);
      assertThat(rows("")).containsExactly(productId, third, second);
    }
    admin.put(PRODUCTS + productId + "/position", Map.of("after", second)).expect(200);
    put(third, "CNY", "4").expect(200);
    put("a-" + productId, "CNY", "1").expect(200);

    List<String> order = List.of(third, second, productId, "a-" + productId);
    assertThat(rows("")).isEqualTo(order);
    assertThat(http.get("/api/v1/apps/app/offers").json().path("products"))
        .extracting(offer -> offer.path("id").asText())
        .isEqualTo(order);
    admin.put(PRODUCTS + third + "/position", Map.of("after", third)).expect(400);
    admin.put(PRODUCTS + third + "/position", Map.of("after", "gone")).expect(404);
  }

  @Test
  void eachKindHasAFormWhoseListsAreChosenFrom() {
    for (Element way : page(admin, "/console/products?new=license").select(".ways a")) {
      Document form = page(admin, way.attr("href"));
      assertThat(form.select(".ways [aria-current]").attr("id")).isEqualTo(way.id());
      assertThat(form.select("form[data-create] select[name=app] option").eachText())
          .containsExactly("app", "A new app…");
    }
    assertThat(
            page(admin, "/console/products/" + product("{\"seats\":1,\"lease\":\"PT90M\"}"))
                .select("[name=license.lease]")
                .val())
        .isEqualTo("PT90M");
    admin.get("/console/products/gone").expect(404);
  }

  @Test
  void theBuyButtonIsALinkThatOpensTheProductsCheckout() {
    String line = page(admin, "/console/products/" + productId).select("#buy-button pre").text();
    URI link = URI.create(Jsoup.parse(line).select("a[style]").attr("href"));
    assertThat(link.isAbsolute()).isTrue();
    assertThat(
            Jsoup.parse(http.get(link).expect(200).body())
                .select("form[action$=/checkout] [name=productId]")
                .val())
        .isEqualTo(productId);
  }

  private String state(String id) {
    return page(admin, "/console/products").select("#product-" + id + " .badge").text();
  }

  private List<String> rows(String query) {
    return page(admin, "/console/products" + query).select("tr small.mono").eachText();
  }

  private Reply archive(String id, boolean archived) {
    return admin.put(PRODUCTS + id + "/archived", Map.of("archived", archived));
  }

  private Reply put(String id, String currency, String price) {
    return put(id, currency, price, admin);
  }

  private static Reply put(String id, String currency, String price, Http caller) {
    return caller.put(
        PRODUCTS + id,
        """
        {"app":"app","name":{"en":"Pro"},"prices":{"%s":"%s"},"license":{"seats":1}}"""
            .formatted(currency, price));
  }
}
