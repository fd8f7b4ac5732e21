package dev.latchkey.server.sales.orders.settlement;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Updates;
import dev.latchkey.server.harness.CreditTest;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.net.URI;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Payments that staff enter with "Mark as paid". */
@QuarkusTest
class HandEntryTest extends CreditTest {
  @Inject Database database;

  private final Map<String, String> extra = new HashMap<>();

  @Test
  void theNumberOnTheBuyersReceiptDoesNotMakeASecondPayment() {
    Placed order = order();
    mark(order, "receipt-" + order.no()).expect(200);

    pay(order.no()).expect(200);

    assertThat(tradeNos(order)).containsExactly(tradeNoOf(order));
    assertThat(history(order).text("order/payments/0/byHand")).isEqualTo("false");
    assertThat(net()).isEqualTo("9.90");
    refund(order, "{\"reason\": \"asked\"}");
    assertThat(gateway.refunded(order.no())).isEqualByComparingTo("9.90");
  }

  @Test
  void aRecordedRefundFollowsTheEntryToTheRealPayment() {
    Placed order = order();
    mark(order, "").expect(200);
    refund(order, "{\"reason\": \"late\", \"amount\": \"2.00\", \"elsewhere\": true}");

    pay(order.no()).expect(200);

    assertThat(tradeNos(order)).containsExactly(tradeNoOf(order));
    assertThat(history(order).text("order/payments/0/left/amount")).isEqualTo("7.90");
    assertThat(net()).isEqualTo("7.90");
  }

  @Test
  void theGatewayIsStillAskedAboutAnEntry() {
    Placed order = order();
    mark(order, "").expect(200);
    gateway.pay(order.no());

    eventually()
        .until(
            () -> {
              world.clock.advance(Duration.ofSeconds(10));
              return tradeNos(order).equals(List.of(tradeNoOf(order)));
            });
  }

  @Test
  void onlyTheFirstOfTwoRealPaymentsTakesTheEntrysPlace() {
    Placed order = order();
    mark(order, "receipt-" + order.no()).expect(200);
    pay(order.no()).expect(200);
    http.get(gateway.noticeUrl(order.no(), Map.of("trade_no", "again-" + order.no()))).expect(200);

    assertThat(history(order).json().findValuesAsText("refundDue"))
        .containsExactly("false", "true");
    assertThat(net()).isEqualTo("19.80");
  }

  @Test
  void anEntryLooksLikeOneAndCanBeCorrectedUntilTheGatewayReports() {
    Placed order = order();
    mark(order, "wrong-" + order.no()).expect(200);
    refund(order, "{\"reason\": \"late\", \"amount\": \"2.00\", \"elsewhere\": true}");
    assertThat(history(order).text("order/payments/0/byHand")).isEqualTo("true");
    assertThat(admin.get("/console/customer?focus=" + order.no()).body())
        .contains("Entered by hand", "hand-entry/correct", "Ask the gateway now");

    change(order, "correct", "right-" + order.no()).expect(200);

    assertThat(history(order).json().findValuesAsText("tradeNo"))
        .containsExactly("right-" + order.no(), "right-" + order.no());
    assertThat(change(order, "withdraw", "").expect(400).text("detail")).contains("has a refund");
    pay(order.no()).expect(200);
    change(order, "correct", "other-" + order.no()).expect(400);
    change(order, "withdraw", "").expect(400);
    assertThat(net()).isEqualTo("7.90");
  }

  @Test
  void aWithdrawnEntryLosesItsCodeAndALaterPaymentGetsANewOne() throws Exception {
    Placed order = order();
    mark(order, "").expect(200);
    String first = read(order).text("licenseKey");

    assertThat(change(order, "withdraw", "").expect(200).text("status")).isEqualTo("withdrawn");

    assertThat(call("activate", first, "pc").outcome()).contains("revoked");
    assertThat(read(order).text("status")).isEqualTo("expired");
    assertThat(http.get("/api/check-payment-status?orderNo=" + order.no()).text("status"))
        .isEqualTo("PENDING");
    assertThat(net()).isEqualTo("0.00");
    assertThat(listed("withdrawn")).containsExactly(order.no());
    assertThat(listed("refunded")).isEmpty();
    assertThat(http.get("/orders/" + order.no()).body()).contains("found no payment");
    assertThat(awaitMail(email, 2)).anyMatch(mail -> mail.text().contains("found no payment"));

    gateway.pay(order.no());
    Machine.race(4, i -> http.get(gateway.noticeUrl(order.no())).expect(200));

    String second = read(order).text("licenseKey");
    call("activate", second, "pc").expect(200);
    assertThat(call("activate", first, "pc").outcome()).contains("revoked");
    assertThat(net()).isEqualTo("9.90");
    String next = history(order).text("continuedAs");
    assertThat(listed("paid")).containsExactly(next);
    assertThat(admin.get("/console/customer?focus=" + order.no()).body())
        .contains("continues as order");
    Reply own = http.get("/orders/" + order.no() + "?token=" + order.token()).expect(303);
    assertThat(http.get(URI.create(own.header("Location"))).body()).contains(second);
    Reply other = http.get("/orders/" + order.no()).expect(303);
    assertThat(http.get(URI.create(other.header("Location"))).expect(200).body())
        .doesNotContain(second);
    admin.post("/api/v1/admin/orders/" + next + "/refund", Map.of("reason", "asked")).expect(200);
    assertThat(gateway.refunded(order.no())).isEqualByComparingTo("9.90");
  }

  @Test
  void creditsComeBackWithAPaymentWhoseNoticeIsLost() {
    extra.putAll(Map.of("productId", pack(100, 0), "accountId", account));
    Placed order = order();
    mark(order, "").expect(200);
    change(order, "withdraw", "").expect(200);
    assertThat(balance(account)).isZero();

    gateway.pay(order.no());

    eventually()
        .until(
            () -> {
              world.clock.advance(Duration.ofSeconds(10));
              return balance(account) == 100;
            });
  }

  @Test
  void aPlanAndAJobAreDeliveredAgainWhenStaffWithdrewTooSoon() {
    sell("plan", Map.of("period", "P1M"));
    Placed plan = order();
    mark(plan, "").expect(200);
    change(plan, "withdraw", "").expect(200);
    pay(plan.no()).expect(200);
    assertThat(admin.get("/api/v1/admin/customer?email=" + email).json().get("licenses"))
        .filteredOn(license -> license.get("state").asText().equals("active"))
        .hasSize(1);

    sell("job", Map.of("wordsPerUnit", 100, "minimum", Map.of("CNY", "10.00")));
    extra.put(
        "quoteId",
        http.upload("/api/v1/quotes", Map.copyOf(extra), "a.txt", "An essay".getBytes(UTF_8))
            .text("id"));
    Placed job = order();
    mark(job, "").expect(200);
    change(job, "withdraw", "").expect(200);
    mark(job, "").expect(200);
    pay(job.no()).expect(200);
    assertThat(http.bearer(job.token()).get("/api/v1/orders/" + job.no() + "/job").text("status"))
        .isEqualTo("paid");
  }

  @Test
  void aNumberThatPaidAnotherOrderIsRefusedWithALinkToIt() {
    Placed paid = order();
    pay(paid.no()).expect(200);
    Placed spare = order();

    assertThat(mark(spare, " " + tradeNoOf(paid)).expect(400).text("detail"))
        .contains("/shop/console/customer?focus=" + paid.no());

    assertThat(read(spare).text("status")).isEqualTo("pending");
    mark(spare, "").expect(200);
    change(spare, "correct", tradeNoOf(paid)).expect(400);
  }

  @Test
  void ofOrdersMarkedWithOneNumberAtOnceOneIsPaid() throws Exception {
    List<Placed> orders = List.of(order(), order(), order(), order());

    assertThat(Machine.race(4, i -> mark(orders.get(i), "bank-" + productId).status()))
        .containsExactlyInAnyOrder(200, 400, 400, 400);
    assertThat(net()).isEqualTo("9.90");
  }

  @Test
  void anEntryIsWithdrawnWhenTheGatewayReportsItsNumberForAnotherOrder() {
    Placed real = order();
    Placed spare = order();
    mark(spare, tradeNoOf(real)).expect(200);
    String unpaidFor = read(spare).text("licenseKey");

    pay(real.no()).expect(200);

    assertThat(net()).isEqualTo("9.90");
    call("activate", read(real).text("licenseKey"), "pc").expect(200);
    assertThat(call("activate", unpaidFor, "pc").outcome()).contains("revoked");
    assertThat(history(spare).json().findValuesAsText("verdict")).contains("entry_withdrawn");
  }

  @Test
  void aRefundedEntryThatLosesItsNumberBringsNoNewGoods() {
    Placed other = order();
    Placed refunded = order();
    mark(refunded, tradeNoOf(other)).expect(200);
    admin
        .post(
            "/api/v1/admin/orders/" + refunded.no() + "/refund",
            Map.of("reason", "asked", "elsewhere", true))
        .expect(200);

    pay(other.no()).expect(200);
    pay(refunded.no()).expect(200);

    assertThat(read(refunded).text("status")).isEqualTo("refunded");
    assertThat(net()).isEqualTo("9.90");
    assertThat(history(refunded).json().findValuesAsText("verdict")).contains("entry_number_taken");
  }

  @Test
  void aRetriedRefundOfAnEntryIsTheSameRefund() {
    Placed order = order();
    mark(order, "receipt-" + productId).expect(200);
    gateway.pay(order.no());
    Http retrying = keyed(admin);

    for (int i = 0; i < 2; i++) {
      retrying
          .post(
              "/api/v1/admin/orders/" + order.no() + "/refund",
              Map.of("reason", "asked", "amount", "1.00", "tradeNo", "receipt-" + productId))
          .expect(200);
    }

    assertThat(net()).isEqualTo("8.90");
  }

  @Test
  void staffAreToldWhenCreditsAreDeliveredAgainAfterAWithdrawal() {
    productId = pack(10, 0);
    Placed order = order();
    mark(order, "").expect(200);
    change(order, "withdraw", "").expect(200);

    pay(order.no()).expect(200);

    assertThat(admin.get("/api/v1/admin/attention").body()).contains("paid_after_withdrawal");
  }

  @Test
  void oneReceiptPaysOneOrderWhicheverOfItsNumbersIsTyped() {
    Placed paid = order();
    String receipt = "9" + paid.no();
    mark(paid, receipt).expect(200);
    pay(paid.no()).expect(200);
    Placed spare = order();

    for (String typed :
        List.of(receipt, "９ " + paid.no(), paid.no(), "`" + tradeNoOf(paid) + "\u200b")) {
      assertThat(mark(spare, typed).expect(400).text("detail")).contains("focus=" + paid.no());
    }
  }

  @Test
  void refundingAnEntryNeverTouchesAnotherOrdersPayment() {
    Placed real = order();
    Placed spare = order();
    mark(spare, tradeNoOf(real)).expect(200);
    gateway.pay(real.no());

    admin
        .post("/api/v1/admin/orders/" + spare.no() + "/refund", Map.of("reason", "asked"))
        .expect(400);

    assertThat(gateway.refunded(real.no())).isZero();
  }

  @Test
  void anEntryIsRefundedUnderTheGatewaysNumber() {
    Placed order = order();
    mark(order, "receipt-" + order.no()).expect(200);
    gateway.pay(order.no());

    refund(order, "{\"reason\": \"asked\"}");

    assertThat(gateway.refunded(order.no())).isEqualByComparingTo("9.90");
    assertThat(net()).isEqualTo("0.00");
  }

  @Test
  void withdrawingAnEntryThatWasStoredBesideItsReportKeepsTheGoods() {
    Placed order = order();
    pay(order.no()).expect(200);
    String code = read(order).text("licenseKey");
    refund(order, "{\"reason\": \"late\", \"amount\": \"2.00\", \"elsewhere\": true}");
    http.get(gateway.noticeUrl(order.no(), Map.of("trade_no", "real-" + order.no()))).expect(200);
    database
        .collection("orders", Order.class)
        .updateOne(Filters.eq("_id", order.no()), Updates.set("payments.0.source", "STAFF"));

    assertThat(change(order, "withdraw", "").expect(200).text("status")).isEqualTo("paid");

    assertThat(tradeNos(order)).containsExactly("real-" + order.no());
    assertThat(net()).isEqualTo("7.90");
    call("activate", code, "pc").expect(200);
  }

  @Override
  protected Map<String, String> purchase() {
    Map<String, String> purchase = new HashMap<>(super.purchase());
    purchase.putAll(extra);
    return purchase;
  }

  private void sell(String goods, Map<String, ?> terms) {
    extra.put("productId", productId + goods);
    admin
        .put(
            "/api/v1/admin/products/" + productId + goods,
            Map.of(
                "app",
                "app",
                "name",
                Map.of("en", goods),
                "prices",
                Map.of("CNY", "10.00"),
                goods,
                terms))
        .expect(200);
  }

  private Reply mark(Placed order, String tradeNo) {
    return admin.post(
        "/api/v1/admin/orders/" + order.no() + "/mark-paid",
        Map.of("reason", "saw the receipt", "tradeNo", tradeNo));
  }

  private Reply change(Placed order, String how, String tradeNo) {
    return admin.post(
        "/api/v1/admin/orders/" + order.no() + "/hand-entry/" + how,
        how.equals("correct")
            ? Map.of("reason", "a slip", "tradeNo", tradeNo)
            : Map.of("reason", "a slip"));
  }

  private String tradeNoOf(Placed order) {
    return gateway.noticeUrl(order.no()).getQuery().replaceFirst(".*\\btrade_no=([^&]+).*", "$1");
  }

  private List<String> tradeNos(Placed order) {
    return history(order).json().at("/order/payments").findValuesAsText("tradeNo");
  }

  private List<String> listed(String status) {
    return admin
        .get("/api/v1/admin/orders?product=" + productId + "&status=" + status)
        .expect(200)
        .json()
        .findValuesAsText("orderNo");
  }

  /** What Finance says that this test's product brought in. */
  private String net() {
    LocalDate today = LocalDate.ofInstant(world.clock.instant(), ZoneOffset.UTC);
    return admin
        .get("/api/v1/admin/finance?from=" + today.minusDays(1) + "&to=" + today.plusDays(1))
        .expect(200)
        .json()
        .findValues("products")
        .stream()
        .flatMap(JsonNode::valueStream)
        .filter(line -> line.get("key").asText().equals(productId))
        .map(line -> line.at("/totals/net").asText())
        .findFirst()
        .orElse("0.00");
  }
}
