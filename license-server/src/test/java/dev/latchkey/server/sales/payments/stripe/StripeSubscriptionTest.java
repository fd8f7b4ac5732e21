package dev.latchkey.server.sales.payments.stripe;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.server.harness.StandInServer.Mood;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A monthly plan that Stripe renews. */
@QuarkusTest
class StripeSubscriptionTest extends ServerTest {
  @Inject OrderRepository orders;

  private StripeStandIn stripe;
  private StripeBooks books;

  private String no;
  private String code;
  private String plans;

  @BeforeEach
  void subscribe() throws IOException {
    stripe = new StripeStandIn(world.clock);
    books = stripe.books;
    admin.put("/api/v1/admin/settings/stripe", stripe.settings()).expect(200);
    String plan = productId + "-plan";
    admin
        .put(
            "/api/v1/admin/products/" + plan,
            """
            {"app": "app", "name": {"en": "Monthly"}, "prices": {"USD": "9.90"},
             "plan": {"tier": 1, "period": "P1M", "seats": 1, "grace": "P3D"}}""")
        .expect(200);
    Reply placed = place(email);
    no = placed.text("orderNo");

    books.pay(no);
    tell("invoice.paid", books.firstInvoice(no));
    code = http.bearer(placed.text("accessToken")).get("/api/v1/orders/" + no).text("licenseKey");
    plans = plansOf(email);
  }

  @AfterEach
  void switchOff() {
    admin.put("/api/v1/admin/settings/stripe", "{}");
    stripe.close();
  }

  @Test
  void aCouponCoversTheFirstPeriodOrAllOfThem() {
    for (String periods : List.of("first", "all")) {
      String coupon = productId + periods;
      String buyer = periods + email;
      admin
          .put(
              "/api/v1/admin/coupons/" + coupon,
              Map.of("percent", 50, "maxUses", 1, "periods", periods))
          .expect(200);
      String first = placeWith(coupon, buyer).expect(201).text("orderNo");
      books.pay(first);
      tell("invoice.paid", books.firstInvoice(first));
      tell("invoice.paid", books.renew(first));

      Order renewal = orders.get(new OrderNo(renewalOf(buyer, first)));
      assertThat(books.firstInvoice(first).path("amount_paid").asLong()).isEqualTo(495);
      assertThat(renewal.price().decimal()).isEqualTo(periods.equals("all") ? "4.95" : "9.90");
      assertThat(renewal.pricing().listPrice().decimal()).isEqualTo("9.90");
      assertThat(renewal.details().coupon() != null).isEqualTo(periods.equals("all"));
      assertThat(renewal.details().ref()).isEqualTo("blog");
      assertThat(admin.get("/api/v1/admin/coupons/" + coupon).text("uses")).isEqualTo("1");
    }
  }

  @Test
  void anOrderThatGivesUpItsCouponIsClosedAtOnce() {
    admin
        .put("/api/v1/admin/coupons/" + productId, Map.of("percent", 50, "perBuyer", 1))
        .expect(200);
    email = "owner" + email;
    String strangers = placeWith(productId, email).expect(201).text("orderNo");
    http = signInByMail(http);

    placeWith(productId, email).expect(201);

    assertThat(books.session(strangers).path("status").asText()).isEqualTo("expired");
  }

  @Test
  void aPaymentThatNeverStartedDoesNotHoldItsBuyersCoupon() {
    admin
        .put("/api/v1/admin/coupons/" + productId, Map.of("percent", 50, "maxUses", 1))
        .expect(200);
    stripe.server.be(Mood.GARBLED);
    placeWith(productId, "new" + email).expect(502);
    stripe.server.be(Mood.NORMAL);

    placeWith(productId, "new" + email).expect(201);
  }

  @Test
  void aTotalBelowTheMinimumIsRefusedWithTheMinimum() {
    admin
        .put("/api/v1/admin/coupons/" + productId, Map.of("amount", Map.of("USD", "9.41")))
        .expect(200);

    Reply refused = placeWith(productId, email).expect(400);
    Reply priced =
        http.post("/api/v1/prices", Map.of("productId", productId + "-plan", "coupon", productId));

    assertThat(refused.text("code")).isEqualTo("below_minimum");
    assertThat(refused.text("detail")).contains("USD 0.50");
    assertThat(priced.text("renewsAt/amount")).isEqualTo("9.90");
    assertThat(priced.json().path("ways")).isEmpty();
    assertThat(priced.json().path("notes").toString()).contains("USD 0.50");
  }

  @Test
  void eachPaymentCountsOnceWhateverReportsItAndInAnyOrder() throws Exception {
    tell("checkout.session.completed", books.session(no));
    assertThat(admin.get("/api/v1/admin/orders/" + no).json().at("/order/payments")).hasSize(1);
    assertPaidUntilTheEndOf(books.firstInvoice(no));

    ObjectNode second = books.renew(no);
    ObjectNode third = books.renew(no);
    Machine.race(4, i -> stripe.send(http, "invoice.paid", third).expect(200));
    List.of(second, third, books.firstInvoice(no), second)
        .forEach(paid -> tell("invoice.paid", paid));
    assertPaidUntilTheEndOf(third);
    call("activate", code, "pc").expect(200);
  }

  @Test
  void renewalsWhoseNoticesAreLostBecomeOneOrderEach() {
    ObjectNode second = books.renew(no);
    books.refund(books.intent(second), 200);
    ObjectNode third = books.renew(no);
    books.bill(no, "subscription_cycle");

    world.clock.advance(Duration.ofDays(2));

    eventually().untilAsserted(() -> assertPaidUntilTheEndOf(third));
    List.of(second, third).forEach(late -> tell("invoice.paid", late));
    assertThat(ordersOf(email))
        .map(each -> admin.get("/api/v1/admin/orders/" + each).text("order/payments/0/left/amount"))
        .containsExactlyInAnyOrder("9.90", "7.90", "9.90");
  }

  @Test
  void anEndWhoseNoticeIsLostIsFoundOnceStripeAnswers() {
    stripe.outage = StripeStandIn.error(500, "Try again");
    String id = books.subscription(no).put("status", "canceled").path("id").asText();
    world.clock.advance(Duration.ofDays(2));
    eventually().until(() -> stripe.calls.stream().anyMatch(call -> call.path().endsWith(id)));
    assertThat(plan("renewsItself")).isEqualTo("true");

    stripe.outage = null;
    eventually()
        .until(
            () -> {
              world.clock.advance(Duration.ofMinutes(20));
              return plan("renewsItself").equals("false");
            });

    assertPaidUntilTheEndOf(books.firstInvoice(no));
  }

  @Test
  void aFailedRenewalRunsIntoGraceAndALaterPaymentRepairsIt() {
    LocalDate through = LocalDate.parse(plan("through"));
    ObjectNode invoice = books.bill(no, "subscription_cycle");
    world.clock.advance(
        Duration.between(
            world.clock.instant(), through.plusDays(2).atStartOfDay(ZoneOffset.UTC).toInstant()));
    tell("invoice.payment_failed", invoice);
    assertThat(plan("state")).isEqualTo("grace");
    assertThat(plan("through")).isEqualTo(through.toString());
    call("activate", code, "pc").expect(200);

    tell("invoice.paid", books.collect(no, invoice));
    tell("invoice.payment_failed", invoice);
    assertThat(plan("state")).isEqualTo("active");
    assertPaidUntilTheEndOf(invoice);
  }

  @Test
  void aRenewalSettledFromTheCustomersCreditCounts() {
    ObjectNode invoice = books.bill(no, "subscription_cycle").put("status", "paid");
    tell("invoice.paid", invoice);
    assertPaidUntilTheEndOf(invoice);
  }

  @Test
  void cancellingAndResumingHereReachStripe() {
    admin.post(plans + "/" + plan("id") + "/cancel", "{}").expect(200);
    eventually().until(() -> books.subscription(no).path("cancel_at_period_end").asBoolean());
    admin.post(plans + "/" + plan("id") + "/resume", "{}").expect(200);
    eventually().until(() -> !books.subscription(no).path("cancel_at_period_end").asBoolean());
  }

  @Test
  void cancellingAtStripeReachesUsAndLeavesThePaidTime() {
    ObjectNode cancelled = books.subscription(no).put("cancel_at_period_end", true).deepCopy();
    tell("customer.subscription.updated", cancelled);
    assertThat(plan("state")).isEqualTo("cancelled");

    books.subscription(no).put("cancel_at_period_end", false);
    tell("customer.subscription.updated", cancelled);
    assertThat(plan("state")).isEqualTo("active");

    tell("customer.subscription.deleted", books.subscription(no).put("status", "canceled"));
    assertThat(plan("state")).isEqualTo("cancelled");
    call("activate", code, "pc").expect(200);
  }

  @Test
  void aFullRefundEndsTheSubscriptionAtStripe() {
    admin.post("/api/v1/admin/orders/" + no + "/refund", Map.of("reason", "asked")).expect(200);
    assertThat(books.refunded(books.intent(books.firstInvoice(no)))).isEqualTo(990);
    eventually().until(() -> books.subscription(no).path("status").asText().equals("canceled"));
    call("activate", code, "pc").expect(403);
  }

  @Test
  void aLostDisputeOverARenewalTakesItsPeriodBackEvenIfItComesFirst() {
    ObjectNode renewal = books.renew(no);
    ObjectNode dispute = books.dispute(books.intent(renewal)).put("status", "lost");
    stripe.send(http, "charge.dispute.closed", dispute).expect(503);
    tell("invoice.paid", renewal);
    tell("charge.dispute.closed", dispute);
    assertPaidUntilTheEndOf(books.firstInvoice(no));
    eventually().until(() -> books.subscription(no).path("status").asText().equals("canceled"));
  }

  @Test
  void aLostDisputeOverAnEarlierPeriodEndsTheSubscriptionButARefundOfOneDoesNot() {
    ObjectNode second = books.renew(no);
    ObjectNode third = books.renew(no);
    tell("invoice.paid", second);
    tell("invoice.paid", third);
    admin.post("/api/v1/admin/orders/" + no + "/refund", Map.of("reason", "asked")).expect(200);
    assertThat(plan("state")).isEqualTo("active");

    tell("charge.dispute.closed", books.dispute(books.intent(second)).put("status", "lost"));

    eventually().until(() -> books.subscription(no).path("status").asText().equals("canceled"));
    call("activate", code, "pc").expect(200);
  }

  @Test
  void aRenewalAfterAFailedFirstPaymentIsTheFirst() {
    Reply placed = place("late-" + email);
    String late = placed.text("orderNo");
    books.pay(late).put("payment_status", "unpaid");
    books.firstInvoice(late).put("status", "open");
    ObjectNode renewal = books.renew(late);

    tell("invoice.paid", renewal);
    tell("invoice.paid", renewal);

    assertThat(admin.get("/api/v1/admin/orders/" + late).json().at("/order/payments")).hasSize(1);
    Reply order = http.bearer(placed.text("accessToken")).get("/api/v1/orders/" + late);
    call("activate", order.text("licenseKey"), "pc").expect(200);
  }

  @Test
  void stripesWordReplacesAPaymentThatStaffEnteredWithItsNumber() {
    String marked = place("hand-" + email).text("orderNo");
    books.pay(marked);
    String path = "/api/v1/admin/orders/" + marked;
    admin
        .post(
            path + "/mark-paid",
            Map.of("reason", "seen", "tradeNo", books.intent(books.firstInvoice(marked))))
        .expect(200);

    tell("invoice.paid", books.firstInvoice(marked));
    tell("checkout.session.completed", books.session(marked));
    tell("invoice.paid", books.renew(marked));

    assertThat(admin.get(path).json().findValuesAsText("verdict")).contains("confirmed");
    assertThat(admin.get(path).json().at("/order/payments")).hasSize(1);
    assertThat(books.subscription(marked).path("status").asText()).isEqualTo("active");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anAddressCorrectedOnAnyChargeHoldsForTheLaterOnes(boolean onTheFirst) {
    tell("invoice.paid", books.renew(no));
    String right = "right-" + email;

    correct(onTheFirst ? no : renewalOf(email), right);
    ObjectNode third = books.renew(no);
    tell("invoice.paid", third);

    assertThat(admin.get(plans).json()).isEmpty();
    assertThat(ordersOf(email)).isEmpty();
    assertThat(ordersOf(right)).hasSize(3);
    plans = plansOf(right);
    assertPaidUntilTheEndOf(third);
    call("activate", code, "pc").expect(200);
  }

  @Test
  void anAgreementUnderAnotherCustomersAddressMovesWholeAndKeepsRenewing() {
    String theirs = no;
    Reply placed = place(email);
    no = placed.text("orderNo");
    books.pay(no);
    tell("invoice.paid", books.firstInvoice(no));
    tell("invoice.paid", books.renew(no));
    String right = "right-" + email;

    correct(renewalOf(email, theirs), right);
    http.bearer(placed.text("accessToken")).get("/api/v1/orders/" + no).expect(200);
    ObjectNode third = books.renew(no);
    tell("invoice.paid", third);

    assertThat(ordersOf(email)).containsExactly(theirs);
    assertPaidUntilTheEndOf(books.firstInvoice(theirs));
    call("activate", code, "pc").expect(200);
    plans = plansOf(right);
    assertPaidUntilTheEndOf(third);
    assertThat(plan("renewsItself")).isEqualTo("true");
  }

  private void correct(String orderNo, String address) {
    admin.post("/api/v1/admin/orders/" + orderNo + "/resend", Map.of("email", address)).expect(200);
  }

  private String renewalOf(String address, String... others) {
    List<String> orders = new ArrayList<>(ordersOf(address));
    orders.remove(no);
    orders.removeAll(List.of(others));
    assertThat(orders).hasSize(1);
    return orders.get(0);
  }

  private List<String> ordersOf(String address) {
    return admin
        .get("/api/v1/admin/customer?email=" + address)
        .expect(200)
        .json()
        .path("orders")
        .findValuesAsText("orderNo");
  }

  private String plansOf(String address) {
    return "/api/v1/admin/accounts/"
        + admin.get("/api/v1/admin/accounts?query=" + address).text("0/id")
        + "/subscriptions";
  }

  private Reply place(String buyer) {
    return http.post(
            "/api/v1/orders",
            Map.of("productId", productId + "-plan", "email", buyer, "gateway", "stripe"))
        .expect(201);
  }

  private Reply placeWith(String coupon, String buyer) {
    return http.post(
        "/api/v1/orders",
        Map.of(
            "productId",
            productId + "-plan",
            "email",
            buyer,
            "gateway",
            "stripe",
            "coupon",
            coupon,
            "ref",
            "blog"));
  }

  private void tell(String type, ObjectNode object) {
    stripe.send(http, type, object).expect(200);
  }

  private String plan(String field) {
    return admin.get(plans).expect(200).text("0/" + field);
  }

  /** Stripe's months and the shop's may part at a month's end, being in different zones. */
  private void assertPaidUntilTheEndOf(ObjectNode invoice) {
    LocalDate end =
        LocalDate.ofInstant(
            Instant.ofEpochSecond(invoice.at("/lines/data/0/period/end").asLong()), ZoneOffset.UTC);
    assertThat(LocalDate.parse(plan("through"))).isBetween(end.minusDays(1), end.plusDays(4));
  }
}
