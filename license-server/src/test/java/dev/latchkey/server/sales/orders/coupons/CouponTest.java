package dev.latchkey.server.sales.orders.coupons;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.harness.CouponFixture;
import dev.latchkey.server.platform.crypto.Purpose;
import dev.latchkey.server.platform.crypto.Vault;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;

/** When a coupon applies, and what the order then costs. */
@QuarkusTest
class CouponTest extends CouponFixture {

  @Inject OrderRepository orders;
  @Inject Vault vault;

  @Test
  void aCouponIsTypedInAnyFormAndTheOrderKeepsItsLines() {
    admin.put("/api/v1/admin/coupons/half-" + productId, "{\"percent\": 15}").expect(200);
    String typed = " Ｈａｌｆ －" + productId + "\n";

    Reply shown = price("coupon", typed, "email", "").expect(200);
    Reply placed = place("coupon", typed, "expectedPrice", shown.json().path("price"));
    settle(placed);

    assertThat(shown.json().path("lines").findValuesAsText("kind"))
        .containsExactly("list", "coupon");
    assertThat(shown.text("lines/1/amount/amount")).isEqualTo("-1.49");
    assertThat(shown.text("ways/0/price")).isEqualTo("¥8.41");
    assertThat(stateOf(placed).json().path("lines")).isEqualTo(shown.json().path("lines"));
    assertThat(stateOf(placed).json().path("licenseKeys")).hasSize(1);
  }

  @Test
  void eachRefusalGivesItsReason() {
    assertRefused(place(), "not known");
    Map.of(
            "\"percent\": 5, \"until\": \"2001-02-03\"",
            "ended on 2001-02-03",
            "\"percent\": 5, \"from\": \"2999-02-03\"",
            "starts on 2999-02-03",
            "\"percent\": 5, \"emailDomains\": [\"ample.com\"]",
            "addresses at ample.com",
            "\"percent\": 5, \"products\": [\"" + product("{\"seats\": 1}") + "\"]",
            "not for this product",
            "\"amount\": {\"USD\": \"1\"}",
            "currency")
        .forEach(
            (terms, reason) -> {
              coupon("{" + terms + "}").expect(200);
              assertRefused(place(), reason);
              assertRefused(price(), reason);
            });
    String active = "/api/v1/admin/coupons/" + productId + "/active";
    admin.put(active, Map.of("active", false)).expect(200);
    admin.put(active, Map.of("active", false)).expect(400);
    coupon("{\"percent\": 5}").expect(200);
    assertRefused(place(), "withdrawn");
  }

  @Test
  void badTermsAndBadOrdersAreRefused() {
    for (String terms :
        List.of(
            "",
            "\"percent\": 0",
            "\"percent\": 100.01",
            "\"percent\": 1.001",
            "\"percent\": 1e999",
            "\"percent\": 1, \"amount\": {\"CNY\": \"1\"}",
            "\"amount\": {\"CNY\": \"0\"}",
            "\"percent\": 1, \"maxUses\": 0",
            "\"percent\": 1, \"products\": [\"nothing\"]",
            "\"percent\": 1, \"emailDomains\": [null]",
            "\"percent\": 1, \"periods\": \"all\", \"products\": [\"" + productId + "\"]")) {
      coupon("{" + terms + "}").expect(400);
    }
    coupon("{\"percent\": 10}").expect(200);
    admin
        .with("If-None-Match", "*")
        .put("/api/v1/admin/coupons/" + productId, "{\"percent\": 20}")
        .expect(400);
    place("ref", "r".repeat(65)).expect(400);
    place("gateway", "").expect(400);
    assertThat(price("currency", "USD").expect(400).text("detail")).contains("CNY");
    assertThat(
            place("expectedPrice", Map.of("amount", "4.95", "currency", "CNY"))
                .expect(409)
                .text("detail"))
        .contains("¥4.95", "¥8.91");
    admin
        .put(
            "/api/v1/admin/products/" + productId,
            """
        {"app": "app", "name": {"en": "Dear"}, "prices": {"CNY": "1000000"}, "license": {"seats": 1}}""")
        .expect(200);
    assertThat(price("quantity", 1_000).expect(400).text("detail")).contains("1,000,000,000");
    assertThat(counted("reserved")).isEqualTo("0");
  }

  @Test
  void guessingIsLimitedAndThenARightGuessLooksLikeAWrongOne() {
    coupon("{\"percent\": 10}").expect(200);
    for (int i = 0; i < 10; i++) {
      assertRefused(price("coupon", "guess" + i), "not known");
    }

    price("coupon", "another").expect(429);
    price().expect(429);
    place().expect(429);
    place("coupon", "").expect(201);
  }

  @Test
  void aDomainNeedsASessionOfThatVeryAddress() {
    String code = buy();
    coupon("{\"percent\": 10, \"emailDomains\": [\"@Example.com\"]}").expect(200);
    Http owner = signInByMail(http);

    assertThat(place().expect(403).text("code")).isEqualTo("address_unproven");
    appWith(code).post("/api/v1/orders", body("accountId", "me")).expect(403);
    owner.post("/api/v1/orders", body("accountId", "me", "email", "other" + email)).expect(403);
    owner.post("/api/v1/orders", body()).expect(201);
    owner.post("/api/v1/prices", body("accountId", "me", "email", "")).expect(200);
  }

  @Test
  void aTotalOfZeroIsDeliveredOnceAndCanBeTakenBack() throws Exception {
    coupon("{\"amount\": {\"CNY\": \"20\"}, \"maxUses\": 1}").expect(200);
    Http repeating = http.with("Idempotency-Key", "a long and secret key");
    assertThat(price().json().path("ways")).isEmpty();
    place("gift", Map.of("email", "friend" + email, "message", "Visit my site")).expect(400);

    List<Reply> replies =
        Machine.race(4, i -> repeating.post("/api/v1/orders", body("gateway", "")).expect(201));

    assertThat(replies.stream().map(reply -> reply.text("orderNo")).distinct()).hasSize(1);
    assertThat(replies.get(0).json().has("payment")).isFalse();
    String code = stateOf(replies.get(0)).text("licenseKey");
    call("activate", code, "pc").expect(200);
    String order = "/api/v1/admin/orders/" + replies.get(0).text("orderNo");
    admin.post(order + "/check", "{}").expect(400);
    admin.post(order + "/refund", Map.of("reason", "abuse", "amount", "1")).expect(400);
    assertThat(admin.post(order + "/refund", Map.of("reason", "abuse")).expect(200).text("status"))
        .isEqualTo("refunded");
    assertThat(admin.post(order + "/refund", Map.of("reason", "again")).text("code"))
        .isEqualTo("order_refunded");
    assertThat(call("validate", code, "pc").status()).isEqualTo(403);
    assertRefused(place(), "used up");
  }

  @Test
  void freeCreditsAndSeparateCodesAreTakenBackToo() {
    coupon("{\"percent\": 100}").expect(200);
    Reply codes = place("quantity", 2, "separateCodes", true).expect(201);
    Reply credits = place("productId", pack(100, 0), "accountId", account).expect(201);
    String second = stateOf(codes).text("licenseKeys/1");
    spend(1).expect(200);

    for (Reply placed : List.of(codes, credits)) {
      String order = "/api/v1/admin/orders/" + placed.text("orderNo");
      Reply preview = admin.get(order + "/refund-preview").expect(200);
      assertThat(preview.text(placed.equals(codes) ? "units" : "credits/0/due"))
          .isEqualTo(placed.equals(codes) ? "2" : "100");
      admin.post(order + "/refund", Map.of("reason", "abuse")).expect(200);
      admin.get(order + "/refund-preview").expect(400);
    }

    assertThat(call("activate", second, "pc").outcome()).isEqualTo("403 license_revoked");
    spend(1).expect(402);
  }

  @Test
  void theKeyOfAPlainOrderIsTheOneThatEarlierReleasesStored() {
    http = http.with("Idempotency-Key", "key");
    String no = place("coupon", "").expect(201).text("orderNo");

    assertThat(orders.get(new OrderNo(no)).submitKey())
        .isEqualTo(
            vault.hash(
                Purpose.REPEATED_SUBMIT,
                String.join("\n", "ALWAYS", "key", productId, email, "epay", "alipay")));
  }

  @Test
  void aRetryGetsItsOrderAfterTheCouponHasEndedAndAnotherChoiceDoesNot() {
    coupon("{\"percent\": 10}").expect(200);
    http = http.with("Idempotency-Key", "a long and secret key");
    String no = place().expect(201).text("orderNo");
    coupon("{\"percent\": 10, \"until\": \"2001-01-01\"}").expect(200);

    assertThat(place("coupon", productId.toUpperCase(Locale.ROOT)).expect(201).text("orderNo"))
        .isEqualTo(no);
    assertRefused(place("quantity", 2), "ended");
    assertThat(place("coupon", "").text("price/amount")).isEqualTo("9.90");
  }

  @Test
  void aKeyThatIsUsedAgainNeverGetsAnOrderAtAnotherTotalThanExpected() {
    http = http.with("Idempotency-Key", "a long and secret key");
    for (Map.Entry<Integer, String> off : Map.of(10, "8.91", 50, "4.95").entrySet()) {
      coupon("{\"percent\": " + off.getKey() + "}").expect(200);
      Reply placed = place("expectedPrice", Map.of("amount", off.getValue(), "currency", "CNY"));
      assertThat(placed.expect(201).text("price/amount")).isEqualTo(off.getValue());
    }
  }

  @Test
  void aPriceAndAnOrderBothHoldToTheCurrencyAndTheTotalThatWereAskedFor() {
    admin
        .put(
            "/api/v1/admin/products/" + productId,
            """
            {"app": "app", "name": {"en": "Pro"}, "prices": {"CNY": "9.90", "USD": "2"},
             "license": {"seats": 1}}""")
        .expect(200);
    coupon("{\"percent\": 50}").expect(200);
    Object[] mixed = {"currency", "CNY", "expectedPrice", Map.of("amount", "1", "currency", "USD")};
    assertThat(place(mixed).outcome()).isEqualTo("409 price_changed");
    assertThat(price(mixed).outcome()).isEqualTo("409 price_changed");
    // This gateway takes only yuan.
    place("currency", "USD").expect(400);
    http = http.with("Idempotency-Key", "a long and secret key");

    Reply placed = place("currency", "cny").expect(201);
    assertThat(placed.text("price/amount")).isEqualTo("4.95");
    assertThat(place().text("orderNo")).isEqualTo(placed.text("orderNo"));
    place("currency", "USD").expect(400);
    assertThat(place("currency", "EUR").expect(400).text("detail")).contains("CNY, USD");
    price("expectedPrice", Map.of("amount", "4.95", "currency", "CNY")).expect(200);
    assertThat(price("expectedPrice", Map.of("amount", "9.90", "currency", "CNY")).outcome())
        .isEqualTo("409 price_changed");
  }

  @Test
  void anotherWayToPayChangesNothingElse() {
    Placed order = order();
    for (String field :
        List.of(
            "quantity",
            "separateCodes",
            "coupon",
            "key",
            "ref",
            "gift",
            "currency",
            "expectedPrice")) {
      Reply refused =
          http.bearer(order.token())
              .post(
                  "/api/v1/orders/" + order.no() + "/payment",
                  Map.of("gateway", "epay", field, "2"));
      assertThat(refused.expect(400).text("detail")).contains(field);
    }
  }

  @Test
  void aPlanThatIsRenewedByHandKeepsOnlyACouponForAllPeriods() {
    admin
        .put(
            "/api/v1/admin/products/" + productId + "-plan",
            """
        {"app": "app", "name": {"en": "Monthly"}, "prices": {"CNY": "9.90"},
         "plan": {"tier": 1, "period": "P1M", "seats": 1}}""")
        .expect(200);
    productId += "-plan";
    coupon("{\"percent\": 100}").expect(200);
    assertThat(price().json().path("notes").toString()).contains("will not renew by itself");
    place().expect(201);
    assertRefused(place(), "first period");
    assertRefused(
        signInByMail(http)
            .post("/api/v1/orders", body("accountId", "me", "email", "other" + email)),
        "first period");

    coupon("{\"percent\": 50, \"periods\": \"all\", \"maxUses\": 1, \"until\": \"2001-01-01\"}")
        .expect(200);

    assertThat(place().expect(201).text("price/amount")).isEqualTo("4.95");
    assertRefused(place("email", email.replace("@", "+friend@")), "ended");
    assertThat(counted("reserved")).isEqualTo("0");
  }

  @Test
  void aSetIsGeneratedOnceAndListedWithItsUses() throws Exception {
    String set = "/api/v1/admin/coupon-sets/" + productId;
    Map<String, Object> asked =
        Map.of("count", 20, "coupon", Map.of("percent", 100, "products", List.of(productId)));
    List<Reply> replies = Machine.race(2, i -> admin.put(set, asked).expect(200));
    String code = replies.get(0).text("codes/0");
    place("coupon", code).expect(201);

    assertThat(replies.get(0).json().path("codes"))
        .hasSize(20)
        .isEqualTo(replies.get(1).json().path("codes"));
    admin.put(set, Map.of("count", 21, "coupon", asked.get("coupon"))).expect(400);
    assertRefused(place("coupon", code), "used up");
    assertThat(admin.get(set + "/codes.csv").body().lines())
        .hasSize(21)
        .filteredOn(line -> line.contains("used_up"))
        .singleElement()
        .asString()
        .contains("?product=" + productId + "&coupon=" + code);
    assertThat(admin.put(set + "/active", Map.of("active", false)).text("active")).isEqualTo("0");
    assertRefused(place("coupon", replies.get(0).text("codes/1")), "withdrawn");

    coupon("{\"amount\": {\"CNY\": \"2\"}, \"perBuyer\": 2, \"until\": \"2999-01-31\"}")
        .expect(200);
    place().expect(201);
    Document page = page(admin, "/console/coupons");
    String name = productId.toUpperCase(Locale.ROOT);
    assertThat(page.select(".coupon").eachText())
        .contains(name + " -¥2.00 Through 2999-01-31 · 2 per buyer 0 Awaiting payment: 1 On");
    assertThat(page.select(".coupon-set").text())
        .contains(name + " 20 × -100% For Pro <b> · Limit: 1 1 0 on");
    String found = page(admin, "/console/coupons?code=" + code).select(".coupon a").attr("href");
    assertThat(page(admin, found).select("[name=products][checked]").val()).isEqualTo(productId);
  }
}
