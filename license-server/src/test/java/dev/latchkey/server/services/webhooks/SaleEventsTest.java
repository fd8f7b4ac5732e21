package dev.latchkey.server.services.webhooks;

import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Updates;
import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.server.goods.licenses.repository.BulkLicenseRepository;
import dev.latchkey.server.goods.licenses.repository.LicenseRepository;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.harness.CreditTest;
import dev.latchkey.server.harness.WebhookReceiver;
import dev.latchkey.server.harness.WebhookReceiver.Hook;
import dev.latchkey.server.platform.store.Database;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.io.IOException;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bson.Document;
import org.junit.jupiter.api.Test;

/** The events of orders, licenses and credits, as the vendor's server gets them. */
@QuarkusTest
class SaleEventsTest extends CreditTest {
  @Inject Database database;
  @Inject LicenseRepository licenses;
  @Inject BulkLicenseRepository inBulk;

  @Test
  void aLicenseIsFollowedFromPaymentToRefund() throws IOException {
    String[] all = EventType.choices().stream().map(EventType::wireName).toArray(String[]::new);
    try (WebhookReceiver vendor = new WebhookReceiver(admin, all)) {
      Placed order = order();
      pay(order.no());
      pay(order.no());
      String code = read(order).text("licenseKey");
      Hook paid = vendor.await("order.paid", order.no());
      assertThat(List.of(paid.data("email"), paid.data("price/amount"), paid.data("productId")))
          .containsExactly(email, "9.90", productId);
      String license =
          "/api/v1/admin/licenses/" + vendor.await("license.issued", email).data("licenseId");

      call("activate", code, "a-device-of-the-buyer").expect(200);
      call("validate", code, "a-device-of-the-buyer").expect(200);
      call("deactivate", code, "a-device-of-the-buyer");
      admin.post(license + "/suspend", "{}").expect(200);
      admin.post(license + "/resume", "{}").expect(200);
      refund(order, "{\"amount\": \"1.00\", \"reason\": \"late\"}");
      refund(order, "{\"reason\": \"the rest\"}");

      assertThat(vendor.await("order.refunded", "\"1.00\"").data("refundedInFull"))
          .isEqualTo("false");
      assertThat(vendor.await("order.refunded", "true").data("refunded/amount")).isEqualTo("9.90");
      assertThat(vendor.await("license.activated", email).data("seatsUsed")).isEqualTo("1");
      assertThat(vendor.await("license.revoked", email).data("state")).isEqualTo("revoked");
      assertThat(vendor.queued(email))
          .containsExactlyInAnyOrder(
              "order.paid",
              "license.issued",
              "license.activated",
              "license.deactivated",
              "license.suspended",
              "license.resumed",
              "order.refunded",
              "order.refunded",
              "license.revoked");
      assertThat(vendor.log().body()).doesNotContain(code, "a-device-of-the-buyer", order.token());
      eventually().until(() -> !stored("licenses", "L" + order.no()).containsKey("unsent"));
    }
  }

  @Test
  void aLateSecondPaymentGoingBackIsNoNewRefund() throws IOException {
    try (WebhookReceiver vendor = new WebhookReceiver(admin, "order.refunded")) {
      Placed order = order();
      pay(order.no());
      refund(order, "{\"reason\": \"unwanted\"}");
      http.get(gateway.noticeUrl(order.no(), Map.of("trade_no", "888"))).expect(200);
      refund(order, "{\"tradeNo\": \"888\", \"reason\": \"paid twice\", \"elsewhere\": true}");

      assertThat(vendor.queued(email)).containsExactly("order.refunded");
    }
  }

  @Test
  void aDeliveryThatACrashCutShortQueuesItsEventsOnce() throws IOException {
    try (WebhookReceiver vendor = new WebhookReceiver(admin, "order.paid", "license.issued")) {
      Placed order = order();
      pay(order.no());
      String id = vendor.await("order.paid", order.no()).id();

      // As if the server had died after queueing the license's event and before the order's.
      database
          .collection("webhook_deliveries", Document.class)
          .deleteOne(Filters.eq("message.key", id));
      database
          .collection("orders", Document.class)
          .updateOne(Filters.eq("_id", order.no()), Updates.set("work", "DELIVER"));
      world.clock.advance(Duration.ofSeconds(6));

      eventually().until(() -> !stored("orders", order.no()).containsKey("work"));
      assertThat(vendor.queued(email)).containsExactlyInAnyOrder("order.paid", "license.issued");
      assertThat(vendor.log().body()).contains(id);
    }
  }

  @Test
  void codesFromStaffAreToldAndFloatingSeatsAreNot() throws IOException {
    try (WebhookReceiver vendor =
        new WebhookReceiver(admin, "license.issued", "license.activated", "license.revoked")) {
      call("activate", issue("{\"seats\": 1, \"lease\": \"PT1H\"}"), "pc").expect(200);
      String id = vendor.await("license.issued", email).data("licenseId");
      admin.post("/api/v1/admin/licenses/" + id + "/revoke", "{}").expect(200);
      vendor.await("license.revoked", email);
      assertThat(vendor.queued(email)).doesNotContain("license.activated");
    }
  }

  @Test
  void aCodeThatWasStoredJustBeforeACrashIsTold() throws IOException {
    License model = licenses.byCode(ActivationCode.of(buy())).orElseThrow();
    try (WebhookReceiver vendor = new WebhookReceiver(admin, "license.issued")) {
      License.Origin old = model.purchase();
      License stored =
          licenses.draft(
              LicenseId.random(),
              ActivationCode.generate(null, new SecureRandom()),
              model.owner(),
              new License.Origin(
                  old.app(),
                  old.productId(),
                  old.productName(),
                  old.terms(),
                  null,
                  world.clock.instant(),
                  null));

      inBulk.insertMissing(List.of(stored));

      assertThat(vendor.await("license.issued", stored.id().value()).data("email"))
          .isEqualTo(email);
    }
  }

  @Test
  void everyLineThatChangesABalanceIsToldOnce() throws IOException {
    try (WebhookReceiver vendor =
        new WebhookReceiver(admin, "credits.added", "credits.spent", "credits.removed")) {
      Placed order = buyCredits(100);
      endHold(hold(5), "release", "{}").expect(200);
      // More than a wallet keeps, so that a spend copies entries out as well as the worker.
      IntStream.range(0, 20).forEach(n -> spend(1).expect(200));
      refund(order, "{\"reason\": \"asked\"}");

      assertThat(vendor.await("credits.added", unit).data("source")).isEqualTo(order.no());
      assertThat(vendor.await("credits.removed", unit).data("amount")).isEqualTo("-80");
      assertThat(vendor.queued(unit)).hasSize(22).filteredOn("credits.spent"::equals).hasSize(20);
    }
  }

  private Document stored(String collection, String id) {
    return Database.byId(database.collection(collection, Document.class), id).orElseThrow();
  }
}
