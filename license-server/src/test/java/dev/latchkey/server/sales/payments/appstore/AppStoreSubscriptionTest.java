package dev.latchkey.server.sales.payments.appstore;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@QuarkusTest
class AppStoreSubscriptionTest extends AppStoreTest {
  @Test
  void renewalsAndExtensionsCountOnceInAnyOrder() {
    ObjectNode first = apple.subscription("a.basic", token);
    ObjectNode second = apple.renewal(first);
    ObjectNode third = apple.renewal(second);
    tell("SUBSCRIBED", first);
    assertThrough(first);

    tell("DID_RENEW", third);
    tell("DID_RENEW", second);
    tell("DID_RENEW", third);
    awaitOutcome(claim(first).expect(200).text("licenseKey"), "200");
    assertThrough(third);

    ObjectNode extended =
        third.deepCopy().put("expiresDate", end(third).plus(Duration.ofDays(7)).toEpochMilli());
    tell("RENEWAL_EXTENDED", extended);
    tell("DID_RENEW", third);
    assertThrough(extended);
  }

  @Test
  void aRenewalWithoutATokenFollowsItsSubscription() {
    ObjectNode first = apple.subscription("a.basic", null);
    claim(first).expect(200);
    ObjectNode second = apple.renewal(first);

    claim(newAccount(), AppStoreStandIn.sign(second)).expect(403);
    tell("DID_RENEW", second);

    assertThrough(second);
  }

  @Test
  void theLaterWordOnRenewingCountsAndOnlyAppleHasOne() {
    ObjectNode plan = apple.subscription("a.basic", token);
    claim(plan).expect(200);
    admin.post(subscriptions() + "/" + shown("id") + "/cancel", "{}").expect(400);
    ObjectNode off =
        apple.notice("DID_CHANGE_RENEWAL_STATUS", plan, apple.renewalInfo(plan, false));

    send(off).expect(200);
    assertThat(shown("state")).isEqualTo("cancelled");

    world.clock.advance(Duration.ofSeconds(1));
    send(apple.notice("DID_CHANGE_RENEWAL_STATUS", plan, apple.renewalInfo(plan, true)))
        .expect(200);
    send(off).expect(200);
    assertThat(shown("state")).isEqualTo("active");
  }

  @Test
  void aFailedRenewalKeepsTheLicenseThroughApplesGraceAndNoLonger() {
    ObjectNode plan = apple.subscription("a.basic", token);
    String code = claim(plan).expect(200).text("licenseKey");
    ObjectNode retrying =
        apple
            .renewalInfo(plan, true)
            .put("isInBillingRetryPeriod", true)
            .put("gracePeriodExpiresDate", end(plan).plus(Duration.ofDays(16)).toEpochMilli());

    world.clock.advance(Duration.ofDays(30));
    send(apple.notice("DID_FAIL_TO_RENEW", plan, retrying).put("subtype", "GRACE_PERIOD"))
        .expect(200);
    world.clock.advance(Duration.ofDays(14));
    awaitOutcome(code, "200");
    assertThat(shown("state")).isEqualTo("grace");

    world.clock.advance(Duration.ofDays(4));
    send(apple.notice("GRACE_PERIOD_EXPIRED", plan, retrying)).expect(200);
    awaitOutcome(code, "403 license_expired");

    ObjectNode recovered =
        apple
            .renewal(plan)
            .put("expiresDate", world.clock.instant().plus(Duration.ofDays(30)).toEpochMilli());
    send(apple.notice("DID_RENEW", recovered).put("subtype", "BILLING_RECOVERY")).expect(200);
    awaitOutcome(code, "200");
    assertThrough(recovered);
  }

  @Test
  void anExpiredSubscriptionEndsAndAnOldTransactionDoesNotReviveIt() {
    ObjectNode plan = apple.subscription("a.basic", token);
    String code = claim(plan).expect(200).text("licenseKey");

    world.clock.advance(Duration.ofDays(32));
    send(apple.notice("EXPIRED", plan, apple.renewalInfo(plan, false))).expect(200);
    claim(plan).expect(200);

    assertThat(shown("state")).isEqualTo("ended");
    awaitOutcome(code, "403 license_expired");
  }

  @Test
  void anUpgradeAppliesAtOnceAndEndsWhenAppleSays() {
    ObjectNode basic = apple.subscription("a.basic", token);
    claim(basic).expect(200);
    world.clock.advance(Duration.ofDays(10));
    ObjectNode premium =
        apple
            .subscription("a.premium", token)
            .set("originalTransactionId", basic.get("transactionId"));

    send(apple.notice("DID_CHANGE_RENEWAL_PREF", premium).put("subtype", "UPGRADE")).expect(200);

    assertThrough(premium);
    assertThat(shown("tier")).isEqualTo("2");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anUpgradeUnderAnotherAccountEndsTheFirstOnesTime(boolean inOrder) {
    ObjectNode basic = apple.subscription("a.basic", token);
    if (inOrder) {
      claim(basic).expect(200);
    }
    world.clock.advance(Duration.ofDays(10));
    String other = newAccount();
    ObjectNode premium =
        apple
            .subscription("a.premium", tokenOf(other))
            .set("originalTransactionId", basic.get("transactionId"));

    tell("DID_CHANGE_RENEWAL_PREF", premium);
    if (inOrder) {
      assertThat(shown("state")).isEqualTo("ended");
    }
    claim(basic).expect(200);

    assertThat(shown("state")).isEqualTo("ended");
    awaitOutcome(claim(other, AppStoreStandIn.sign(premium)).text("licenseKey"), "200");
  }

  @Test
  void aRefundTakesBackOnlyItsOwnPeriod() {
    ObjectNode first = apple.subscription("a.basic", token);
    String code = claim(first).expect(200).text("licenseKey");
    world.clock.advance(Duration.ofDays(30));
    ObjectNode second = apple.renewal(first);
    tell("DID_RENEW", second);
    world.clock.advance(Duration.ofDays(5));

    tell("REFUND", apple.refunded(first));
    assertThrough(second);
    awaitOutcome(code, "200");

    tell("REFUND", apple.refunded(second));
    eventually().until(() -> call("activate", code, "pc").status() == 403);
  }

  @Test
  void aSeatOnALicenseMayPayForAPlanButItsCodeGoesToTheOwner() {
    Reply order = claimAsSeatOf(buy(), apple.subscription("a.basic", null));

    assertThat(order.text("licenseKey")).isEmpty();
    assertThat(order.text("codeMailed")).isEqualTo("true");
    assertThat(awaitMail(email, 2).get(1).text()).containsPattern("[0-9A-Z]{4}(-[0-9A-Z]{4}){3}");
  }

  @Test
  void theOwnerGetsTheCodeOnceEvenIfTheSeatsAccountHasNoAddress() {
    String issued = issue("{\"seats\": 1}");
    ObjectNode plan = apple.subscription("a.basic", null);

    assertThat(claimAsSeatOf(issued, plan).text("codeMailed")).isEqualTo("true");
    Reply again = claimAsSeatOf(issued, plan);

    assertThat(again.text("codeMailed")).isEqualTo("true");
    assertThat(again.text("licenseKey")).isEmpty();
    assertThat(awaitMail(email, 1).get(0).text()).containsPattern("[0-9A-Z]{4}(-[0-9A-Z]{4}){3}");
    assertThat(admin.get("/api/v1/admin/orders/" + again.text("orderNo")).json().path("mails"))
        .hasSize(1);
  }

  @Test
  void noMailIsPromisedWhereNobodyHasAnAddress() {
    ObjectNode plan = apple.subscription("a.basic", token);
    String code = claim(plan).expect(200).text("licenseKey");

    assertThat(claimAsSeatOf(code, apple.renewal(plan)).text("codeMailed")).isEmpty();

    admin.post("/api/v1/admin/licenses/" + shown("licenseId") + "/replace", "{}").expect(200);
    assertThat(claim(plan).expect(200).text("codeMailed")).isEmpty();
  }

  @Test
  void aLicenseThatASeatBuysDoesNotLeadToTheTeamsAccount() {
    String team = issue("{\"seats\": 1}");
    String own = claimAsSeatOf(team, apple.purchase("a.pro", null)).text("licenseKey");

    assertThat(seatOn(own, "pc", http).get(wallet("me")).text("accountId"))
        .isNotEqualTo(seatOn(team, "pc", http).get(wallet("me")).text("accountId"));
  }

  private Reply claimAsSeatOf(String code, ObjectNode transaction) {
    return seatOn(code, "pc", http)
        .post(
            store("me") + "/transactions",
            Map.of("signedTransaction", AppStoreStandIn.sign(transaction)))
        .expect(200);
  }

  private String subscriptions() {
    return "/api/v1/accounts/" + account + "/subscriptions";
  }

  private String shown(String field) {
    return admin.get(subscriptions()).expect(200).text("0/" + field);
  }

  private void assertThrough(ObjectNode period) {
    String day = LocalDate.ofInstant(end(period), ZoneId.of("Asia/Shanghai")).toString();
    eventually().untilAsserted(() -> assertThat(shown("through")).isEqualTo(day));
  }

  private static Instant end(ObjectNode period) {
    return Instant.ofEpochMilli(period.get("expiresDate").asLong());
  }
}
