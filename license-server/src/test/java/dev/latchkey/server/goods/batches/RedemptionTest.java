package dev.latchkey.server.goods.batches;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.server.harness.TestWorld;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.model.WorkSchedule;
import dev.latchkey.server.sales.vouchers.VoucherRepository;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;

@QuarkusTest
class RedemptionTest extends ResellerTest {
  @Inject VoucherRepository vouchers;

  @Test
  void creditsArriveOnceWithNoIncomeAndCanBeTakenBack() {
    Issued batch = issue(pack(100, 0), 2);
    String key = batch.keys().get(0);
    Http buyer = signInByMail(http);
    String own = accountOf(buyer);

    Reply first = redeem(buyer, key.toLowerCase(Locale.ROOT)).expect(200);

    assertThat(redeem(buyer, key).body()).isEqualTo(first.body());
    assertThat(redeemFor(account, key).outcome()).isEqualTo("409 code_used");
    assertThat(balance(own)).isEqualTo(100);
    Reply order = admin.get("/api/v1/admin/orders/" + first.text("orderNo")).expect(200);
    assertThat(order.text("order/gateway") + " " + order.text("order/price/amount"))
        .isEqualTo("redeemed 0.00");
    assertThat(admin.post("/api/v1/admin/search", Map.of("query", key)).text("hits/0/id"))
        .isEqualTo(first.text("orderNo"));
    assertThat(page(admin, "/console/customer?focus=" + first.text("orderNo")).select(".order"))
        .hasSize(1);
    assertThat(revokeUnused(batch)).isEqualTo(1);

    admin.post(batch.route() + "/revoke", Map.of("number", 1, "reason", "stolen")).expect(200);

    assertThat(balance(own)).isZero();
    assertThat(counts(batch)).isEqualTo("0 0 2");
    assertThat(batch.keys())
        .extracting(each -> redeem(buyer, each).text("code"))
        .containsOnly("license_revoked");
  }

  @Test
  void ofRacingRedeemersAndARevocationOneWins() throws Exception {
    String pack = pack(10, 0);
    String rival = newAccount();
    int redeemed = 0;
    for (int round = 0; round < 4; round++) {
      Issued batch = issue(pack, 1);
      String key = batch.keys().get(0);
      boolean revoking = round > 0;

      List<Boolean> won =
          Machine.race(
              3,
              i ->
                  i < 2
                      ? redeemFor(i == 0 ? account : rival, key).status() == 200
                      : revoking && revokeUnused(batch) == 1);

      assertThat(won).containsOnlyOnce(true);
      redeemed += won.get(2) ? 0 : 1;
    }
    assertThat(balance(account) + balance(rival)).isEqualTo(10L * redeemed);
  }

  @Test
  void aCodeThatWasUsedUpJustBeforeACrashIsStillDelivered() {
    Issued batch = issue(pack(10, 0), 2);
    redeemFor(account, batch.keys().get(0)).expect(200);

    vouchers.redeem(
        batch.id() + "-2", requireNonNull(vouchers.get(batch.id() + "-1").redemption()));

    OrderNo order = vouchers.get(batch.id() + "-2").orderNo();
    eventually().until(() -> admin.get("/api/v1/admin/orders/" + order.value()).status() == 200);
    world.clock.advance(WorkSchedule.DELIVERY_LEASE.plusSeconds(1));
    eventually().until(() -> balance(account) == 20);
    assertThat(revokeUnused(batch)).isZero();
  }

  @Test
  void aPlanGivesACodeAndOneThatCannotBeGrantedStaysUnused() {
    Issued batch = issue(productOf("plan", Map.of("period", "P1Y", "seats", 1)), 5);
    Http buyer = signInByMail(http);
    Reply typedIntoTheApp = call("activate", batch.keys().get(0), "pc");
    assertThat(typedIntoTheApp.outcome()).isEqualTo("409 code_to_redeem");
    assertThat(typedIntoTheApp.text("detail")).contains(TestWorld.PUBLIC_URL + "redeem");
    assertThat(typedIntoTheApp.text("token")).isNotEmpty();

    List<Reply> replies = batch.keys().stream().map(key -> redeem(buyer, key)).toList();

    String code = replies.get(0).expect(200).text("licenseKey");
    call("activate", code, "pc").expect(200);
    assertThat(replies.get(1).text("licenseKey")).isEqualTo(code);
    assertThat(replies.get(4).outcome()).isEqualTo("400 invalid_request");
    long granted = replies.stream().filter(reply -> reply.status() == 200).count();
    assertThat(counts(batch)).isEqualTo((5 - granted) + " " + granted + " 0");
    assertThat(redeem(seatOn(code, "pc", http), batch.keys().get(0)).text("code"))
        .isEqualTo("code_used");
  }

  @Test
  void aChangeNeedsALicenseThatQualifiesAndGoesToThatOneOnly() {
    Issued batch = issue(productOf("change", Map.of("of", List.of(productId), "seats", 2)), 1);
    String key = batch.keys().get(0);
    Issued owned = issue(productId, 2);
    String seats = "/api/v1/admin/licenses/" + owned.id() + "-1";

    assertThat(redeemFor(account, key).outcome()).isEqualTo("409 change_not_applicable");
    assertThat(change(key, issue("{\"seats\": 1}")).outcome())
        .isEqualTo("409 change_not_applicable");
    assertThat(counts(batch)).isEqualTo("1 0 0");
    change(key, owned.keys().get(0)).expect(200);
    change(key, owned.keys().get(0)).expect(200);

    assertThat(change(key, owned.keys().get(1)).outcome()).isEqualTo("409 code_used");
    assertThat(admin.get(seats).text("seats")).isEqualTo("3");
    assertThat(counts(owned)).isEqualTo("1 1 0");
    admin.post(batch.route() + "/revoke", Map.of("number", 1, "reason", "stolen")).expect(200);
    assertThat(admin.get(seats).text("seats")).isEqualTo("1");
  }

  @Test
  void aCodeThatIsPricedPerSeatDoesNotRenewATeam() {
    String team = product("{\"seats\": 5, \"term\": \"P1Y\"}");
    Issued batch =
        issue(productOf("change", Map.of("of", List.of(team), "term", "P1Y", "perSeat", true)), 1);

    assertThat(change(batch.keys().get(0), issue(team, 1).keys().get(0)).text("detail"))
        .contains("covers one seat");
    assertThat(counts(batch)).isEqualTo("1 0 0");
  }

  @Test
  void wrongCodesCountAsGuessesAndThenARightOneTellsNothing() {
    String key = issue(pack(10, 0), 1).keys().get(0);
    Random random = new Random(7);
    List<Integer> statuses =
        Stream.generate(() -> ActivationCode.generate(null, random).text())
            .limit(11)
            .map(guess -> http.submit("/redeem", Map.of("key", guess)).status())
            .toList();

    assertThat(statuses).startsWith(404).endsWith(429);
    assertThat(http.submit("/redeem", Map.of("key", key)).status()).isEqualTo(429);
    assertThat(call("activate", key, "pc").status()).isEqualTo(429);
  }

  @Test
  void aClaimNeedsAProvedAddressHappensOnceAndCutsTheResellerOff() {
    String buyerAddress = email;
    String shop = reseller();
    Issued batch = issue(productId, 2);
    String key = batch.keys().get(0);
    email = shop;
    Http resellerByMail = signInByMail(seatOn(key, "pc", http));
    Http resellerInApp = seatOn(key, "pc", http);
    String resellersAccount = accountOf(resellerByMail);
    assertThat(accountOf(resellerInApp)).isEqualTo(resellersAccount);
    assertThat(redeem(resellerInApp, key).outcome()).isEqualTo("403 address_unproven");
    email = buyerAddress;
    Http buyer = signInByMail(http);

    assertThat(redeem(buyer, key).expect(200).text("kind")).isEqualTo("license");

    redeem(buyer, key).expect(200);
    assertThat(redeem(resellerByMail, key).outcome()).isEqualTo("409 code_used");
    assertThat(admin.get("/api/v1/admin/licenses?email=" + email).body().lines())
        .containsExactly(key);
    assertThat(admin.get("/api/v1/admin/licenses?email=" + shop).body().lines())
        .containsExactly(batch.keys().get(1));
    assertThat(resellerInApp.get(wallet("me")).status()).isEqualTo(401);
    assertThat(accountOf(seatOn(key, "pc", http))).isNotIn(resellersAccount, accountOf(buyer));
  }

  @Test
  void severalCodesOrANameMakeABatchClaimable() {
    Issued unnamed =
        issued(
            admin.post(
                "/api/v1/admin/licenses",
                Map.of("productId", productId, "email", reseller(), "count", 2)));
    Http buyer = signInByMail(http);

    redeem(buyer, unnamed.keys().get(0)).expect(200);
    redeem(buyer, issue(productId, 1).keys().get(0)).expect(200);

    assertThat(admin.post(unnamed.route() + "/revoke-unused", "").expect(200).text("revoked"))
        .isEqualTo("1");
  }

  @Test
  void aColleagueCannotClaimWhatWasBoughtOrIssuedToItsOwner() {
    Map<String, Object> kept = batchOf(productId, 2);
    kept.put("claimable", false);
    Issued team = issued(admin.post("/api/v1/admin/licenses", kept));
    List<String> codes = List.of(buy(), issue("{\"seats\": 5}"), team.keys().get(0));
    email = "colleague-" + email;
    Http colleague = signInByMail(http);

    assertThat(codes)
        .extracting(code -> redeem(colleague, code).outcome())
        .containsOnly("403 forbidden");

    admin.post(team.route() + "/claimable", Map.of("claimable", true)).expect(200);
    redeem(colleague, team.keys().get(0)).expect(200);
  }

  @Test
  void thePageKeepsTheCodeThroughSigningInAndAnOldTabUsesItsOwn() {
    String license = issue(productId, 2).keys().get(0);
    Issued renewals = issue(productOf("change", Map.of("of", List.of(productId), "seats", 1)), 1);
    Visit browser = new Visit();

    browser.send(browser.open(), "enter", Map.of("key", " " + license));
    assertThat(
            browser.send(browser.open(), "ask-email", Map.of("email", "nobody")).select(".error"))
        .hasSize(1);
    browser.send(browser.open(), "ask-email", Map.of("email", email));
    assertThat(browser.send(browser.open(), "ask-code", Map.of("code", "1")).select(".error"))
        .hasSize(1);
    Document oldTab = browser.send(browser.open(), "ask-code", Map.of("code", mailedCode()));
    Document askLicense =
        browser.send(
            browser.send(oldTab, "cancel", Map.of()),
            "enter",
            Map.of("key", renewals.keys().get(0)));
    assertThat(
            browser
                .send(askLicense, "ask-license", Map.of("license", "ABCD-EFGH-JKMN-PQRS"))
                .select(".error, #ask-license"))
        .hasSize(2);
    Document newTab = browser.send(askLicense, "ask-license", Map.of("license", license));

    assertThat(newTab.select(".note").text()).contains("2");
    assertThat(browser.send(oldTab, "confirm", Map.of("csrf", "forged")).select("#done")).isEmpty();
    assertThat(browser.send(oldTab, "confirm", Map.of()).select("#done").text()).contains(email);
    assertThat(counts(renewals)).isEqualTo("1 0 0");
    assertThat(browser.send(newTab, "confirm", Map.of()).select("#done")).hasSize(1);
    assertThat(counts(renewals)).isEqualTo("0 1 0");
    assertThat(page(browser.http()).text()).contains(license);
  }

  private Reply redeemFor(String accountId, String key) {
    return admin.post("/api/v1/redeem", Map.of("key", key, "accountId", accountId));
  }

  private Reply change(String key, String license) {
    return admin.post(
        "/api/v1/redeem", Map.of("key", key, "license", license, "accountId", account));
  }

  /** A browser without script, which keeps its cookies. */
  private final class Visit {
    private final Map<String, String> cookies = new HashMap<>();

    Http http() {
      return http.with("Cookie", String.join("; ", cookies.values()));
    }

    Document open() {
      return page(http(), "/redeem");
    }

    Document send(Document page, String formId, Map<String, String> typed) {
      Element form = page.expectFirst("form#" + formId);
      Map<String, String> fields = new HashMap<>();
      form.select("input").forEach(input -> fields.put(input.attr("name"), input.val()));
      fields.putAll(typed);
      Reply reply = http().submit(form.attr("action").substring("/shop".length()), fields);
      for (String set : reply.headers().allValues("Set-Cookie")) {
        cookies.put(set.split("=", 2)[0], set.split(";", 2)[0]);
      }
      if (reply.status() != 303) {
        return Jsoup.parse(reply.body());
      }
      assertThat(reply.header("Location")).isEqualTo("/shop/redeem");
      return open();
    }
  }
}
