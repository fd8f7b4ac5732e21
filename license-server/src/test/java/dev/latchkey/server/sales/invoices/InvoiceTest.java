package dev.latchkey.server.sales.invoices;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.harness.BuyerTest;
import dev.latchkey.server.harness.WebhookReceiver;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.refunds.ReportedRefundService;
import dev.latchkey.server.sales.payments.GatewayEvent;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class InvoiceTest extends BuyerTest {
  private static final String PDF = "%PDF-1.7 the first %%EOF";
  private static final Map<String, Object> COMPANY =
      Map.of("kind", "company", "title", "=示例<b>公司", "taxNumber", "91350100m000100y43");

  @Inject ReportedRefundService reported;

  private Placed order;
  private Http buyer;
  private String own;
  private String queue;

  @BeforeEach
  void buyOne() {
    offer("ordinary");
    order = order();
    buyer = http.bearer(order.token());
    own = "/api/v1/orders/" + order.no() + "/invoice";
    queue = "/api/v1/admin/invoices/" + order.no();
    assertThat(buyer.post(own, COMPANY).outcome()).endsWith("order_not_paid");
    pay(order.no());
  }

  @AfterEach
  void stopOffering() {
    // Other tests expect a home page with nothing on it.
    admin.post(queue + "/decline", Map.of("reason", "done"));
    admin.post(queue + "/reverse", Map.of("reason", "done"));
    offer("");
  }

  @Test
  void aRequestIsCorrectedIssuedMailedAndDownloaded() throws IOException {
    String receipt = "/orders/" + order.no() + "/receipt";
    String token = page(buyer, receipt).select("[name=token]").val();
    Map<String, String> slip =
        Map.of(
            "token", token, "kind", "company", "title", "甲公司", "taxNumber", "91350100M000100Y44");
    Document refused = Jsoup.parse(http.submit(receipt, slip).expect(400).body());
    assertThat(refused.select("label:has([name=taxNumber][aria-invalid]) + .error").text())
        .contains("has a mistake");
    assertThat(refused.select("[name=title]").val()).isEqualTo("甲公司");
    buyer.submit(receipt, Map.of("kind", "personal", "title", "张三")).expect(403);
    try (WebhookReceiver vendor = new WebhookReceiver(admin, "invoice.changed")) {
      http.submit(receipt, Map.of("token", token, "kind", "personal", "title", "张三")).expect(303);
      assertThat(vendor.await("invoice.changed", order.no()).data("state")).isEqualTo("requested");
    }
    buyer.post(own, COMPANY).expect(200);
    assertThat(buyer.post(own, COMPANY).text("version")).isEqualTo("2");

    assertThat(page(admin, "/console").select("#waiting-invoices")).hasSize(1);
    assertThat(page(admin, "/console/invoices").select("#invoice-" + order.no()).text())
        .contains("=示例<b>公司", "91350100M000100Y43", "¥9.90");
    assertThat(admin.get("/api/v1/admin/invoices.csv").body()).contains("\"'=示例<b>公司\"", ",9.90,");
    assertThat(attach("?version=1", PDF).expect(400).body()).contains("has just changed");
    attach("?version=2", "<html/>").expect(400);
    buyer.get(own + "/file").expect(404);
    attach("?version=2&number=26", PDF).expect(200);
    assertThat(attach("?version=2&number=26", PDF).expect(200).text("files"))
        .as("a retry")
        .isEqualTo("1");

    assertThat(awaitMailAbout("invoice is ready").text()).contains(receipt + "?token=" + token);
    Reply file = http.get(page(buyer, receipt).select("#download").attr("href")).expect(200);
    assertThat(file.body()).isEqualTo(PDF);
    assertThat(file.header("Content-Disposition")).startsWith("attachment;").endsWith(".pdf\"");
    assertThat(file.headers().allValues("Content-Security-Policy"))
        .anyMatch(policy -> policy.startsWith("sandbox"));
    stranger().get(receipt + "/invoice").expect(401);
    stranger().get(own + "/file").expect(401);
    buyer.post(own, Map.of("kind", "personal", "title", "李四")).expect(400);
    assertThat(waiting()).doesNotContain(order.no());
  }

  @Test
  void eachRefundFlagsItUntilStaffHaveAllowedForIt() {
    buyer.post(own, COMPANY).expect(200);
    refund("1.90");
    assertThat(admin.get(queue).text("flagged")).isEqualTo("true");
    attach("?version=1", PDF).expect(400);
    assertThat(attach("?version=2", PDF).expect(200).text("amount/amount")).isEqualTo("8.00");
    admin.post(queue + "/reverse", Map.of("reason", "nothing to reverse")).expect(400);

    refund("3");
    assertThat(page(admin, "/console/invoices").select("#invoice-" + order.no() + " .flag").text())
        .contains("¥5.00 is left");
    attach("", PDF).expect(400);
    attach("", PDF.replace("first", "second")).expect(200);
    assertThat(waiting()).doesNotContain(order.no());
    assertThat(buyer.get(own + "/file").body()).contains("second");
    assertThat(admin.get(queue + "/files/1").body()).isEqualTo(PDF);

    refund("5");
    assertThat(waiting()).contains(order.no());
    assertThat(admin.post(queue + "/reverse", Map.of("reason", "红字 27")).text("state"))
        .isEqualTo("reversed");
    assertThat(waiting()).doesNotContain(order.no());
    buyer.get(own + "/file").expect(404);
    assertThat(page(buyer, "/orders/" + order.no() + "/receipt").select("#invoice").text())
        .contains("has been reversed");
  }

  @Test
  void itFollowsARefundThatAGatewayReportsAndThatFailsLater() {
    buyer.post(own, COMPANY).expect(200);
    attach("", PDF).expect(200);

    Runnable failure = reportRefund("first");
    assertThat(waiting()).contains(order.no());
    failure.run();
    assertThat(waiting()).as("nothing to reverse any more").doesNotContain(order.no());

    failure = reportRefund("second");
    admin.post(queue + "/reverse", Map.of("reason", "红字 27")).expect(200);
    failure.run();
    assertThat(page(admin, "/console/invoices").select("#invoice-" + order.no() + " .flag").text())
        .contains("has failed", "¥9.90");
    admin.post(queue + "/reverse", Map.of("reason", "again")).expect(400);
    attach("", PDF.replace("first", "second")).expect(200);
    assertThat(waiting()).doesNotContain(order.no());
  }

  @Test
  void whatCannotBeIssuedIsRefusedOrDeclinedWithTheReason() {
    Map<String, Object> special = new HashMap<>(COMPANY);
    special.put("special", true);
    assertThat(buyer.post(own, special).expect(400).body()).contains("only ordinary");
    buyer.post(own, Map.of("kind", "personal", "title", "张三", "bank", "工行")).expect(400);
    offer("off");
    assertThat(buyer.post(own, COMPANY).expect(400).body()).contains("does not issue");
    assertThat(page(buyer, "/orders/" + order.no() + "/receipt").select("#invoice")).isEmpty();
    offer("special");
    buyer.post(own, special).expect(200);

    admin.post(queue + "/decline", Map.of("reason", "抬头与税号不符")).expect(200);
    assertThat(awaitMailAbout("could not issue").text()).contains("抬头与税号不符");
    assertThat(buyer.post(own, special).text("state")).isEqualTo("requested");
    refund("9.90");
    assertThat(attach("", PDF).expect(400).body()).contains("has not been refunded");
  }

  @Test
  void aFileMayBeLargerThanOtherRequestsUpToItsLimit() {
    String large = PDF + "x".repeat(100_000);
    buyer.post(own, COMPANY).expect(200);

    assertThat(
            admin.stream(
                    queue + "/files",
                    "application/octet-stream",
                    PDF + "x".repeat(InvoiceFileRepository.MAX_BYTES))
                .expect(413)
                .body())
        .contains("5 MB");
    attach("", large).expect(200);

    assertThat(buyer.get(own + "/file").body()).isEqualTo(large);
  }

  private void offer(String which) {
    admin.put("/api/v1/admin/settings/invoices", Map.of("LATCHKEY_INVOICES", which)).expect(200);
  }

  private Reply attach(String query, String file) {
    return admin.send("POST", queue + "/files" + query, "application/octet-stream", file);
  }

  private void refund(String amount) {
    admin
        .with("Idempotency-Key", amount)
        .post(
            "/api/v1/admin/orders/" + order.no() + "/refund",
            Map.of("amount", amount, "reason", "asked"))
        .expect(200);
  }

  /** Returns what reports its failure. */
  private Runnable reportRefund(String id) {
    OrderNo no = new OrderNo(order.no());
    String tradeNo = history(order).text("order/payments/0/tradeNo");
    Money amount = new Money(300, CurrencyCode.CNY);
    reported.record(no, new GatewayEvent.Refunded(null, tradeNo, id, amount));
    return () ->
        reported.undo(
            no,
            new GatewayEvent.RefundFailed(
                tradeNo, new GatewayEvent.RefundFailed.Returned(id, amount, null)));
  }

  private String waiting() {
    return admin.get("/api/v1/admin/invoices").expect(200).body();
  }
}
