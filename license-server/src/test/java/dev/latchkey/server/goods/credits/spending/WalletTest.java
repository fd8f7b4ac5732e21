package dev.latchkey.server.goods.credits.spending;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.latchkey.server.harness.CreditTest;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@QuarkusTest
class WalletTest extends CreditTest {
  @Test
  void aPackIsGrantedOnceWithItsBonusHoweverOftenItIsReported() throws Exception {
    Placed order = buyFor(http, account, pack(100, 10));
    Machine.race(10, i -> http.get(gateway.noticeUrl(order.no())));

    assertThat(read(order).json().has("licenseKey")).isFalse();
    assertThat(story(account)).containsExactly("purchase 100", "bonus 10");
    assertThat(ledger(account).get(0).path("source").asText()).isEqualTo(order.no());
    assertThat(awaitMail(email, 1))
        .singleElement()
        .satisfies(mail -> assertThat(mail.text()).contains("100", "10 bonus", order.no()));
  }

  @Test
  void twoHundredConcurrentSpendsOnAHundredGiveAHundredSuccesses() throws Exception {
    buyCredits(100);

    List<String> outcomes = Machine.race(200, i -> spend(1).outcome());

    assertThat(outcomes).filteredOn("200"::equals).hasSize(100);
    assertThat(outcomes).filteredOn("402 credits_insufficient"::equals).hasSize(100);
    assertThat(balance(account)).isZero();
    assertThat(ledger(account)).hasSize(101);
    assertThat(ledgerSum(account)).isZero();
  }

  @Test
  void aKeyWorksOnceAndForOneRequestAlsoAfterItsEntryHasLeftTheWallet() throws Exception {
    buyCredits(10);
    Http once = keyed(admin);
    String spend = wallet(account) + "/spend";

    assertThat(Machine.race(20, i -> once.post(spend, "{\"amount\": 3}").text("balance")))
        .containsOnly("7");
    spend(1).expect(200);
    assertThat(ledgerSum(account)).isEqualTo(6);

    assertThat(once.post(spend, "{\"amount\": 3, \"late\": true}").text("balance")).isEqualTo("7");
    assertThat(once.post(spend, "{\"amount\": 4}").outcome()).isEqualTo("409 key_reused");
    assertThat(once.post(wallet(account) + "/holds", "{\"amount\": 3}").outcome())
        .isEqualTo("409 key_reused");
    assertThat(admin.post(spend, "{\"amount\": 1}").text("detail")).contains("Idempotency-Key");
    assertThat(balance(account)).isEqualTo(6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "-1", "1.5", "1000000001", "99999999999999999999", "null", "\"x\""})
  void anAmountThatIsNoWholeNumberInRangeIsRefused(String amount) {
    Reply reply = keyed(admin).post(wallet(account) + "/spend", "{\"amount\": " + amount + "}");

    assertThat(reply.outcome()).isEqualTo("400 invalid_request");
    assertThat(reply.text("detail")).contains("amount");
  }

  @Test
  void failedWorkCostsNothingAndAnAbandonedHoldFreesItself() {
    buyCredits(10);
    String failed = hold(6);
    assertThat(spend(5).outcome()).isEqualTo("402 credits_insufficient");
    assertThat(admin.post(wallet(account) + "/check", "{\"amount\": 5}").text("allowed"))
        .isEqualTo("false");
    assertThat(endHold(failed, "release", "{}").text("available")).isEqualTo("10");
    assertThat(endHold(failed, "commit", "{}").outcome()).isEqualTo("409 hold_ended");
    assertThat(endHold("nothing", "commit", "{}").outcome()).isEqualTo("404 hold_unknown");

    String cheaper = hold(6);
    assertThat(endHold(cheaper, "commit", "{\"amount\": 7}").status()).isEqualTo(400);
    assertThat(endHold(cheaper, "commit", "{\"amount\": 4}").text("charged")).isEqualTo("4");

    String abandoned = hold(6);
    world.clock.advance(Duration.ofMinutes(15));
    assertThat(endHold(abandoned, "commit", "{}").outcome()).isEqualTo("409 hold_ended");
    assertThat(admin.get(wallet(account)).text("available")).isEqualTo("6");
    assertThat(story(account)).containsExactly("purchase 10", "use -4");
  }

  @Test
  void freeCreditsGoFirstUnlessTheVendorSaysOtherwiseAndLapseOnMondayInTheirZone() {
    rules("{\"freePerWeek\": 2}");
    nextWeek();
    buyCredits(5);
    spend(1).expect(200);
    Reply first = admin.get(wallet(account));
    assertThat(first.text("free") + "+" + first.text("purchased")).isEqualTo("1+5");
    ZonedDateTime renewal =
        Instant.parse(first.text("freeRenewsAt")).atZone(ZoneId.of("Asia/Shanghai"));
    assertThat(renewal.getDayOfWeek() + " " + renewal.toLocalTime()).isEqualTo("MONDAY 00:00");

    rules("{\"freePerWeek\": 2, \"order\": [\"purchased\", \"plan\", \"free\"]}");
    nextWeek();
    spend(1).expect(200);
    Reply second = admin.get(wallet(account));
    assertThat(second.text("free") + "+" + second.text("purchased")).isEqualTo("2+4");
    assertThat(story(account)).endsWith("expiry -1", "allowance 2", "use -1");

    JsonNode trend =
        admin
            .get("/api/v1/admin/accounts/" + account + "/wallets/" + unit + "/trend")
            .json()
            .path("balances");
    assertThat(Stream.of(0, 21, 22, 28, 29).map(day -> trend.get(day).asLong()))
        .containsExactly(0L, 2L, 6L, 6L, 6L);
  }

  @Test
  void anIdleWalletsCreditsLapseInTheLedgerToo() {
    rules("{\"freePerWeek\": 2}");
    assertThat(balance(account)).isEqualTo(2);

    world.clock.advance(Duration.ofDays(7));

    eventually()
        .untilAsserted(
            () -> assertThat(story(account)).containsExactly("allowance 2", "expiry -2"));
  }

  @Test
  void giftsComeOnceAndOnlyToThoseWhoSignUpWhileTheyAreOffered() {
    world.clock.advance(Duration.ofSeconds(1));
    rules("{\"signUpGift\": 5, \"firstPurchaseGift\": 3}");
    assertThat(balance(account)).isZero();

    account = newAccount();
    spend(5).expect(200);
    buyCredits(10);
    buyCredits(10);

    assertThat(story(account))
        .containsExactly("bonus 5", "use -5", "purchase 10", "bonus 3", "purchase 10");
  }

  @Test
  void aRefundTakesBackItsShareOfWhatIsUnspentAndHeldCreditsWhenTheyReturn() {
    Placed order = buyCredits(100);
    buyCredits(7);
    spend(30).expect(200);
    refund(order, "{\"amount\": \"2.50\", \"reason\": \"part\"}");
    assertThat(balance(account)).isEqualTo(52);

    String held = hold(20);
    refund(order, "{\"reason\": \"rest\"}");
    endHold(held, "release", "{}").expect(200);

    assertThat(story(account))
        .containsExactly(
            "purchase 100", "purchase 7", "use -30", "refund -25", "refund -25", "refund -20");
    assertThat(balance(account)).isEqualTo(7);
  }

  @Test
  void aLateUseTakesWhatThereIsAndLogsTheRest() {
    buyCredits(2);

    Reply late = keyed(admin).post(wallet(account) + "/spend", "{\"amount\": 5, \"late\": true}");

    assertThat(late.text("charged") + " " + late.text("balance")).isEqualTo("2 0");
    assertThat(ledger(account).get(1).path("cost").asInt()).isEqualTo(5);
  }

  @Test
  void theWhitelistAndMeteringOffCostNothingButAreLogged() {
    Staff support = staff("support");
    String reason = "tester (" + unit + ")";
    support
        .http()
        .post("/api/v1/admin/whitelist", Map.of("account", account, "reason", reason))
        .expect(200);
    assertThat(spend(5).text("charged")).isEqualTo("0");
    assertThat(endHold(hold(9), "commit", "{}").text("charged")).isEqualTo("0");
    JsonNode listed =
        admin.get("/api/v1/admin/whitelist?query=(" + unit.toUpperCase(Locale.ROOT)).json();
    assertThat(listed.findValuesAsText("id")).containsExactly(account);
    assertThat(listed.at("/0/whitelisted/by").asText()).isEqualTo(support.email());

    admin.send("DELETE", "/api/v1/admin/whitelist/" + account, "application/json", "").expect(204);
    spend(5).expect(402);
    rules("{\"metered\": false}");
    spend(4).expect(200);

    assertThat(story(account)).containsExactly("use 0", "use 0", "use 0");
    assertThat(ledger(account))
        .extracting(entry -> entry.path("cost").asInt())
        .containsExactly(5, 9, 4);
  }

  @Test
  void staffAdjustWithAReasonThatTheOwnerDoesNotSee() {
    String adjust = "/api/v1/admin/accounts/" + account + "/wallets/" + unit + "/adjust";
    Http once = keyed(admin);
    once.post(adjust, "{\"amount\": 8, \"reason\": \"outage\"}").expect(200);
    once.post(adjust, "{\"amount\": 8, \"reason\": \"outage\"}").expect(200);
    keyed(admin).post(adjust, "{\"amount\": -3, \"reason\": \"too many\"}").expect(200);

    keyed(admin).post(adjust, "{\"amount\": -6, \"reason\": \"below zero\"}").expect(402);
    keyed(admin).post(adjust, "{\"amount\": 1}").expect(400);
    assertThat(story(account)).containsExactly("manual 8", "manual -3");
    assertThat(ledger(account).get(0).path("reason").asText()).isEqualTo("outage");
    String own = "/api/v1/accounts/" + account + "/ledger";
    assertThat(admin.get(own + "?kind=manual").body())
        .contains("manual")
        .doesNotContain("outage", "ADMIN_TOKEN");
    assertThat(admin.get(own + "?kind=use").json().path("entries")).isEmpty();
    assertThat(admin.get(own + "?to=2020-01-01").json().path("entries")).isEmpty();
  }
}
