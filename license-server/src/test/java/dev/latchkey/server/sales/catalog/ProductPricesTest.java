package dev.latchkey.server.sales.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.util.List;
import java.util.Map;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;

/** Sales, volume prices, unlisted products and changes, in the API and on the console's form. */
@QuarkusTest
class ProductPricesTest extends ServerTest {
  private static final String PRODUCT =
      """
      {"id":"%s","app":"%<s","name":{"zh":"Pro","en":"Pro"},"prices":{"CNY":"99.00","USD":"15.00"},\
      "license":{"seats":1,"features":[],"term":"P1Y"},"onSale":true,"listed":false,\
      "sale":{"prices":{"CNY":"79.00"},"from":"2020-10-31T16:00:00Z","until":"2099-11-11T12:30:00Z"},\
      "tiers":[{"from":5,"prices":{"CNY":"89.00"}},{"from":10,"prices":{"CNY":"69.00","USD":"9.00"}}]}""";

  @Test
  void theyComeBackAsTheyWerePutAndTheFormHoldsThemAll() {
    String product = PRODUCT.formatted(productId);
    assertThat(put(productId, product).body()).isEqualTo(product);
    String renewal = productId + "-renewal";
    put(
            renewal,
            change(
                productId,
                "\"of\":[\"%s\"],\"term\":\"P6M\",\"perSeat\":true".formatted(productId)))
        .expect(200);

    assertThat(console("").select("#product-" + productId).text())
        .contains("Unlisted", "Now ¥79.00", "Volume prices");
    Document form = console("/" + productId);
    assertThat(form.select("[name=listed]").hasAttr("checked")).isFalse();
    assertThat(form.select("[name^=sale.][value~=.]").eachAttr("value"))
        .containsExactly("79.00", "2020-11-01", "2099-11-11 20:30");
    assertThat(form.select("[name^=tiers.][value~=.]").eachAttr("value"))
        .containsExactly("5", "89.00", "10", "69.00", "9.00");
    assertThat(console("/" + renewal).select("#product [checked]").eachAttr("name"))
        .containsExactly("change.of", "change.perSeat", "onSale", "listed");
    assertThat(console("/" + renewal).select("[name=change.term]").val()).isEqualTo("P6M");
    assertThat(console("?new=change").select("[name=change.of]").eachAttr("value"))
        .contains(productId)
        .doesNotContain(renewal);
  }

  @Test
  void anAppIsOfferedTodaysPricesOfListedProducts() {
    String product = PRODUCT.formatted(productId);
    String offers = "/api/v1/apps/" + productId + "/offers";
    put(productId, product).expect(200);
    assertThat(http.get(offers).json().get("products")).isEmpty();
    assertThat(http.get("/api/v1/products").json().findValuesAsText("id"))
        .doesNotContain(productId);

    put(productId, product.replace("false", "true")).expect(200);
    Reply onSale = http.get(offers);
    assertThat(onSale.json().findValuesAsText("price")).containsOnly("¥79.00");
    assertThat(onSale.text("products/0/priceBefore")).isEqualTo("¥99.00");
    assertThat(onSale.json().at("/products/0/choices/tiers"))
        .hasToString("[\"10 or more: ¥69.00 each\"]");

    put(productId, product.replace("false", "true").replace("2099", "2021")).expect(200);
    Reply after = http.get(offers);
    assertThat(after.json().findValuesAsText("price")).containsOnly("¥99.00");
    assertThat(after.json().at("/products/0").hasNonNull("priceBefore")).isFalse();
    assertThat(after.json().at("/products/0/choices/tiers")).hasSize(2);
  }

  @Test
  void aBadSaleOrTierIsRefusedByNamingIt() {
    String license = "\"license\":{\"seats\":1,\"features\":[],\"term\":\"P1Y\"}";
    for (List<String> row :
        List.of(
            List.of("79.00", "99.01", "sale.prices.CNY needs"),
            List.of("79.00", "0", "sale.prices.CNY needs"),
            List.of("\"CNY\":\"79", "\"EUR\":\"79", "sale.prices.EUR needs"),
            List.of("2099", "2019", "sale.from must be before"),
            List.of("12:30:00Z", "noon", "sale.until must be a day"),
            List.of(":5,", ":1,", "tiers.0.from"),
            List.of(":5,", ":1001,", "tiers.0.from"),
            List.of(":5,", ":10,", "same quantity"),
            List.of("89.00", "100", "tiers.0.prices.CNY needs"),
            List.of("\"tiers\":[", "\"tiers\":[null,", "tiers"),
            List.of("\"tiers\":[", "\"tiers\":[" + "{},".repeat(19), "20"),
            List.of(license, "\"plan\":{\"period\":\"P1M\"}", "takes no tiers"))) {
      assertThat(
              put(productId, PRODUCT.formatted(productId).replace(row.get(0), row.get(1)))
                  .expect(400)
                  .text("detail"))
          .contains(row.get(2));
    }
  }

  @Test
  void aChangeMustBeAbleToApplyToLicensesOfItsApp() {
    String id = productId + "-change";
    String yearly = product("{\"seats\": 1, \"term\": \"P1Y\"}");
    Map.of(
            "'of':[],'seats':1", "change.of",
            "'of':['PERPETUAL']", "would change nothing",
            "'of':['PERPETUAL'],'seats':1000", "change.seats",
            "'of':['PERPETUAL'],'seats':1,'perSeat':true", "per seat",
            "'of':['nothing'],'seats':1", "change.of names nothing",
            "'of':['PERPETUAL'],'becomes':'nothing'", "change.becomes names nothing",
            "'of':['PERPETUAL'],'becomes':'PERPETUAL'", "also in change.of",
            "'of':['YEARLY'],'term':'P1Y','becomes':'PERPETUAL'", "change.becomes never expire",
            "'of':['PERPETUAL'],'updates':'P1Y','becomes':'YEARLY'", "no period of updates")
        .forEach(
            (fields, reason) ->
                assertThat(
                        put(
                                id,
                                change(
                                    "app",
                                    fields
                                        .replace('\'', '"')
                                        .replace("PERPETUAL", productId)
                                        .replace("YEARLY", yearly)))
                            .expect(400)
                            .text("detail"))
                    .contains(reason));
    String renewal = "\"of\":[\"%s\"],\"term\":\"P1Y\"".formatted(yearly);
    assertThat(put(id, change("other", renewal)).expect(400).text("detail"))
        .contains("of the app other");

    put(id, change("app", renewal)).expect(200);
    put(yearly, PRODUCT.formatted(yearly)).expect(200);
    assertThat(put(id, change("app", renewal).replace("true", "false")).expect(200).text("onSale"))
        .as("after its product has moved to another app")
        .isEqualTo("false");
  }

  private Reply put(String id, String product) {
    return admin.put("/api/v1/admin/products/" + id, product);
  }

  private static String change(String app, String fields) {
    return """
        {"app":"%s","name":{"en":"Change"},"prices":{"CNY":"49.00"},"onSale":true,"change":{%s}}"""
        .formatted(app, fields);
  }

  private Document console(String below) {
    return Jsoup.parse(admin.get("/console/products" + below).expect(200).body());
  }
}
