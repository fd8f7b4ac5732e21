package dev.latchkey.server.ui.console.products;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.harness.CreditTest;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the forms of products, units, meters and coupons refuse, and in which words. */
@QuarkusTest
class CatalogFormsTest extends CreditTest {
  private static final String API = "/api/v1/admin/";
  private static final String PRODUCT = "{\"app\":\"app\",\"name\":{\"en\":\"Pro\"},%s}";
  private static final String LICENSE = "\"prices\":{\"CNY\":\"%s\"},\"license\":{\"seats\":1}";

  @Test
  void anOlderTabCannotUndoANewerChange() {
    assertConflict(
        "products/" + productId,
        "products/" + productId,
        PRODUCT.formatted(LICENSE.formatted("%s")));
    assertConflict("units/" + unit, "credits/units/" + unit, "{\"freePerWeek\":%s}");
    assertConflict(
        "meters/" + unit, "credits/meters/" + unit, "{\"unit\":\"" + unit + "\",\"credits\":%s}");
    assertConflict("coupons/" + unit, "coupons/" + unit, "{\"percent\":%s}");
  }

  @Test
  void aFormForSomethingNewNeverReplacesWhatExists() {
    rules("{\"freePerWeek\": 5}");
    assertTaken("units/" + unit, "{}", "unit");
    assertTaken("units/" + unit.toUpperCase(Locale.ROOT), "{}", "unit");
    assertThat(balance(account)).isEqualTo(5);

    Map.of(
            "meters/" + unit + " id", "{\"unit\":\"" + unit + "\",\"credits\":1}",
            "coupons/" + productId + " code", "{\"percent\":5}",
            "coupon-sets/" + productId + " name", "{\"count\":2,\"coupon\":{\"percent\":5}}")
        .forEach(
            (target, body) -> {
              String[] pathAndField = target.split(" ", 2);
              admin.with("If-None-Match", "*").put(API + pathAndField[0], body).expect(200);
              assertTaken(pathAndField[0], body, pathAndField[1]);
            });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          prices.CNY         | "prices":{"CNY":"9.999"},"license":{"seats":1}
          prices.JPY         | "prices":{"JPY":"9.5"},"license":{"seats":1}
          prices             | "license":{"seats":1}
          license.term       | $,"license":{"seats":1,"term":"1.5"}
          license.grace      | $,"license":{"seats":1,"grace":"P1D"}
          license.lease      | $,"license":{"seats":1,"lease":"PT30H"}
          license.seats      | $,"license":{"seats":"many"}
          license.codePrefix | $,"license":{"seats":1,"codePrefix":"1"}
          sale.prices.CNY    | $,"license":{"seats":1},"sale":{"prices":{"CNY":"10"}}
          sale.from          | $,"license":{"seats":1},"sale":{"prices":{"CNY":"1"},"from":"soon"}
          sale.until         | $,"license":{"seats":1},"sale":{"prices":{"CNY":"1"},"from":"2030-01-02","until":"2030-01-01"}
          tiers.1.prices.CNY | $,"license":{"seats":1},"tiers":[{"from":2,"prices":{"CNY":"8"}},{"from":3,"prices":{"CNY":"x"}}]
          plan.allowances.a  | $,"plan":{"period":"P1M","allowances":{"a":0}}
          job.minimum.USD    | $,"job":{"wordsPerUnit":1,"minimum":{"USD":"1"}}
          change.of          | $,"change":{"of":[],"seats":1}
          change.of          | $,"change":{"of":["gone"],"seats":1}
          """)
  void aRefusalNamesItsFieldAndHasPlainWords(String field, String members) {
    String body = PRODUCT.formatted(members.replace("$", "\"prices\":{\"CNY\":\"9\"}"));
    for (String lang : List.of("en", "zh")) {
      Reply refusal =
          admin.with("Accept-Language", lang).put(API + "products/" + productId, body).expect(400);
      assertThat(refusal.text("field")).isEqualTo(field);
      assertThat(refusal.text("hint"))
          .isNotBlank()
          .doesNotContainPattern("ISO|JSON|[a-z]\\.[a-zA-Z]");
    }
  }

  @Test
  void aRefusalOfASetsTermsNamesTheFieldInsideThem() {
    assertThat(
            admin
                .put(
                    API + "coupon-sets/" + productId,
                    "{\"count\":2,\"coupon\":{\"amount\":{\"CNY\":\"x\"}}}")
                .text("field"))
        .isEqualTo("coupon.amount.CNY");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"¥0.10|0.10", "1,299|1299.00", "９９．５|99.50"})
  void aPriceIsReadAsItWasTyped(String typed, String stored) {
    assertThat(putProduct(LICENSE.formatted(typed)).text("prices/CNY")).isEqualTo(stored);
  }

  @Test
  void aSaleCanStartAtATimeOnTheVendorsClock() {
    String sale = ",\"sale\":{\"prices\":{\"CNY\":\"1\"},\"from\":\"2030-11-11 20:00\"}";
    assertThat(putProduct(LICENSE.formatted("9") + sale).text("sale/from"))
        .isEqualTo("2030-11-11T12:00:00Z");
  }

  @Test
  void aMereDifferenceOfCaseIsMended() {
    rules("{}");
    String shouted = unit.toUpperCase(Locale.ROOT);
    String price = "\"prices\":{\"CNY\":\"9\"},";
    assertThat(
            putProduct(price + "\"credits\":{\"unit\":\"" + shouted + "\",\"amount\":1}")
                .text("credits/unit"))
        .isEqualTo(unit);
    assertThat(
            putProduct(
                    price + "\"plan\":{\"period\":\"P1M\",\"allowances\":{\"" + shouted + "\":7}}")
                .text("plan/allowances/" + unit))
        .isEqualTo("7");
    assertThat(
            admin
                .put(
                    API + "products/" + productId,
                    PRODUCT.formatted(LICENSE.formatted("9")).replace("\"app\",", "\"App\","))
                .text("app"))
        .isEqualTo("app");
    admin.put(API + "units/" + shouted, "{}").expect(400);

    adjust(shouted, 5).expect(200);
    admin.put(API + "meters/" + unit, Map.of("unit", shouted, "credits", 2)).expect(200);
    keyed(admin)
        .post("/api/v1/meters/" + unit + "/spend", Map.of("accountId", account))
        .expect(200);
    assertThat(balance(account)).isEqualTo(3);
    assertThat(adjust(unit, -4).text("detail")).startsWith("Only 3 can be removed");
  }

  @Test
  void aCatalogSaysWhatItAdded() {
    String posts = API + "catalogs/posts";
    Map<String, String> app = Map.of("app", "app");
    assertThat(admin.post(posts, app).expect(200).text("message")).startsWith("Added products: 2,");
    assertThat(admin.post(posts, app).expect(200).text("message")).startsWith("Nothing was added");
    assertThat(admin.with("If-None-Match", "*").post(posts, app).expect(400).text("detail"))
        .startsWith("Nothing was added");
  }

  @Test
  void theAuditLogIsInWords() {
    putProduct(LICENSE.formatted("99"));
    rules("{\"freePerWeek\": 2}");
    admin.put(API + "meters/" + unit, Map.of("unit", unit, "credits", 5)).expect(200);
    assertThat(page("audit?target=" + productId).text()).contains("¥9.90 → ¥99.00, on sale");
    assertThat(page("audit?target=" + unit).text())
        .contains("5 " + unit + " per call · The user pays", "2 free a week, 0 at sign-up")
        .doesNotContain("=", "null");
    assertThat(page("audit?lang=zh&target=" + unit).text()).contains("每次调用 5");
  }

  /** The body has a place for a number, which the two tabs fill in differently. */
  private void assertConflict(String path, String page, String body) {
    admin.put(API + path, body.formatted(1)).expect(200);
    Http tab = tabOn(page);
    tab.put(API + path, body.formatted(99)).expect(200);
    String newer = revisionOn(page);
    assertThat(tab.put(API + path, body.formatted(1)).text("code"))
        .as(path)
        .isEqualTo("edit_conflict");
    assertThat(revisionOn(page)).as(path).isEqualTo(newer);
    tabOn(page).put(API + path, body.formatted(2)).expect(200);
  }

  private void assertTaken(String path, String body, String field) {
    assertThat(admin.with("If-None-Match", "*").put(API + path, body).expect(400).text("field"))
        .as(path)
        .isEqualTo(field);
  }

  private Http tabOn(String page) {
    return admin.with("If-Match", revisionOn(page));
  }

  private String revisionOn(String page) {
    return page(page).select("form[data-revision]").attr("data-revision");
  }

  private Document page(String path) {
    return Jsoup.parse(admin.get("/console/" + path).expect(200).body());
  }

  private Reply putProduct(String members) {
    return admin.put(API + "products/" + productId, PRODUCT.formatted(members)).expect(200);
  }

  private Reply adjust(String name, int amount) {
    return keyed(admin)
        .post(
            API + "accounts/" + account + "/wallets/" + name + "/adjust",
            Map.of("amount", amount, "reason", "Goodwill"));
  }
}
