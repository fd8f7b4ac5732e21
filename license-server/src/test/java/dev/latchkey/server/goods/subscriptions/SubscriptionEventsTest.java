package dev.latchkey.server.goods.subscriptions;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.harness.WebhookReceiver;
import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

@QuarkusTest
class SubscriptionEventsTest extends PlanTest {
  @Test
  void eachPaymentAndEachChangeOfStateIsToldOnce() throws IOException {
    String[] types =
        Stream.of("started", "renewed", "cancelled", "resumed", "overdue", "ended")
            .map(name -> "subscription." + name)
            .toArray(String[]::new);
    try (WebhookReceiver vendor = new WebhookReceiver(admin, types);
        WebhookReceiver licenses = new WebhookReceiver(admin, "license.issued")) {
      Sale first = subscribe(basic, email);
      Sale second = subscribe(basic, email);
      String id = vendor.await("subscription.started", first.no()).data("subscriptionId");
      assertThat(vendor.await("subscription.renewed", second.no()).data("through"))
          .isEqualTo(through(email).toString());
      assertThat(licenses.queued(email)).containsExactly("license.issued");

      String route = "/api/v1/accounts/" + accountOf(email) + "/subscriptions/" + id;
      for (String step : List.of("/cancel", "/cancel", "/resume", "/cancel", "/resume")) {
        admin.post(route + step, "{}").expect(200);
      }
      eventually().until(() -> vendor.queued(id).size() >= 6);
      assertThat(vendor.queued(id))
          .containsExactlyInAnyOrder(types[0], types[1], types[2], types[2], types[3], types[3]);

      advanceTo(through(email).plusDays(1));
      assertThat(vendor.await("subscription.overdue", id).data("state")).isEqualTo("grace");
      advanceTo(through(email).plusDays(6));
      assertThat(vendor.await("subscription.ended", id).data("productId")).isEqualTo(basic);
    }
  }
}
