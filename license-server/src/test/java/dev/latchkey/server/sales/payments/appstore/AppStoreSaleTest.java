package dev.latchkey.server.sales.payments.appstore;

import static dev.latchkey.server.sales.payments.appstore.AppStoreStandIn.body;
import static dev.latchkey.server.sales.payments.appstore.AppStoreStandIn.sign;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;

/** The gateways' contract, as far as it applies where no order comes first. */
@QuarkusTest
class AppStoreSaleTest extends AppStoreTest {
  @Test
  void aProductThatTheShopCannotChargeForIsStillSoldInTheAppStore() {
    String inFrancs =
        """
        {"app": "app", "name": {"en": "Swiss"}, "prices": {"CHF": "9"}, "license": {"seats": 1}}""";
    admin.put("/api/v1/admin/products/" + productId, inFrancs).expect(200);
    String page = "/console/products/" + productId;

    assertThat(Jsoup.parse(admin.get(page).body()).select("#state").text())
        .isEqualTo("App Store only");
    switchTheStoreOff();
    assertThat(Jsoup.parse(admin.get(page).body()).select("#state").text())
        .isEqualTo("No way to pay");
  }

  @Test
  void anAppClaimsALicenseWhoseNoticeWasLost() {
    Http app =
        http.bearer(
            http.post("/api/v1/sign-in/device", Map.of("app", "app", "device", Map.of("id", email)))
                .expect(200)
                .text("token"));
    String own = app.get(store("me") + "/token").expect(200).text("appAccountToken");
    Map<String, String> bought = Map.of("signedTransaction", sign(apple.purchase("a.pro", own)));

    Reply first = app.post(store("me") + "/transactions", bought).expect(200);

    assertThat(first.text("status")).isEqualTo("paid");
    assertThat(first.text("productId")).isEqualTo(productId);
    assertThat(first.text("price/amount") + first.text("price/currency")).isEqualTo("10.99USD");
    call("activate", first.text("licenseKey"), "pc").expect(200);
    assertThat(app.post(store("me") + "/transactions", bought).body()).isEqualTo(first.body());
    app.post(store(account) + "/transactions", bought).expect(403);
    app.get(store(account) + "/token").expect(403);
  }

  @Test
  void claimsAndNoticesAtOnceGrantOnce() throws Exception {
    ObjectNode bought =
        apple.purchase("a.pack", token).put("type", "Consumable").put("quantity", 3);

    assertThat(
            Machine.race(
                8,
                i ->
                    (i % 2 == 0 ? claim(bought) : send(apple.notice("ONE_TIME_CHARGE", bought)))
                        .status()))
        .containsOnly(200);

    assertThat(balance(account)).isEqualTo(300);
    assertThat(ledger(account)).hasSize(1);
  }

  @Test
  void aLateNoticeAloneDelivers() {
    ObjectNode notice = apple.notice("ONE_TIME_CHARGE", apple.purchase("a.pack", token));
    world.clock.advance(Duration.ofDays(3));

    send(notice).expect(200);

    awaitBalance(100);
  }

  @Test
  void aPurchaseBelongsToTheAccountThatItNamesOrElseToTheFirstToClaimIt() {
    String other = newAccount();
    ObjectNode named = apple.purchase("a.pack", token);
    ObjectNode nameless = apple.purchase("a.pack", null);
    tell("ONE_TIME_CHARGE", nameless);

    claim(other, sign(named)).expect(403);
    claim(named).expect(200);
    claim(nameless).expect(200);
    claim(other, sign(nameless)).expect(403);

    assertThat(balance(account)).isEqualTo(200);
    assertThat(balance(other)).isZero();
  }

  @Test
  void whatAppleDidNotSignForThisAppDeliversNothing() {
    ObjectNode bought = apple.purchase("a.pack", token);
    SigningChain trusted = SigningChain.TRUSTED;
    List<String> foreign = SigningChain.FOREIGN.certificates();
    for (SigningChain wrong :
        List.of(
            SigningChain.FOREIGN,
            new SigningChain(trusted.certificates(), SigningChain.FOREIGN.key()),
            new SigningChain(
                List.of(foreign.get(0), foreign.get(1), trusted.root()),
                SigningChain.FOREIGN.key()),
            new SigningChain(trusted.certificates().subList(0, 2), trusted.key()))) {
      assertRejected(claim(account, wrong.sign(bought)), "did not sign");
      send(body(wrong.sign(apple.notice("ONE_TIME_CHARGE", bought)))).expect(400);
    }
    ObjectNode otherApp = bought.deepCopy().put("bundleId", "com.example.other");
    assertRejected(claim(otherApp), "another app");
    send(apple.notice("ONE_TIME_CHARGE", otherApp)).expect(400);
    ObjectNode otherAppId = apple.notice("ONE_TIME_CHARGE", bought);
    otherAppId.withObjectProperty("data").put("appAppleId", 99);
    send(otherAppId).expect(400);

    assertThat(balance(account)).isZero();
    assertThat(
            admin
                .get("/api/v1/admin/notices?verdict=bad_signature")
                .json()
                .findValuesAsText("gateway"))
        .contains("appstore");
  }

  @Test
  void theSandboxCountsOnlyOnPurposeAndXcodeNever() {
    ObjectNode real = apple.purchase("a.pack", token);
    ObjectNode trial = real.deepCopy().put("environment", "Sandbox");
    assertRejected(claim(trial), "environment");
    send(apple.notice("ONE_TIME_CHARGE", trial)).expect(400);

    settings.put("APPSTORE_ACCEPT_SANDBOX", "on");
    saveSettings();
    for (String environment : List.of("Xcode", "LocalTesting")) {
      ObjectNode local = real.deepCopy().put("environment", environment);
      assertRejected(claim(local), "environment");
      assertRejected(claim(account, SigningChain.FOREIGN.sign(local)), "did not sign");
      send(apple.notice("ONE_TIME_CHARGE", local)).expect(400);
    }
    assertThat(balance(account)).isZero();

    tell("ONE_TIME_CHARGE", trial);
    assertThat(claim(trial).text("price/amount")).isEqualTo("0.00");
    claim(real).expect(200);
    assertThat(balance(account)).isEqualTo(200);
  }

  @Test
  void malformedInputIsRefused() {
    for (String text :
        List.of("", "{", "null", "[]", "{\"signedPayload\": 1}", body("a.b.c"), body("x"))) {
      send(text).expect(400);
    }
    assertRejected(claim(account, "receipt"), "jwsRepresentation");
    assertThat(claim(account, "").outcome()).isEqualTo("400 invalid_request");
    assertThat(claim(account, "a".repeat(16_385)).outcome()).isEqualTo("400 invalid_request");
  }

  @Test
  void noticesAboutNothingOfOursAreAcknowledged() {
    ObjectNode bought = apple.purchase("a.pack", token);
    for (String type :
        List.of("TEST", "CONSUMPTION_REQUEST", "REFUND_DECLINED", "NOT_INVENTED_YET")) {
      tell(type, bought);
    }
    ObjectNode summary = apple.notice("RENEWAL_EXTENSION", bought);
    summary.set("summary", ((ObjectNode) summary.remove("data")).without("signedTransactionInfo"));
    send(summary).expect(200);

    assertThat(balance(account)).isZero();
  }

  @Test
  void anUnlistedProductIsDeliveredOnceItIsListed() {
    ObjectNode bought = apple.purchase("a.new", token);
    assertThat(claim(bought).outcome()).isEqualTo("404 product_unknown");
    send(apple.notice("ONE_TIME_CHARGE", bought)).expect(503);

    settings.put("APPSTORE_PRODUCTS", "a.new=" + pack(7, 0));
    saveSettings();
    tell("ONE_TIME_CHARGE", bought);

    awaitBalance(7);
  }

  @Test
  void aRefundTakesTheLicenseAndItsReversalIsShownToStaff() {
    ObjectNode bought = apple.purchase("a.pro", token);
    Reply order = claim(bought).expect(200);

    tell("REFUND", apple.refunded(bought));
    awaitOutcome(order.text("licenseKey"), "403 license_revoked");
    assertThat(claim(bought).outcome()).isEqualTo("409 order_refunded");

    world.clock.advance(Duration.ofSeconds(1));
    tell("REFUND_REVERSED", bought);
    assertThat(
            admin
                .get("/api/v1/admin/notices?orderNo=" + order.text("orderNo"))
                .json()
                .findValuesAsText("verdict"))
        .contains("refund_reversed");
  }

  @Test
  void aRestoreIsTheSameLicenseAndItsRefundTakesThat() {
    ObjectNode bought = apple.purchase("a.pro", null);
    Reply first = claim(bought).expect(200);
    world.clock.advance(Duration.ofDays(1));
    ObjectNode restored = again(bought);

    assertThat(claim(restored).body()).isEqualTo(first.body());
    claim(newAccount(), sign(again(bought))).expect(403);

    tell("REFUND", apple.refunded(restored));
    awaitOutcome(first.text("licenseKey"), "403 license_revoked");
    assertThat(claim(bought).outcome()).isEqualTo("409 order_refunded");
  }

  @Test
  void buyingAgainAfterARefundGivesOneNewLicenseUnderTheSameOriginalId() {
    ObjectNode bought = apple.purchase("a.pro", token);
    String old = claim(bought).expect(200).text("licenseKey");
    ObjectNode refunded = apple.refunded(bought);
    tell("REFUND", refunded);
    world.clock.advance(Duration.ofDays(1));
    ObjectNode second = again(bought);

    String code = claim(second).expect(200).text("licenseKey");
    world.clock.advance(Duration.ofDays(1));
    tell("REFUND", refunded);

    assertThat(claim(again(bought)).text("licenseKey")).isEqualTo(code);
    assertThat(claim(bought).outcome()).isEqualTo("409 order_refunded");
    awaitOutcome(old, "403 license_revoked");
    awaitOutcome(code, "200");

    tell("REFUND_REVERSED", bought);
    tell("REFUND", apple.refunded(second));
    awaitOutcome(code, "403 license_revoked");
  }

  @Test
  void aProratedRefundTakesItsShareOnce() {
    ObjectNode bought = apple.purchase("a.pack", token).put("price", 10_000);
    claim(bought).expect(200);
    ObjectNode half =
        apple
            .refunded(bought)
            .put("revocationType", "REFUND_PRORATED")
            .put("revocationPercentage", 50_000);

    tell("REFUND", half);
    tell("REFUND", half);

    awaitBalance(50);
  }

  @Test
  void aRefundBeforeTheSaleLeavesNothingToClaimUntilItIsReversed() {
    ObjectNode bought = apple.purchase("a.pack", token);
    ObjectNode refund = apple.notice("REFUND", apple.refunded(bought));
    send(refund).expect(200);
    tell("ONE_TIME_CHARGE", bought);

    assertThat(claim(bought).outcome()).isEqualTo("409 order_refunded");
    assertThat(claim(apple.refunded(apple.purchase("a.pack", token))).outcome())
        .isEqualTo("409 order_refunded");
    assertThat(balance(account)).isZero();

    world.clock.advance(Duration.ofSeconds(1));
    tell("REFUND_REVERSED", bought);
    send(refund).expect(200);
    claim(bought).expect(200);
    assertThat(balance(account)).isEqualTo(100);
  }

  @Test
  void theEndOfFamilySharingTakesTheLicense() {
    ObjectNode shared = apple.purchase("a.pro", null).put("inAppOwnershipType", "FAMILY_SHARED");
    String code = claim(shared).expect(200).text("licenseKey");
    awaitOutcome(code, "200");

    tell("REVOKE", apple.refunded(shared).put("revocationType", "FAMILY_REVOKE"));

    awaitOutcome(code, "403 license_revoked");
  }

  @Test
  void theShopDoesNotOfferItAndStaffCannotRefundThroughIt() {
    assertThat(http.get("/").expect(200).body()).doesNotContain("appstore");
    assertThat(
            http.post(
                    "/api/v1/orders",
                    Map.of("productId", productId, "email", email, "gateway", "appstore"))
                .outcome())
        .isEqualTo("400 gateway_unavailable");
    String order = claim(apple.purchase("a.pro", token)).text("orderNo");
    assertThat(
            admin
                .post("/api/v1/admin/orders/" + order + "/refund", Map.of("reason", "asked"))
                .text("detail"))
        .contains("made elsewhere");

    switchTheStoreOff();
    assertThat(claim(apple.purchase("a.pro", token)).outcome())
        .isEqualTo("400 gateway_unavailable");
  }

  private ObjectNode again(ObjectNode original) {
    return apple
        .purchase("a.pro", original.path("appAccountToken").textValue())
        .set("originalTransactionId", original.get("transactionId"));
  }

  private static void assertRejected(Reply reply, String cause) {
    assertThat(reply.outcome()).isEqualTo("400 transaction_rejected");
    assertThat(reply.text("detail")).contains(cause);
  }
}
