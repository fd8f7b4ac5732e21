package dev.latchkey.server.goods.licenses.changes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.server.harness.WebhookReceiver;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;

/** Renewals, upgrades and added seats, from the offer to the refund. */
@QuarkusTest
class PaidChangeTest extends ChangeTest {
  private static final Map<String, Object> A_YEAR = Map.of("term", "P1Y");

  @Test
  void renewalsPaidAtOnceAllCountAndARepeatedNoticeAddsNothing() throws Exception {
    String renewal = change(Map.of("term", "P365D"));
    List<Placed> orders = List.of(place(renewal, 1, email), place(renewal, 2, email));
    orders.forEach(order -> gateway.pay(order.no()));

    Machine.race(6, i -> http.get(gateway.noticeUrl(orders.get(i % 2).no())));

    orders.forEach(this::read);
    assertThat(stored("validThrough")).isEqualTo(end.plusDays(3 * 365).toString());
    assertThat(stored("code")).isEqualTo(code);
    assertThat(stored("updatesThrough")).isEqualTo(end.toString());
    refund(orders.get(0), "10.00");
    assertThat(stored("validThrough")).isEqualTo(end.plusDays(2 * 365).toString());
  }

  @Test
  void anExpiredLicenseIsOfferedItsRenewalFirstAndRunsAgainFromToday() {
    String seats = change(Map.of("seats", 1));
    String updates = change(Map.of("updates", "P1Y"));
    String renewal = change(Map.of("term", "P1Y", "perSeat", true));
    change(Map.of("term", "P1Y", "of", List.of(product(YEARLY))));
    adjust(Map.of("validThrough", "2020-01-01")).expect(200);

    Reply offers = http.post("/api/v1/apps/app/changes", Map.of("key", code)).expect(200);
    assertThat(offers.json().get("products").findValuesAsText("id"))
        .containsExactly(renewal, updates, seats);
    assertThat(offers.text("products/0/adds/0")).isEqualTo("term");
    assertThat(offers.text("products/0/price")).isEqualTo("¥20.00");
    assertThat(notes(renewal))
        .containsAnyOf(
            "The term will then end on " + end, "The term will then end on " + end.plusDays(1));
    assertThat(notes(seats)).contains("from 2 to 3", "ended on 2020-01-01");

    Placed order = buy(renewal, 1);
    call("activate", code, "device").expect(200);
    assertThat(LocalDate.parse(stored("validThrough"))).isBetween(end, end.plusDays(1));
    refund(order, "20.00");
    assertThat(stored("validThrough")).isEqualTo("2020-01-01");
  }

  @Test
  void anUpgradeThatPutsAnEndOnALicenseSaysSoBeforehand() {
    String yearly = product(YEARLY);
    assertThat(notes(change(Map.of("becomes", yearly)))).doesNotContain("need renewing");

    productId = product("{\"seats\": 1}");
    Placed perpetual = order();
    pay(perpetual.no());
    code = read(perpetual).text("licenseKey");
    assertThat(notes(change(Map.of("becomes", yearly))))
        .contains("never expires now", "covers every update now");
  }

  @Test
  void anUpgradeGivesTheProductAsItWasAtCheckoutAndKeepsAddedSeats() throws IOException {
    String pro = product(YEARLY.replace("\"pdf\"", "\"pdf\", \"ocr\"").replace("2", "5"));
    buy(change(Map.of("seats", 1)), 2);
    Placed upgrade = place(change(Map.of("becomes", pro)), 1, email);
    admin
        .put(
            "/api/v1/admin/products/" + pro,
            """
        {"app": "app", "name": {"zh": "少", "en": "Less"}, "prices": {"CNY": "1.00"}, "license": {"seats": 1}}""")
        .expect(200);

    try (WebhookReceiver vendor = new WebhookReceiver(admin, "license.changed")) {
      pay(upgrade.no());
      assertThat(vendor.await("license.changed", pro).data("features/1")).isEqualTo("ocr");
    }
    assertThat(features()).containsExactly("pdf", "ocr");
    assertThat(List.of(stored("productId"), stored("seats"), stored("validThrough")))
        .containsExactly(pro, "7", end.toString());

    refund(upgrade, "10.00");
    assertThat(features()).containsExactly("pdf");
    assertThat(List.of(stored("productId"), stored("seats"))).containsExactly(productId, "4");
  }

  @Test
  void aLicenseCanRenewWhatItsProductNoLongerLimits() {
    admin
        .put(
            "/api/v1/admin/products/" + productId,
            """
        {"app": "app", "name": {"en": "For life"}, "prices": {"CNY": "9.90"}, "license": {"seats": 2}}""")
        .expect(200);
    String renewal = change(Map.of("term", "P1Y", "updates", "P1Y"));

    assertRefused(ask(renewal, buy(), 1, email), "change_not_applicable", "never expires");
    buy(renewal, 1);

    assertThat(List.of(stored("validThrough"), stored("updatesThrough")))
        .containsOnly(end.plusYears(1).toString());
  }

  @Test
  void anUpgradeWarnsThatEndedUpdatesStayEnded() {
    adjust(Map.of("updatesThrough", "2020-01-01")).expect(200);
    String pro = product(YEARLY);

    assertThat(notes(change(Map.of("becomes", pro)))).contains("Updates ended on 2020-01-01");
    assertThat(notes(change(Map.of("becomes", pro, "updates", "P1Y")))).doesNotContain("ended");
  }

  @Test
  void aQuantityThatIsUpgradedGivenSeatsAndPartlyRefundedKeepsWhatIsStillPaidFor() {
    Placed team = bought(Map.of("quantity", 3));
    code = read(team).text("licenseKey");
    license = "/api/v1/admin/licenses/L" + team.no();
    Placed upgrade = buy(change(Map.of("becomes", product(YEARLY.replace("2", "5")))), 1);
    Placed seats = buy(change(Map.of("of", List.of(stored("productId")), "seats", 1)), 4);
    assertThat(stored("seats")).isEqualTo("13");

    refund(team, "9.90");
    assertThat(stored("seats")).isEqualTo("11");
    refund(upgrade, "10.00");
    assertThat(stored("seats")).isEqualTo("8");
    refund(seats, "30.00");
    assertThat(List.of(stored("productId"), stored("seats"))).containsExactly(productId, "5");
  }

  @Test
  void aPartialRefundTakesBackWholeUnitsAndTheDevicesAboveThem() {
    Placed order = buy(change(Map.of("seats", 1)), 3);
    for (int i = 0; i < 5; i++) {
      call("activate", code, "device-" + i).expect(200);
    }

    refund(order, "9.99");
    assertThat(stored("seats")).isEqualTo("5");
    assertThat(refundPreview(order, "?amount=15.00")).contains("from 5 to 3", "seen longest ago");
    refund(order, "15.00");
    assertThat(stored("seats")).isEqualTo("3");
    assertThat(admin.get(license).json().get("devices")).hasSize(3);
    assertThat(stored("state")).isEqualTo("active");
  }

  @Test
  void aStrangerWhoPaysGetsNeitherTheLicenseNorItsCodeAndTheOwnerIsTold() {
    String payer = "colleague-" + email;
    Placed order = place(change(A_YEAR), 1, payer);
    String replaced = admin.post(license + "/replace", "{}").expect(200).text("code");
    pay(order.no());

    assertThat(read(order).body()).doesNotContain(code, replaced);
    assertThat(awaitMail(payer, 1).get(0).text())
        .contains(end.plusYears(1).toString())
        .doesNotContain(code, replaced, " " + email);
    assertThat(awaitMailAbout("Someone paid").text()).contains(end.plusYears(1).toString());
    admin
        .post("/api/v1/admin/orders/" + order.no() + "/resend", Map.of("email", "x" + payer))
        .expect(200);
    assertThat(stored("email")).isEqualTo(email);

    refund(order, "10.00");
    assertThat(awaitMailAbout("A change to your license was refunded").text()).contains(order.no());
  }

  @Test
  void aChangeThatDoesNotFitIsRefusedWithItsReason() {
    String renewal = change(A_YEAR);
    assertRefused(ask(renewal, "", 1, email), "code_missing", "Enter that license");
    assertRefused(
        ask(renewal, issue(YEARLY), 1, email), "change_not_applicable", "does not qualify");
    assertRefused(ask(renewal, code, 1_000, email), "change_not_applicable", "200 years");
    assertRefused(
        ask(change(Map.of("seats", 1)), code, 999, email), "change_not_applicable", "1,000 seats");
    assertRefused(
        ask(change(Map.of("becomes", product(YEARLY))), code, 2, email),
        "invalid_request",
        "one at a time");

    admin.post(license + "/suspend", "{}").expect(200);
    assertRefused(ask(renewal, code, 1, email), "license_suspended", "Contact support");
    adjust(Map.of("perpetual", true)).expect(200);
    assertRefused(ask(renewal, code, 1, email), "change_not_applicable", "never expires");
    admin.post(license + "/revoke", "{}").expect(200);
    assertRefused(ask(renewal, code, 1, email), "license_revoked", "revoked");
    assertThat(http.post("/api/v1/apps/other/changes", Map.of("key", code)).text("code"))
        .isEqualTo("wrong_app");
  }

  @Test
  void aPlansLicenseIsOfferedNothingAndIsSentToThePlans() {
    String renewal = change(A_YEAR);
    productId = productId + "-plan";
    admin
        .put(
            "/api/v1/admin/products/" + productId,
            """
        {"app": "app", "name": {"en": "Plan"}, "prices": {"CNY": "1.00"}, "plan": {"period": "P1M"}}""")
        .expect(200);
    email = "subscriber-" + email;
    String planCode = buy();

    assertRefused(ask(renewal, planCode, 1, email), "change_not_applicable", "Buy a plan");
    assertThat(
            http.post("/api/v1/apps/app/changes", Map.of("key", planCode))
                .expect(200)
                .json()
                .get("products"))
        .isEmpty();
  }

  @Test
  void aResellersCodeThatIsRenewedOnTheShelfRunsFromItsActivation() {
    code =
        admin
            .post(
                "/api/v1/admin/licenses",
                Map.of("productId", productId, "email", email, "count", 1))
            .expect(201)
            .text("keys/0");
    String renewal = change(A_YEAR);
    assertThat(notes(renewal)).contains("2 years from the first activation");
    Placed order = buy(renewal, 1);

    license =
        "/api/v1/admin/licenses/"
            + call("activate", code, "device").expect(200).claims().get("sub").asText();
    LocalDate oneYear = LocalDate.parse(stored("updatesThrough"));
    assertThat(stored("validThrough")).isEqualTo(oneYear.plusYears(1).toString());
    refund(order, "10.00");
    assertThat(stored("validThrough")).isEqualTo(oneYear.toString());
  }

  @Test
  void wrongCodesCountAsGuessesAndThenHideARightOne() {
    String renewal = change(A_YEAR);
    Random random = new Random(1);
    for (int i = 0; i < 5; i++) {
      assertThat(ask(renewal, ActivationCode.generate(null, random).text(), 1, email).text("code"))
          .isEqualTo("code_unknown");
      assertThat(
              http.post(
                      "/api/v1/apps/app/changes",
                      Map.of("key", ActivationCode.generate(null, random).text()))
                  .text("code"))
          .isEqualTo("code_unknown");
    }

    ask(renewal, code, 1, email).expect(429);
    http.post("/api/v1/apps/app/changes", Map.of("key", code)).expect(429);
  }

  @Test
  void anUpgradeThatIsPaidTwiceIsListedForStaffUntilItIsRefunded() {
    String pro = product(YEARLY);
    String upgrade = change(Map.of("becomes", pro));
    Placed second = place(upgrade, 1, email);
    Placed first = buy(upgrade, 1);
    pay(second.no());

    assertThat(awaitMailAbout("could not be applied").text()).contains("has this upgrade already");
    assertThat(unapplied()).contains(second.no()).doesNotContain(first.no());
    assertThat(Jsoup.parse(admin.get("/console").body()).select("#unapplied-changes").text())
        .contains(second.no());
    assertThat(stored("changes/1/state")).isEqualTo("not_applied");

    refund(second, "10.00");
    assertThat(unapplied()).doesNotContain(second.no());
    assertThat(stored("productId")).isEqualTo(pro);
  }

  @Test
  void refundingThePurchaseWarnsOfItsChangesAndStrandsAnOpenOne() {
    String renewal = change(A_YEAR);
    Placed paid = buy(renewal, 1);
    Placed open = place(renewal, 1, email);

    assertThat(refundPreview(bought, "")).contains(paid.no());
    assertThat(refundPreview(bought, "?amount=1.00")).doesNotContain(paid.no());
    Document page = Jsoup.parse(admin.get("/console/customer?email=" + email).expect(200).body());
    assertThat(page.select("#order-" + bought.no() + " .paid-changes").text()).contains(paid.no());
    assertThat(page.select("#order-" + paid.no() + " .at-stake").text())
        .contains("only its change");
    assertThat(page.select("#order-" + paid.no() + " .refund").html())
        .contains("refund-preview", "The license stays");
    assertThat(page.select("#order-" + bought.no() + " .refund").html())
        .doesNotContain("refund-preview");
    assertThat(page.select(".license .changes").text())
        .contains(paid.no(), "moved to " + end.plusYears(1));

    refund(bought, "9.90");
    pay(open.no());
    assertThat(stored("validThrough")).isEqualTo(end.plusYears(1).toString());
    assertThat(unapplied()).contains(open.no());
  }

  @Test
  void aWithdrawnHandEntryTakesItsChangeBackAndALaterPaymentBringsItAgain() {
    Placed order = place(change(A_YEAR), 1, email);
    String path = "/api/v1/admin/orders/" + order.no();
    admin.post(path + "/mark-paid", Map.of("reason", "screenshot")).expect(200);
    assertThat(stored("validThrough")).isEqualTo(end.plusYears(1).toString());

    admin.post(path + "/hand-entry/withdraw", Map.of("reason", "forged")).expect(200);
    assertThat(stored("validThrough")).isEqualTo(end.toString());

    pay(order.no());
    assertThat(stored("validThrough")).isEqualTo(end.plusYears(1).toString());
  }

  private String notes(String change) {
    return http.post("/api/v1/prices", Map.of("productId", change, "key", code))
        .expect(200)
        .json()
        .get("notes")
        .toString();
  }

  private String refundPreview(Placed order, String query) {
    return admin
        .get("/api/v1/admin/orders/" + order.no() + "/refund-preview" + query)
        .expect(200)
        .body();
  }

  private List<String> unapplied() {
    return admin
        .get("/api/v1/admin/attention")
        .json()
        .get("unappliedChanges")
        .findValuesAsText("orderNo");
  }

  private static void assertRefused(Reply reply, String code, String reason) {
    assertThat(reply.text("code")).isEqualTo(code);
    assertThat(reply.text("detail")).contains(reason);
  }
}
