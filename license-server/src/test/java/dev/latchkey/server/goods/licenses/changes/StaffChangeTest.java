package dev.latchkey.server.goods.licenses.changes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;

/** What staff change by hand, on one license or on all of a product's. */
@QuarkusTest
class StaffChangeTest extends ChangeTest {

  @Test
  void clearedUpdatesStayClearedAndAnAbsentFieldKeepsThem() {
    assertThat(
            adjust("{\"seats\": 3, \"updatesThrough\": null}").expect(200).text("updatesThrough"))
        .isEqualTo(end.toString());
    assertThat(
            Jsoup.parse(admin.get("/console/customer?email=" + email).body())
                .select("[name=updatesThrough][data-clearable]"))
        .hasSize(1);

    adjust(Map.of("updatesThrough", "")).expect(200);
    call("activate", code, "device").expect(200);

    Reply cleared = admin.get(license);
    assertThat(cleared.json().has("updatesThrough")).isFalse();
    assertThat(cleared.json().get("terms").toString()).doesNotContainIgnoringCase("updates");
    assertThat(adjust(Map.of("updatesThrough", "2040-01-01")).text("updatesThrough"))
        .isEqualTo("2040-01-01");
  }

  @Test
  void anAdjustmentThatChangesNothingOrContradictsItselfIsRefused() {
    for (Object same :
        List.of(
            "{}",
            Map.of("seats", 2, "validThrough", end.toString()),
            Map.of("features", List.of("pdf")))) {
      assertThat(adjust(same).expect(400).text("detail")).contains("nothing was changed");
    }
    assertThat(
            adjust(Map.of("perpetual", true, "validThrough", "2050-01-01"))
                .expect(400)
                .text("detail"))
        .contains("Choose one");
    assertThat(adjust(Map.of("seats", 3, "validThrough", "")).expect(400).text("detail"))
        .contains("Never expires");

    // The console's form still holds the present date when staff tick the box.
    adjust(Map.of("perpetual", true, "validThrough", end.toString())).expect(200);
    adjust(Map.of("perpetual", true)).expect(400);
  }

  @Test
  void aFormFromBeforeARenewalCannotUndoIt() {
    String revision = stored("revision");
    call("activate", code, "device").expect(200);
    assertThat(stored("revision")).isEqualTo(revision);
    buy(change(Map.of("term", "P1Y")), 1);

    assertThat(
            adjust(Map.of("seats", 3, "validThrough", end.toString(), "revision", revision))
                .expect(400)
                .text("detail"))
        .contains("Reload");
    adjust(Map.of("seats", 3, "revision", stored("revision"))).expect(200);
  }

  @Test
  void aProductsFeaturesReachItsLicensesAfterAPreviewAndLeaveTheirOwnAlone() {
    String plain = buy();
    Placed refunded = order();
    pay(refunded.no());
    refund(refunded, "9.90");
    adjust(Map.of("features", List.of("pdf", "beta"))).expect(200);
    assertThat(features()).containsExactly("pdf", "beta");
    admin
        .put(
            "/api/v1/admin/products/" + productId,
            """
        {"app": "app", "name": {"zh": "新", "en": "New"}, "prices": {"CNY": "1.00"},
         "license": {"seats": 1, "features": ["ocr", "beta"]}}""")
        .expect(200);
    String path = "/api/v1/admin/products/" + productId + "/license-features";

    Reply preview = admin.get(path).expect(200);
    assertThat(Stream.of("licenses", "outdated", "withOwnFeatures").map(preview::text))
        .containsExactly("2", "2", "1");
    assertThat(
            Jsoup.parse(
                    admin.get("/console/products/" + productId + "/features").expect(200).body())
                .select(".gained, .lost")
                .eachText())
        .containsExactly("beta 1", "ocr 2", "pdf 2");
    assertThat(admin.post(path, Map.of("features", List.of("ocr"))).expect(400).text("detail"))
        .contains("preview");
    assertThat(features()).containsExactly("pdf", "beta");

    Map<String, Object> previewed = Map.of("features", List.of("ocr", "beta"));
    assertThat(admin.post(path, previewed).expect(200).text("changed")).isEqualTo("2");
    assertThat(features()).containsExactly("ocr", "beta");
    assertThat(stored("seats")).isEqualTo("2");
    assertThat(call("activate", plain, "other").claims().get("features")).hasSize(2);
    assertThat(admin.post(path, previewed).expect(400).text("detail")).contains("nothing to apply");
  }

  @Test
  void aRefundedUpgradeReturnsToTheFeaturesThatWereAppliedMeanwhile() {
    buy();
    Placed upgrade = buy(change(Map.of("becomes", product(YEARLY.replace("pdf", "all")))), 1);
    admin
        .put(
            "/api/v1/admin/products/" + productId,
            """
        {"app": "app", "name": {"en": "New"}, "prices": {"CNY": "1.00"}, "license": {"seats": 2, "features": ["ocr"]}}""")
        .expect(200);

    Reply applied =
        admin.post(
            "/api/v1/admin/products/" + productId + "/license-features",
            Map.of("features", List.of("ocr")));

    assertThat(applied.expect(200).text("changed")).isEqualTo("1");
    assertThat(features()).containsExactly("all");
    refund(upgrade, "10.00");
    assertThat(features()).containsExactly("ocr");
  }
}
