package dev.latchkey.server.sales.orders.refunds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.sandbox.epay.SandboxGateway;
import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.model.Refund;
import dev.latchkey.server.sales.orders.model.WorkSchedule;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.sales.orders.repository.PaymentRepository;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.Map;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class RefundTest extends ServerTest {
  @Inject OrderRepository orders;
  @Inject PaymentRepository payments;
  private Placed order;
  private String code;

  @BeforeEach
  void buyAndActivate() {
    order = order();
    pay(order.no());
    code = read(order).text("licenseKey");
    call("activate", code, "pc").expect(200);
  }

  @Test
  void twoColleaguesWhoEachMeanToRefundHalfRefundItOnce() {
    String form =
        Jsoup.parse(admin.get("/console/customer?focus=" + order.no()).body())
            .expectFirst(".refund [name=refunds]")
            .val();
    Map<String, Object> half = Map.of("amount", "￥４.９５", "reason", "half", "refunds", form);
    refund(half).expect(200);

    assertThat(refund(half).expect(400).text("detail")).contains("since you opened it");
    assertThat(gateway.refunded(order.no())).isEqualByComparingTo("4.95");
    call("validate", code, "pc").expect(200);
    assertThat(admin.get("/console/audit?target=" + order.no()).body())
        .contains("The amount was ¥4.95.");
  }

  @Test
  void aPartialRefundKeepsTheLicenseAndTheRestRevokesIt() {
    assertThat(refund(Map.of("amount", "4", "reason", "goodwill")).expect(200).text("status"))
        .isEqualTo("paid");
    call("validate", code, "pc").expect(200);
    assertThat(refund(Map.of("amount", "5.91", "reason", "too much")).expect(400).text("detail"))
        .contains("5.90");

    assertThat(refund(Map.of("reason", "the rest")).expect(200).text("refunds/1/amount/amount"))
        .isEqualTo("5.90");

    assertThat(gateway.refunded(order.no())).isEqualByComparingTo("9.90");
    assertThat(call("validate", code, "pc").outcome()).isEqualTo("403 license_revoked");
    assertThat(refund(Map.of("reason", "again")).outcome()).isEqualTo("409 order_refunded");
    assertThat(http.get(gateway.noticeUrl(order.no())).body())
        .as("a late repeat of the notice")
        .isEqualTo("success");
    assertThat(read(order).body()).contains("refunded").doesNotContain(code);
    assertThat(http.get("/orders/" + order.no() + "?token=" + order.token()).body())
        .contains("was refunded")
        .doesNotContain(code);
  }

  @Test
  void repeatsOfOneRequestRefundOnce() throws Exception {
    admin = admin.with("Idempotency-Key", "one-click");
    assertThat(Machine.race(8, i -> refund(Map.of("amount", "1", "reason", "r")).status()))
        .contains(200)
        .isSubsetOf(200, 409);
    refund(Map.of("amount", "1", "reason", "r")).expect(200);
    assertThat(refund(Map.of("amount", "5", "reason", "r")).text("detail"))
        .contains("another request");
    assertThat(gateway.refunded(order.no())).isEqualByComparingTo("1");
  }

  @Test
  void aRefundWithNoAnswerIsNeverRepeated() {
    gateway.answerQueries(SandboxGateway.Mode.WITH_ERROR_500);
    assertThat(refund(Map.of("amount", "4", "reason", "r")).outcome())
        .isEqualTo("409 refund_unsettled");
    gateway.answerQueries(SandboxGateway.Mode.NORMALLY);
    assertThat(refund(Map.of("amount", "4", "reason", "r")).outcome())
        .isEqualTo("409 refund_unsettled");
    assertThat(gateway.refunded(order.no())).as("it had gone through").isEqualByComparingTo("4");

    String settle =
        "/api/v1/admin/orders/"
            + order.no()
            + "/refunds/"
            + history(order).text("order/refunds/0/id");
    assertThat(admin.post(settle, Map.of("made", true)).expect(200).text("refunds/0/state"))
        .isEqualTo("made");
    admin.post(settle, Map.of("made", false)).expect(400);

    refund(Map.of("reason", "the rest")).expect(200);
    assertThat(gateway.refunded(order.no())).isEqualByComparingTo("9.90");
  }

  @Test
  void aSecondPaymentGoesBackWithoutTouchingTheLicense() {
    http.get(gateway.noticeUrl(order.no(), Map.of("trade_no", "777")));
    assertThat(refund(Map.of("tradeNo", "777", "reason", "paid twice")).outcome())
        .as("the gateway knows no such payment")
        .isEqualTo("409 refund_declined");

    Reply recorded =
        refund(Map.of("tradeNo", "777", "reason", "paid twice", "elsewhere", true)).expect(200);

    assertThat(recorded.json().findValuesAsText("refundDue")).containsOnly("false");
    assertThat(gateway.refunded(order.no())).isZero();
    call("validate", code, "pc").expect(200);
  }

  @Test
  void aRevocationThatACrashCutShortIsResumed() {
    Order paid = orders.get(new OrderNo(order.no()));
    Instant now = world.clock.instant();
    payments.trySaveRefund(
        paid,
        new Refund(
            "id",
            paid.payments().get(0).tradeNo(),
            paid.price(),
            "r",
            true,
            now,
            Refund.State.MADE,
            null),
        now);
    world.clock.advance(WorkSchedule.DELIVERY_LEASE);
    eventually().until(() -> call("validate", code, "pc").outcome().equals("403 license_revoked"));
  }

  @Test
  void eitherOfTwoPaymentsPaysForTheLicense() {
    http.get(gateway.noticeUrl(order.no(), Map.of("trade_no", "777")));
    assertThat(
            refund(Map.of("reason", "paid twice")).expect(200).json().findValuesAsText("refundDue"))
        .containsOnly("false");
    call("validate", code, "pc").expect(200);
    assertThat(refund(Map.of("reason", "unhappy", "elsewhere", true)).text("status"))
        .isEqualTo("refunded");

    http.get(gateway.noticeUrl(order.no(), Map.of("trade_no", "888")));
    assertThat(history(order).text("order/status")).isEqualTo("refunded");
    assertThat(history(order).text("order/payments/2/refundDue")).isEqualTo("true");
  }

  private Reply refund(Map<String, Object> body) {
    return admin.post("/api/v1/admin/orders/" + order.no() + "/refund", body);
  }
}
