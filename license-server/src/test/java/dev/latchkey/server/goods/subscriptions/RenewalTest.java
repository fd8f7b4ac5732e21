package dev.latchkey.server.goods.subscriptions;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.goods.licenses.repository.LicenseRepository;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.goods.licenses.rules.LicenseStanding;
import dev.latchkey.server.sales.catalog.Sale;
import dev.latchkey.server.sales.orders.model.AgreementRef;
import dev.latchkey.server.sales.payments.Agreement;
import dev.latchkey.server.sales.payments.GatewayCallQueue;
import dev.latchkey.server.sales.payments.GatewayEvent;
import dev.latchkey.server.sales.payments.GatewayId;
import dev.latchkey.server.sales.payments.NoticeReading;
import dev.latchkey.server.sales.payments.PaymentState;
import dev.latchkey.server.sales.payments.RenewalStatus;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

@QuarkusTest
class RenewalTest extends AgreementTest {
  @Inject LicenseRepository licenses;
  @Inject GatewayCallQueue gatewayCalls;

  private Sale place(String plan) {
    Reply reply =
        stranger()
            .post(
                "/api/v1/orders", Map.of("productId", plan, "email", email, "gateway", "renewing"))
            .expect(201);
    return new Sale(
        reply.text("orderNo"), reply.text("accessToken"), URI.create(reply.text("payUrl")));
  }

  private Sale payUnder(Sale order, String id) {
    PaymentState paid =
        new PaymentState.Paid(id + "-first", PRICE, null, new Agreement(id, day(20)));
    http.get(scripted.pathOf(new NoticeReading.Genuine(order.no(), paid))).expect(200);
    return order;
  }

  private Sale signUp() {
    return payUnder(place(basic), agreement);
  }

  private Reply renew(@Nullable String reference, String id, int number, int until) {
    return tell(
        new GatewayEvent.RenewalPaid(
            reference, new Agreement(id, day(until)), id + "-" + number, PRICE));
  }

  private void awaitCall(String call) {
    eventually().until(() -> scripted.calls.contains(call));
  }

  /** A try that falls due while the last one is still under way only joins it. */
  private void advanceAfterTheCall(Duration by) {
    AgreementRef ref = new AgreementRef(new GatewayId("renewing"), agreement);
    gatewayCalls.run(ref.gateway(), ref.key(), false, () -> true).join();
    world.clock.advance(by);
  }

  @Test
  void renewalsRunToTheGatewaysEndHoweverTheyArrive() throws Exception {
    Sale first = place(basic);
    scripted.states.put(
        first.no(),
        new PaymentState.Paid(
            agreement + "-first", PRICE, null, new Agreement(agreement, day(20))));
    renew(first.no(), agreement, 2, 50).expect(503);
    renew("not ours", agreement, 2, 50).expect(200);
    String code = read(payUnder(first, agreement)).text("licenseKey");
    assertThat(through(email)).isEqualTo(date(20));

    Machine.race(6, i -> renew(null, agreement, 3, 80).expect(200));
    renew(null, agreement, 2, 50).expect(200);
    assertThat(through(email)).isEqualTo(date(80));
    assertThat(awaitMail(email, 3)).hasSize(3);

    renew(null, agreement, 3, 85).expect(200);
    renew(null, agreement, 3, 80).expect(200);
    assertThat(call("activate", code, "pc").claims().get("validThrough").asText())
        .isEqualTo(date(85).toString());
    assertThat(subscriptions(email).text("0/renewsItself")).isEqualTo("true");
    assertThat(balance(email)).isEqualTo("50");
  }

  @Test
  void anArchivedPlanStillRenewsItself() {
    String code = read(signUp()).text("licenseKey");
    admin
        .put("/api/v1/admin/products/" + basic + "/archived", Map.of("archived", true))
        .expect(200);

    renew(null, agreement, 2, 50).expect(200);

    assertThat(call("activate", code, "pc").claims().get("validThrough").asText())
        .isEqualTo(date(50).toString());
    assertThat(subscriptions(email).text("0/renewsItself")).isEqualTo("true");
  }

  @Test
  void aFailedRenewalBringsOneMailAndGraceInsteadOfReminders() {
    String code = read(signUp()).text("licenseKey");
    advanceTo(date(20));
    report(RenewalStatus.ON, day(19), null);
    assertThat(subscriptions(email).text("0/state")).isEqualTo("active");

    report(RenewalStatus.FAILING, day(20), day(30));
    report(RenewalStatus.FAILING, day(20).plusSeconds(1), day(30));
    report(RenewalStatus.ON, day(19), null);
    advanceTo(date(28));
    assertThat(subscriptions(email).text("0/graceThrough")).isEqualTo(date(30).toString());
    call("activate", code, "pc").expect(200);

    renew(null, agreement, 2, 50).expect(200);
    assertThat(subscriptions(email).text("0/renewalFailing")).isEqualTo("false");
    assertThat(through(email)).isEqualTo(date(50));
    assertThat(awaitMail(email, 3))
        .satisfiesExactly(
            mail -> assertThat(mail.text()).contains("renews automatically"),
            mail -> assertThat(mail.text()).contains("did not go through", date(30).toString()),
            mail -> assertThat(mail.text()).contains(date(50).toString()));
  }

  @Test
  void cancellingCountsOnlyOnceTheGatewayAgrees() {
    signUp();
    scripted.answering = false;
    assertThat(change("cancel").outcome()).isEqualTo("502 gateway_silent");
    assertThat(subscriptions(email).text("0/state")).isEqualTo("active");

    scripted.answering = true;
    assertThat(change("cancel").text("state")).isEqualTo("cancelled");
    assertThat(change("resume").text("renewsItself")).isEqualTo("true");
    assertThat(scripted.calls).containsSubsequence("cancel " + agreement, "resume " + agreement);

    report(RenewalStatus.ENDED, day(1), null);
    assertThat(subscriptions(email).text("0/state")).isEqualTo("cancelled");
    change("resume").expect(400);
  }

  @Test
  void aChangeThatOvertakesTheFirstPaymentIsKept() {
    report(RenewalStatus.CANCELLED, start, null);
    signUp();
    assertThat(subscriptions(email).text("0/state")).isEqualTo("cancelled");
  }

  @Test
  void aFullRefundEndsTheAgreementHoweverLongThatTakes() {
    Sale first = signUp();
    scripted.answering = false;
    refund(first, Map.of("reason", "asked"));
    awaitCall("end " + agreement + " refused");

    advanceAfterTheCall(Duration.ofHours(2));
    eventually()
        .until(
            () ->
                admin
                    .get("/api/v1/admin/notices?orderNo=" + first.no())
                    .body()
                    .contains("still_charging"));
    scripted.answering = true;
    advanceAfterTheCall(Duration.ofHours(2));
    awaitCall("end " + agreement);
  }

  @Test
  void aRefundOfAnEarlierPeriodLeavesTheAgreement() {
    Sale first = signUp();
    advanceTo(date(20));
    renew(null, agreement, 2, 50).expect(200);
    refund(first, Map.of("reason", "asked"));
    assertThat(through(email)).isEqualTo(date(50));
    assertThat(subscriptions(email).text("0/renewsItself")).isEqualTo("true");
  }

  @Test
  void aRevocationEndsTheAgreement() {
    signUp();
    admin
        .post(
            "/api/v1/admin/licenses/" + subscriptions(email).text("0/licenseId") + "/revoke", "{}")
        .expect(200);
    awaitCall("end " + agreement);
  }

  @Test
  void aRevocationThatACrashCutShortStillEndsTheAgreement() {
    signUp();
    License license = licenses.get(new LicenseId(subscriptions(email).text("0/licenseId")));

    // All that the server had done when it died.
    licenses.trySave(license, license.with(license.standing().in(LicenseStanding.State.REVOKED)));

    awaitCall("end " + agreement);
  }

  @Test
  void onlyTheNewestAgreementGoesOn() {
    String second = agreement + "-second";
    String newer = agreement + "-newer";
    payUnder(signUp(), second);
    awaitCall("end " + second);
    renew(null, second, 2, 25).expect(200);
    assertThat(subscriptions(email).text("0/renewsItself")).isEqualTo("true");

    payUnder(place(premium), newer);
    awaitCall("end " + agreement);
    renew(null, agreement, 2, 50).expect(200);
    assertThat(subscriptions(email).text("0/renewsItself")).isEqualTo("true");

    subscribe(premium, email);
    awaitCall("end " + newer);
    assertThat(subscriptions(email).text("0/renewsItself")).isEqualTo("false");
    assertThat(subscriptions(email).text("0/state")).isEqualTo("active");
  }
}
