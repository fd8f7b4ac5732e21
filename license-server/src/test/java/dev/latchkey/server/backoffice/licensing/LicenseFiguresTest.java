package dev.latchkey.server.backoffice.licensing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

@QuarkusTest
class LicenseFiguresTest extends ListFixture {
  @Test
  void activeDevicesAreThoseSeenLatelyWithWhatTheyLastReported() {
    String product = product("{\"seats\": 4}");
    String version = "7." + product.replaceAll("\\D", "");
    List<String> codes = codes(product, email, 2);
    report("activate", codes.get(0), "silent", version);
    report("activate", codes.get(0), "updated", "0.1");
    world.clock.advance(Duration.ofDays(31));
    report("validate", codes.get(0), "updated", version);
    activate(codes.get(0), "older-app");
    admin.post(API + "licenses/" + activate(codes.get(1), "pc") + "/revoke", Map.of()).expect(200);

    String mine = "devices?product=" + product;
    eventually().until(() -> column(mine, "version").size() == 2);
    assertThat(column(mine + "&version=" + version, "name")).containsExactly("updated");
    assertThat(column(mine + "&platform=unknown", "version")).containsExactly("unknown");
    assertThat(devicesOf("devices", "products", "productId", product)).containsExactly(2);
    assertThat(devicesOf("versions", "versions", "version", version)).containsExactly(1);
    assertLeadsToItsRecords("devices");
    assertLeadsToItsRecords("versions");
  }

  @Test
  void aFloatingSeatCountsWhileItIsHeld() {
    String product = product("{\"seats\": 2, \"lease\": \"PT10M\"}");
    String code = codes(product, email, 1).get(0);
    report("activate", code, "running", "1.0");
    report("activate", code, "closed", "1.0");
    world.clock.advance(Duration.ofMinutes(6));
    report("validate", code, "running", "1.0");
    world.clock.advance(Duration.ofMinutes(6));

    assertThat(column("devices?product=" + product, "name")).containsExactly("running");
    assertThat(devicesOf("devices", "products", "productId", product)).containsExactly(1);
  }

  @Test
  void devicesArePagedByLicense() {
    codes(productId, email, 52).forEach(code -> activate(code, "pc"));
    String mine = "devices?product=" + productId;
    Reply first = admin.get(API + mine).expect(200);
    assertThat(first.text("total")).isEqualTo("52");
    assertThat(column(mine + "&after=" + first.text("next"), "licenseId"))
        .hasSize(2)
        .doesNotContainAnyElementsOf(column(mine, "licenseId"));
  }

  @Test
  void whatIsDueIsMissedUnlessItIsRenewed() {
    List<String> terms =
        codes(product("{\"seats\": 1, \"term\": \"P29D\"}"), email, 3).stream()
            .map(code -> activate(code, "pc"))
            .toList();
    activate(issue("{\"seats\": 1, \"term\": \"P30D\"}"), "pc");
    String updates = activate(issue("{\"seats\": 1, \"updates\": \"P10D\"}"), "pc");
    admin.post(API + "licenses/" + terms.get(2) + "/revoke", Map.of()).expect(200);
    assertThat(ending("due", "term")).containsOnly(terms.get(0), terms.get(1));
    assertThat(ending("due", "updates")).containsExactly(updates);

    admin
        .post(
            API + "licenses/" + terms.get(1) + "/adjust",
            Map.of("validThrough", today().plusYears(1).toString()))
        .expect(200);
    world.clock.advance(Duration.ofDays(30));
    assertThat(ending("missed", "term")).containsExactly(terms.get(0));
    assertThat(ending("missed", "updates")).containsExactly(updates);
    assertLeadsToItsRecords("renewals");
    assertThat(admin.get(API + "figures/renewals?from=" + today()).json().has("missed")).isFalse();
  }

  @Test
  void aSubscriptionThatWasRefundedOrGoesOnToALowerPlanIsNotUpForRenewal() {
    String basic = plan(1);
    bought(Map.of("productId", basic));
    refund(bought(Map.of("productId", basic, "email", "refunded-" + email)));
    bought(Map.of("productId", plan(2), "email", "lower-" + email));
    bought(Map.of("productId", basic, "email", "lower-" + email));
    List<String> lapsing = column("license-list?status=active&product=" + basic, "id");

    world.clock.advance(Duration.ofDays(5));
    assertThat(ending("due", "subscription")).hasSize(1).isEqualTo(lapsing);
    assertThat(ending("due", "term")).isEmpty();
    assertThat(ending("missed", "subscription")).isEmpty();
  }

  @Test
  void aCodeLooksSharedFromThreeDevicesBeyondItsSeatsUntilItIsReplaced() {
    String shared = passRound(issue("{\"seats\": 1}"), "a", "b", "c", "d");
    passRound(issue("{\"seats\": 1}"), "a", "b", "c", "a", "b", "c");
    String[] crowd = "a b c d e f g h i j".split(" ", -1);
    passRound(issue("{\"seats\": 5}"), crowd);
    passRound(issue("{\"seats\": 1, \"lease\": \"PT10M\"}"), crowd);

    String mine = "license-list?status=shared&email=" + email;
    assertThat(column(mine, "id")).containsExactly(shared);
    assertThat(column(mine, "recentDevices")).containsExactly("4");
    assertThat(admin.get(API + "figures/shared").json().findValuesAsText("licenseId"))
        .contains(shared);
    assertLeadsToItsRecords("shared");

    admin.post(API + "licenses/" + shared + "/replace", Map.of()).expect(200);
    assertThat(column(mine, "id")).isEmpty();
    passRound(issue("{\"seats\": 1}"), crowd);
    world.clock.advance(Duration.ofDays(31));
    assertThat(column(mine, "id")).isEmpty();
    assertThat(page(staff("support").http(), "/console/figures/shared").text())
        .isEqualTo("No code looks shared.");
  }

  private String passRound(String code, String... devices) {
    String id = "";
    for (String device : devices) {
      id = activate(code, device + device);
      call("deactivate", code, device + device).expect(200);
    }
    return id;
  }

  private void report(String action, String code, String name, String version) {
    http.post(
            "/api/v1/licenses/" + action,
            Map.of(
                "app",
                "app",
                "key",
                code,
                "version",
                version,
                "platform",
                "windows-x64",
                "device",
                Map.of("id", name, "name", name)))
        .expect(200);
  }

  private List<Integer> devicesOf(String figure, String breakdown, String field, String value) {
    List<Integer> counts = new ArrayList<>();
    for (JsonNode line : admin.get(API + "figures/" + figure).expect(200).json().get(breakdown)) {
      if (line.get(field).asText().equals(value)) {
        counts.add(line.get("devices").asInt());
      }
    }
    return counts;
  }

  /** This test's licenses among those behind a count. */
  private List<String> ending(String when, String kind) {
    Reply figure = admin.get(API + "figures/renewals").expect(200);
    String list =
        "license-list?date=%s&from=%s&to=%s"
            .formatted(kind, figure.text(when + "/from"), figure.text(when + "/to"));
    assertThat(admin.get(API + list).text("total")).isEqualTo(figure.text(when + "/" + kind));
    return column(list + "&email=" + email, "id");
  }

  private String plan(int tier) {
    String id = productId + "-tier" + tier;
    String body =
        """
        {"app": "app", "name": {"en": "Plan"}, "prices": {"CNY": "%d0"},
         "plan": {"tier": %d, "period": "P1M", "seats": 1}}"""
            .formatted(tier, tier);
    admin.put(API + "products/" + id, body).expect(200);
    return id;
  }
}
