package dev.latchkey.server.sales.payments.stripe;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.latchkey.server.harness.MovableClock;
import dev.latchkey.server.harness.Samples;
import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.sales.payments.GatewayEvent;
import dev.latchkey.server.sales.payments.NoticeReading;
import dev.latchkey.server.sales.payments.RenewalStatus;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** The adapter and its stand-in, with no server around them. */
abstract class StripeAdapterTest {
  static final String NO = Samples.REFERENCE;

  final MovableClock clock = new MovableClock();
  StripeStandIn stripe;
  StripeBooks books;
  StripeGateway gateway;

  @BeforeEach
  void connect() throws IOException {
    stripe = new StripeStandIn(clock);
    books = stripe.books;
    gateway =
        new StripeGateway(
            StripeSettings.from(new Environment(stripe.settings())).orElseThrow(),
            Samples.HTTP,
            StripeBooks.JSON,
            clock);
  }

  @AfterEach
  void disconnect() {
    stripe.close();
  }

  RenewalStatus statusOf(ObjectNode subscription) {
    NoticeReading.Other reading =
        (NoticeReading.Other) read("customer.subscription.updated", subscription);
    return ((GatewayEvent.RenewalChanged) reading.event()).status();
  }

  NoticeReading read(String type, ObjectNode object) {
    return readSigned(StripeStandIn.event(type, object).toString());
  }

  NoticeReading readSigned(String body) {
    return read(body, stripe.signature(body, StripeStandIn.SECRET));
  }

  NoticeReading read(String body, String signature) {
    return gateway.read(Samples.notice("", body, Map.of("Stripe-Signature", signature)));
  }
}
