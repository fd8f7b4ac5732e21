package dev.latchkey.server.sales.payments.stripe;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.latchkey.server.harness.GatewayContract;
import dev.latchkey.server.harness.StandInServer.Mood;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** Single payments through Stripe: the contract, and what happens on Stripe's side. */
@QuarkusTest
class StripeContractTest extends GatewayContract {
  private StripeStandIn stripe;

  @Override
  protected String gatewayId() {
    return "stripe";
  }

  @Override
  protected String currency() {
    return "USD";
  }

  @Override
  protected Map<String, String> start() throws IOException {
    stripe = new StripeStandIn(world.clock);
    return stripe.settings();
  }

  @Override
  protected void stop() {
    stripe.close();
  }

  @Override
  protected void be(Mood mood) {
    stripe.server.be(mood);
  }

  @Override
  protected Set<Flaw> flaws() {
    return EnumSet.allOf(Flaw.class);
  }

  @Override
  protected void open(Reply placed) {
    assertThat(placed.text("payUrl"))
        .isEqualTo(stripe.books.session(placed.text("orderNo")).path("url").asText());
  }

  @Override
  protected void invent(String reference) {
    stripe.books.open(
        Map.of(
            "mode",
            "payment",
            "client_reference_id",
            reference,
            "metadata[latchkey_reference]",
            reference,
            "line_items[0][quantity]",
            "1",
            "line_items[0][price_data][currency]",
            "usd",
            "line_items[0][price_data][unit_amount]",
            "990"));
  }

  @Override
  protected void takeMoney(String reference) {
    stripe.books.pay(reference);
  }

  /** The adapter reads the session again, so a wrong price has to be in the books. */
  @Override
  protected Reply sendNotice(String reference, Flaw flaw) {
    ObjectNode session = stripe.books.session(reference);
    if (flaw == Flaw.AMOUNT || flaw == Flaw.CURRENCY) {
      session
          .put("amount_total", flaw == Flaw.AMOUNT ? 1 : 990)
          .put("currency", flaw == Flaw.CURRENCY ? "eur" : "usd");
      takeMoney(reference);
    }
    ObjectNode told =
        session.deepCopy().put("payment_status", flaw == Flaw.UNPAID ? "unpaid" : "paid");
    return stripe.send(
        http,
        StripeStandIn.event("checkout.session.completed", told)
            .put("livemode", flaw == Flaw.MERCHANT),
        flaw == Flaw.SIGNATURE ? "whsec_other" : StripeStandIn.SECRET);
  }

  @Override
  protected boolean accepts(Reply reply) {
    return reply.status() / 100 == 2;
  }

  @Override
  protected BigDecimal refunded(String reference) {
    return BigDecimal.valueOf(stripe.books.refunded(intent(reference)), 2);
  }

  @Test
  void refundsFromBothSidesEachCountOnce() {
    Placed order = paidOrder();
    String code = read(order).text("licenseKey");
    String intent = intent(order.no());
    admin
        .post(
            "/api/v1/admin/orders/" + order.no() + "/refund",
            Map.of("amount", "2.00", "reason", "asked"))
        .expect(200);
    stripe.books.refund(intent, 300);
    for (String type : List.of("refund.updated", "refund.created")) {
      stripe
          .books
          .all("refund", "/payment_intent", intent)
          .forEach(refund -> stripe.send(http, type, refund).expect(200));
    }
    assertThat(history(order).text("order/payments/0/left/amount")).isEqualTo("4.90");
    call("activate", code, "pc").expect(200);

    stripe.send(http, "refund.created", stripe.books.refund(intent, 490)).expect(200);
    assertThat(call("activate", code, "pc").outcome()).isEqualTo("403 license_revoked");
  }

  @Test
  void aFailedRefundIsFlaggedAndNotCounted() {
    Placed order = paidOrder();
    stripe
        .send(
            http,
            "refund.failed",
            stripe.books.refund(intent(order.no()), 990).put("status", "failed"))
        .expect(200);
    stripe.send(http, "refund.created", stripe.books.refund(intent(order.no()), 100)).expect(200);
    assertThat(history(order).json().findValuesAsText("verdict")).contains("refund_failed");
    assertThat(history(order).text("order/payments/0/left/amount")).isEqualTo("8.90");
  }

  @Test
  void aRefundThatFailsLaterStopsCountingAndHidesNoOther() {
    Placed order = paidOrder();
    String intent = intent(order.no());
    ObjectNode theirs = stripe.books.refund(intent, 300);
    stripe.send(http, "refund.created", theirs).expect(200);
    admin
        .post(
            "/api/v1/admin/orders/" + order.no() + "/refund",
            Map.of("amount", "2.00", "reason", "asked"))
        .expect(200);
    ObjectNode ours = stripe.books.all("refund", "/payment_intent", intent).get(1);

    stripe.send(http, "refund.failed", theirs.put("status", "failed")).expect(200);
    stripe.send(http, "refund.updated", theirs).expect(200);
    assertThat(history(order).text("order/payments/0/left/amount")).isEqualTo("7.90");

    ours.put("status", "failed");
    stripe.send(http, "refund.created", stripe.books.refund(intent, 100)).expect(200);
    stripe.send(http, "refund.failed", ours).expect(200);
    assertThat(history(order).text("order/payments/0/left/amount")).isEqualTo("8.90");

    stripe.send(http, "refund.created", stripe.books.refund(intent, 200)).expect(200);
    assertThat(history(order).text("order/payments/0/left/amount")).isEqualTo("6.90");
  }

  @Test
  void aFullRefundThatFailedCanBeMadeAgain() {
    Placed order = paidOrder();
    String refund = "/api/v1/admin/orders/" + order.no() + "/refund";
    admin.post(refund, Map.of("reason", "asked")).expect(200);
    ObjectNode made = stripe.books.all("refund", "/payment_intent", intent(order.no())).get(0);
    stripe.send(http, "refund.failed", made.put("status", "failed")).expect(200);
    admin.get("/api/v1/admin/attention").expect(200);

    admin.post(refund, Map.of("reason", "again")).expect(200);

    assertThat(refunded(order.no())).isEqualByComparingTo("9.90");
  }

  @Test
  void aRefundWhoseFailureIsNeverReportedStopsCounting() {
    Placed order = paidOrder();
    admin
        .post("/api/v1/admin/orders/" + order.no() + "/refund", Map.of("reason", "asked"))
        .expect(200);
    stripe
        .books
        .all("refund", "/payment_intent", intent(order.no()))
        .get(0)
        .put("status", "failed");

    world.clock.advance(Duration.ofHours(5));

    eventually()
        .until(() -> history(order).json().findValuesAsText("verdict").contains("refund_failed"));
    assertThat(history(order).text("order/payments/0/left/amount")).isEqualTo("9.90");
  }

  @Test
  void onlySoManyNoticesWaitOnStripe() throws Exception {
    Placed order = order();
    ObjectNode session = stripe.books.pay(order.no());
    String type = "checkout.session.completed";
    // The stand-in answers nothing while its books are locked.
    ExecutorService senders = Executors.newCachedThreadPool();
    AtomicInteger turnedAway = new AtomicInteger();
    try {
      synchronized (stripe.books) {
        for (int i = 0; i < 40; i++) {
          senders.execute(
              () -> {
                if (stripe.send(http, type, session).status() == 503) {
                  turnedAway.incrementAndGet();
                }
              });
        }
        eventually().until(() -> turnedAway.get() >= 8);
      }
    } finally {
      senders.shutdown();
    }
    assertThat(senders.awaitTermination(20, TimeUnit.SECONDS)).isTrue();

    assertThat(turnedAway).hasValue(8);
    assertDeliveredOnce(order);
  }

  @Test
  void onlyALostDisputeTakesTheLicense() {
    Placed order = paidOrder();
    String code = read(order).text("licenseKey");
    ObjectNode dispute = stripe.books.dispute(intent(order.no()));
    stripe.send(http, "charge.dispute.created", dispute).expect(200);
    assertThat(history(order).json().findValuesAsText("verdict")).contains("disputed");
    stripe.send(http, "charge.dispute.closed", dispute.put("status", "won")).expect(200);
    call("activate", code, "pc").expect(200);

    ObjectNode lost = stripe.books.dispute(intent(order.no())).put("status", "lost");
    stripe.send(http, "charge.dispute.closed", lost).expect(200);
    stripe.send(http, "charge.dispute.created", lost).expect(200);
    assertThat(call("activate", code, "pc").outcome()).isEqualTo("403 license_revoked");
    assertThat(history(order).json().at("/order/refunds")).hasSize(1);
  }

  @Test
  void anEventThatCannotBeCheckedIsAskedForAgain() {
    Placed order = order();
    sendNotice(order.no(), Flaw.UNPAID).expect(200);
    ObjectNode session = stripe.books.pay(order.no());
    be(Mood.GARBLED);
    stripe.send(http, "checkout.session.async_payment_succeeded", session).expect(503);
    be(Mood.NORMAL);
    stripe.send(http, "checkout.session.async_payment_succeeded", session).expect(200);
    assertDeliveredOnce(order);
  }

  private String intent(String reference) {
    return stripe.books.intent(stripe.books.session(reference));
  }
}
