package dev.latchkey.server.sales.payments.stripe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.latchkey.server.harness.Samples;
import dev.latchkey.server.harness.StandInServer.Answer;
import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.payments.Agreement;
import dev.latchkey.server.sales.payments.NoticeReading;
import dev.latchkey.server.sales.payments.NoticeReading.Flaw;
import dev.latchkey.server.sales.payments.PaymentRef;
import dev.latchkey.server.sales.payments.PaymentRequest;
import dev.latchkey.server.sales.payments.PaymentState;
import dev.latchkey.server.sales.payments.RefundRequest;
import dev.latchkey.server.sales.payments.RefundResult;
import dev.latchkey.server.sales.payments.RenewalStatus;
import dev.latchkey.server.sales.payments.StartResult;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StripeGatewayTest extends StripeAdapterTest {
  @ParameterizedTest
  @CsvSource({"USD,9.90,990", "JPY,500,500", "ISK,500,50000", "UGX,5,500", "HUF,5,500", "MGA,5,5"})
  void amountsAreInStripesUnits(String currency, String decimal, long units) {
    Money price = Money.parse(decimal, new CurrencyCode(currency)).orElseThrow();
    PaymentRef payment = start(price, null);
    assertThat(books.pay(NO).path("amount_total").asLong()).isEqualTo(units);
    assertThat(((PaymentState.Paid) gateway.query(payment)).amount()).isEqualTo(price);
  }

  @Test
  void aBuyerWhoCancelsComesBackByAnotherLink() {
    start(Samples.PRICE, null);
    assertThat(books.form(NO))
        .containsEntry("success_url", "http://127.0.0.1/shop")
        .containsEntry("cancel_url", "http://127.0.0.1/cancel");
  }

  @Test
  void aPriceIsNeverRounded() {
    assertThat(gateway.start(request(new Money(550, new CurrencyCode("MGA")), null)))
        .isInstanceOf(StartResult.Failed.class);
    assertThat(stripe.calls).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "STRIPE_SECRET_KEY,pk_test_1",
    "STRIPE_SECRET_KEY,''",
    "STRIPE_WEBHOOK_SECRET,''",
    "STRIPE_WEBHOOK_SECRET,whsec_",
    "STRIPE_CURRENCIES,USDT",
    "STRIPE_CURRENCIES,KWD",
    "STRIPE_API_URL,http://example.com"
  })
  void aWrongSettingIsNamed(String name, String value) {
    Map<String, String> settings = new HashMap<>(stripe.settings());
    settings.put(name, value);
    assertThatThrownBy(() -> StripeSettings.from(new Environment(settings)))
        .hasMessageContaining(name);
  }

  @Test
  void aFirstPaymentIsTheSameFromAQueryAndFromEitherEvent() {
    PaymentRef payment = start(Samples.PRICE, 3);
    books.pay(NO);
    ObjectNode invoice = books.firstInvoice(NO);
    Agreement agreement =
        new Agreement(
            books.subscription(NO).path("id").asText(),
            Instant.ofEpochSecond(invoice.at("/lines/data/0/period/end").asLong()));
    PaymentState paid =
        new PaymentState.Paid(books.intent(invoice), Samples.PRICE, payment.handle(), agreement);
    assertThat(books.form(NO))
        .containsEntry("line_items[0][price_data][recurring][interval_count]", "3");
    assertThat(gateway.query(payment)).isEqualTo(paid);
    assertThat(read("checkout.session.completed", books.session(NO)))
        .isEqualTo(new NoticeReading.Genuine(NO, paid));
    assertThat(read("invoice.paid", invoice))
        .isEqualTo(
            new NoticeReading.Genuine(
                NO, new PaymentState.Paid(books.intent(invoice), Samples.PRICE, null, agreement)));
    assertThat(stripe.calls)
        .noneMatch(call -> call.headers().containsKey("X-Stripe-Client-Telemetry"));
  }

  @Test
  void onlyASessionThatCannotBePaidIsClosed() {
    PaymentRef payment = start(Samples.PRICE, null);
    assertThat(List.of(gateway.close(payment), gateway.close(payment))).containsOnly(true);
    books.session(NO).put("status", "complete");
    assertThat(gateway.close(payment)).isFalse();
  }

  @Test
  void aRefundIsMadeOnceAndDeclinedOnlyOnStripesWord() {
    PaymentRef payment = start(Samples.PRICE, null);
    String intent = books.intent(books.pay(NO));
    RefundRequest refund =
        new RefundRequest(
            "a".repeat(32),
            payment,
            intent,
            Samples.PRICE,
            new Money(100, CurrencyCode.CNY),
            Samples.refund().noticeUrl());
    assertThat(gateway.queryRefund(refund)).isInstanceOf(RefundResult.Declined.class);
    assertThat(List.of(gateway.refund(refund), gateway.refund(refund), gateway.queryRefund(refund)))
        .containsOnly(new RefundResult.Made());
    assertThat(books.refunded(intent)).isEqualTo(100);

    stripe.outage = StripeStandIn.error(400, "No funds for " + StripeStandIn.KEY);
    assertThat(gateway.refund(refund))
        .isEqualTo(new RefundResult.Declined("HTTP 400: No funds for ****"));
    for (Answer nonsense :
        List.of(
            StripeStandIn.error(500, "Oops"),
            Answer.json(400, "<html>"),
            Answer.json(200, "{}"),
            Answer.json(200, ""))) {
      stripe.outage = nonsense;
      assertThat(List.of(gateway.refund(refund), gateway.queryRefund(refund)))
          .hasOnlyElementsOfType(RefundResult.Unknown.class);
      assertThat(gateway.query(payment)).isInstanceOf(PaymentState.Unknown.class);
      assertThat(read("checkout.session.completed", books.session(NO)))
          .isInstanceOf(NoticeReading.Postponed.class);
      assertThat(
              List.of(
                  gateway.close(payment),
                  gateway.setRenewing("sub_1", true),
                  gateway.endAgreement("sub_1")))
          .containsOnly(false);
    }
  }

  @Test
  void aSubscriptionIsReadAndChangedInEachOfItsStates() {
    start(Samples.PRICE, 1);
    books.pay(NO);
    ObjectNode subscription = books.subscription(NO);
    String id = subscription.path("id").asText();
    long end = subscription.at("/items/data/0/current_period_end").asLong();
    assertThat(statusOf(subscription.put("cancel_at", end + 1))).isEqualTo(RenewalStatus.ON);
    assertThat(statusOf(subscription.put("cancel_at", end))).isEqualTo(RenewalStatus.CANCELLED);
    assertThat(gateway.setRenewing(id, true)).isTrue();
    assertThat(statusOf(subscription.put("status", "past_due"))).isEqualTo(RenewalStatus.FAILING);
    assertThat(
            List.of(
                gateway.endAgreement(id), gateway.endAgreement(id), gateway.setRenewing(id, false)))
        .containsOnly(true);
    assertThat(statusOf(subscription)).isEqualTo(RenewalStatus.ENDED);
    assertThat(gateway.setRenewing(id, true)).isFalse();
  }

  @Test
  void anotherSystemsObjectsAreIrrelevant() {
    start(Samples.PRICE, 1);
    books.pay(NO).putObject("metadata");
    ((ObjectNode) books.subscription(NO).get("metadata")).removeAll();
    String intent = books.intent(books.firstInvoice(NO));
    Map.of(
            "checkout.session.completed",
            books.session(NO),
            "invoice.paid",
            books.renew(NO),
            "invoice.payment_failed",
            books.firstInvoice(NO),
            "customer.subscription.deleted",
            books.subscription(NO),
            "refund.created",
            books.refund(intent, 1),
            "charge.dispute.created",
            books.dispute(intent))
        .forEach(
            (type, object) ->
                assertThat(read(type, object))
                    .isEqualTo(StripeEvents.irrelevant(object.path("id").asText())));
  }

  @Test
  void badHeadersBodiesAndOldSignaturesAreRejected() {
    for (String header : List.of("", "t", "t=x", "t=1,v1", "t=1,v1=00", "t=" + "9".repeat(30))) {
      assertThat(read("{}", header)).isInstanceOf(NoticeReading.Rejected.class);
    }
    for (String body : List.of("", "[]", "null", "{", "[".repeat(5_000))) {
      assertThat(readSigned(body)).isEqualTo(new NoticeReading.Rejected(Flaw.MALFORMED, null));
    }
    String signature = stripe.signature("{}", StripeStandIn.SECRET);
    clock.advance(Duration.ofMinutes(6));
    assertThat(read("{}", signature))
        .isEqualTo(new NoticeReading.Rejected(Flaw.BAD_SIGNATURE, null));
  }

  private PaymentRef start(Money price, Integer months) {
    StartResult start = gateway.start(request(price, months));
    assertThat(start).isInstanceOf(StartResult.Started.class);
    return new PaymentRef(NO, ((StartResult.Started) start).handle());
  }

  private static PaymentRequest request(Money price, Integer months) {
    PaymentRequest usual = Samples.request("checkout", "Pro & 专业版");
    return new PaymentRequest(
        NO,
        price,
        usual.title(),
        usual.method(),
        months == null ? null : new PaymentRequest.Renewal(months, price),
        usual.expiresAt(),
        usual.payer(),
        usual.links());
  }
}
