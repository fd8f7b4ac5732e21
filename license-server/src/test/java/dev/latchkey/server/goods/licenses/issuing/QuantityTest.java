package dev.latchkey.server.goods.licenses.issuing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Updates;
import dev.latchkey.server.goods.licenses.repository.LicenseRepository;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.harness.CreditTest;
import dev.latchkey.server.harness.WebhookReceiver;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.orders.delivery.DeliveryService;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderBalance;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bson.BsonDocument;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;

@QuarkusTest
class QuantityTest extends CreditTest {
  @Inject DeliveryService deliveries;
  @Inject OrderRepository orders;
  @Inject Database database;
  @Inject LicenseRepository licenses;

  @Test
  void aQuantityMultipliesOneCodesSeatsUpToTheLimit() {
    productId = product("{\"seats\": 5, \"features\": []}");
    Placed order = bought(Map.of("quantity", 5));

    assertThat(codesOf(order)).hasSize(1);
    assertThat(call("activate", codesOf(order).get(0), "pc").claims().findPath("seats").toString())
        .contains("25");
    assertThat(awaitMail(email, 1).get(0).text()).contains("25 devices");

    Map<String, Object> tooMany = new HashMap<>(purchase());
    tooMany.put("quantity", 201);
    assertThat(http.post("/api/v1/orders", tooMany).expect(400).body()).contains("quantity to 200");
  }

  @Test
  void aThousandCodesAreIssuedOnceAlsoAfterACrashAndInARace() {
    Placed order = bought(Map.of("quantity", 1_000, "separateCodes", true));
    List<String> codes = codesOf(order);
    assertThat(codes).hasSize(1_000).doesNotHaveDuplicates();
    assertThat(awaitMailAbout("1000 activation codes").text().lines()).containsAll(codes);

    database
        .collection("licenses", BsonDocument.class)
        .deleteMany(Filters.in("_id", further(order, 999), further(order, 1_000)));
    List<List<String>> seen =
        IntStream.range(0, 3).parallel().mapToObj(i -> codesOf(order)).toList();

    assertThat(seen).containsOnly(seen.get(0));
    assertThat(seen.get(0)).hasSize(1_000).startsWith(codes.subList(0, 998).toArray(String[]::new));
  }

  @Test
  void webhooksNameTheQuantityAndEachCode() throws IOException {
    try (WebhookReceiver receiver = new WebhookReceiver(admin, "order.paid", "license.issued")) {
      Placed order = bought(Map.of("quantity", 3, "separateCodes", true, "ref", "blog"));
      WebhookReceiver.Hook paid = receiver.await("order.paid", order.no());

      assertThat(
              Stream.of("quantity", "ref", "lines/0/kind", "lines/0/amount/amount").map(paid::data))
          .containsExactly("3", "blog", "list", "29.70");
      assertThat(receiver.queued(order.no())).filteredOn("license.issued"::equals).hasSize(3);
    }
  }

  @Test
  void aPartialRefundTakesTheSeatsOfWholeUnitsOnce() {
    productId = product("{\"seats\": 2, \"features\": []}");
    Placed order = bought(Map.of("quantity", 3));
    String code = codesOf(order).get(0);
    IntStream.range(0, 5).forEach(i -> call("activate", code, "pc" + i).expect(200));

    assertThat(preview(order, "5.00")).contains("no further whole unit");
    refundOf(order, "5.00");
    assertThat(licenseOf(order).standing().seats()).isEqualTo(6);

    assertThat(preview(order, "4.90")).contains("from 6 seats to 4", "lose their seat: 1");
    refundOf(order, "4.90");
    takeBackAgain(order);
    assertThat(licenseOf(order).standing().seats()).isEqualTo(4);
    assertThat(licenseOf(order).seats()).hasSize(4);
    eventually()
        .until(
            () ->
                mailTo(email).stream().anyMatch(mail -> mail.text().contains("now for 4 devices")));
  }

  @Test
  void aPartialRefundTakesUnusedCodesFirstAndAWholeOneTakesAll() {
    Placed order = bought(Map.of("quantity", 4, "separateCodes", true));
    List<String> codes = codesOf(order);
    call("activate", codes.get(1), "pc").expect(200);
    call("activate", codes.get(3), "pc").expect(200);

    assertThat(preview(order, "29.70")).contains("revokes: 3", "among them: 1");
    refundOf(order, "19.80");
    takeBackAgain(order);
    assertThat(codesOf(order)).containsExactly(codes.get(1), codes.get(3));
    assertThat(awaitMailAbout("refund").text()).contains("2 of 4", codes.get(0), codes.get(2));
    assertThat(
            Jsoup.parse(admin.get("/console/customer?focus=" + order.no()).expect(200).body())
                .select(".order")
                .text())
        .contains("Codes: 4", "Not revoked: 2", "In use: 2", "every code that still works (2)");

    admin
        .post("/api/v1/admin/orders/" + order.no() + "/resend", Map.of("email", "to-" + email))
        .expect(200);
    assertThat(awaitMail("to-" + email, 1).get(0).text())
        .contains(codes.get(1), codes.get(3))
        .doesNotContain(codes.get(0));

    refund(order, "{\"reason\": \"asked\"}");
    assertThat(codes)
        .allSatisfy(
            code ->
                assertThat(call("activate", code, "pc").outcome())
                    .isEqualTo("403 license_revoked"));
  }

  @Test
  void aCodeThatStaffRevokedIsTheOneThatARefundPaysBack() {
    Placed order = bought(Map.of("quantity", 3, "separateCodes", true));
    List<String> codes = codesOf(order);
    admin
        .post(
            "/api/v1/admin/licenses/" + further(order, 2) + "/revoke", Map.of("reason", "returned"))
        .expect(200);

    refundOf(order, "9.90");

    assertThat(codesOf(order)).containsExactly(codes.get(0), codes.get(2));
  }

  @Test
  void aPackIsMultipliedAndRefundedByShare() {
    productId = pack(100, 10);
    Placed order = bought(Map.of("quantity", 3, "accountId", account));
    assertThat(balance(account)).isEqualTo(330);

    assertThat(
            admin
                .get("/api/v1/admin/orders/" + order.no() + "/refund-preview?amount=10")
                .text("credits/0/takenBack"))
        .isEqualTo("110");
    refundOf(order, "10.00");
    assertThat(balance(account)).isEqualTo(220);
  }

  @Test
  void aFractionOfACentDoesNotCountAgainstAUnit() {
    OrderBalance tenYuan =
        new OrderBalance(new Money(1_000, CurrencyCode.CNY), List.of(), List.of(), false);

    assertThat(
            Stream.of(0, 332, 333, 665, 666, 999, 1_000)
                .map(cents -> tenYuan.unitsCoveredBy(cents, 3)))
        .containsExactly(0, 0, 1, 1, 2, 2, 3);
  }

  /** As after a crash before the mark was cleared, on two servers. */
  private void takeBackAgain(Placed order) {
    orders
        .readAs(BsonDocument.class)
        .updateOne(Filters.eq("_id", order.no()), Updates.set("work", "TAKE_BACK"));
    Order marked = orders.get(new OrderNo(order.no()));
    IntStream.range(0, 2).parallel().forEach(i -> deliveries.takeBackIfDue(marked));
  }

  private List<String> codesOf(Placed order) {
    return read(order).json().path("licenseKeys").valueStream().map(JsonNode::asText).toList();
  }

  private static String further(Placed order, int number) {
    return LicenseId.further(new OrderNo(order.no()), number).value();
  }

  private License licenseOf(Placed order) {
    return licenses.get(LicenseId.of(new OrderNo(order.no())));
  }

  private String preview(Placed order, String amount) {
    return admin
        .get("/api/v1/admin/orders/" + order.no() + "/refund-preview?amount=" + amount)
        .expect(200)
        .text("goods");
  }

  private void refundOf(Placed order, String amount) {
    refund(order, "{\"reason\": \"asked\", \"amount\": \"" + amount + "\"}");
  }
}
