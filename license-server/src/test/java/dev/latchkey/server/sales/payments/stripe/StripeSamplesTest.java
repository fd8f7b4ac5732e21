package dev.latchkey.server.sales.payments.stripe;

import static dev.latchkey.testing.Prerequisite.GATEWAY_SAMPLES;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.payments.Agreement;
import dev.latchkey.server.sales.payments.GatewayEvent;
import dev.latchkey.server.sales.payments.NoticeReading;
import dev.latchkey.server.sales.payments.PaymentState;
import dev.latchkey.server.sales.payments.RenewalStatus;
import dev.latchkey.testing.Needs;
import dev.latchkey.testing.PublishedSamples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class StripeSamplesTest extends StripeAdapterTest {
  @TestFactory
  @Needs(GATEWAY_SAMPLES)
  Stream<DynamicTest> stripesSamples() {
    Path folder = PublishedSamples.of("stripe");
    return Stream.of(
        DynamicTest.dynamicTest("as published", () -> readAsPublished(folder)),
        DynamicTest.dynamicTest("marked as ours", () -> readAsOurs(folder)));
  }

  private void readAsPublished(Path folder) throws IOException {
    assertThat(readSigned(Files.readString(folder.resolve("event.json"))))
        .isEqualTo(StripeEvents.irrelevant("plan.created"));
    for (String type :
        List.of(
            "checkout.session.completed",
            "invoice.paid",
            "customer.subscription.updated",
            "refund.created",
            "charge.dispute.created")) {
      ObjectNode object = sample(folder, type.replaceAll("^(customer|charge)\\.|\\.\\w+$", ""));
      assertThat(read(type, object)).isEqualTo(StripeEvents.irrelevant(object.path("id").asText()));
    }
  }

  private void readAsOurs(Path folder) throws IOException {
    ObjectNode ours = StripeBooks.JSON.createObjectNode().put("latchkey_reference", NO);
    Money dollar = new Money(100, new CurrencyCode("USD"));
    String intent = sample(folder, "payment_intent").path("id").asText();

    ObjectNode session =
        sample(folder, "checkout.session")
            .put("payment_status", "paid")
            .put("amount_total", 100)
            .put("currency", "usd")
            .set("metadata", ours);
    assertThat(read("checkout.session.completed", session))
        .isEqualTo(
            new NoticeReading.Genuine(
                NO, new PaymentState.Paid(intent, dollar, session.path("id").asText(), null)));

    ObjectNode invoice =
        sample(folder, "invoice")
            .put("status", "paid")
            .put("amount_paid", 100)
            .put("billing_reason", "subscription_cycle");
    invoice.withObject("/parent/subscription_details").set("metadata", ours);
    sample(folder, "invoice_payment")
        .put("invoice", invoice.path("id").asText())
        .withObject("/payment")
        .put("payment_intent", intent);
    assertThat(read("invoice.paid", invoice))
        .isEqualTo(
            new NoticeReading.Other(
                new GatewayEvent.RenewalPaid(
                    NO,
                    new Agreement("subscription", Instant.ofEpochSecond(1_721_954_054)),
                    intent,
                    dollar)));

    assertThat(read("refund.created", sample(folder, "refund").put("payment_intent", intent)))
        .isEqualTo(new NoticeReading.Other(new GatewayEvent.Refunded(NO, intent, null, dollar)));
    assertThat(
            read("charge.dispute.created", sample(folder, "dispute").put("payment_intent", intent)))
        .isEqualTo(new NoticeReading.Other(new GatewayEvent.Disputed(intent)));
    assertThat(statusOf(sample(folder, "subscription").set("metadata", ours)))
        .isEqualTo(RenewalStatus.CANCELLED);
  }

  private ObjectNode sample(Path folder, String name) throws IOException {
    return books.add(
        (ObjectNode) StripeBooks.JSON.readTree(folder.resolve(name + ".json").toFile()));
  }
}
