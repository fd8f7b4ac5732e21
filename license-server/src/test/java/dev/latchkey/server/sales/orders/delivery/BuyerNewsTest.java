package dev.latchkey.server.sales.orders.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.harness.Received;
import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.util.Map;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;

/** What buyers are told after their order was paid. */
@QuarkusTest
class BuyerNewsTest extends ServerTest {
  @Test
  void aSecondPaymentAndItsRefundAreEachToldOnce() {
    Placed order = order();
    pay(order.no());
    String again = "again-" + order.no();
    http.get(gateway.noticeUrl(order.no(), Map.of("trade_no", again))).expect(200);
    http.get(gateway.noticeUrl(order.no(), Map.of("trade_no", again))).expect(200);

    assertThat(page(order)).contains("paid twice", read(order).text("licenseKey"));
    assertThat(read(order).text("paidTwice")).isEqualTo("true");
    assertThat(http.get("/orders/" + order.no()).body()).doesNotContain("paid twice");
    awaitMail(email, 2);

    refund(order, Map.of("reason", "an inside note", "tradeNo", again, "elsewhere", true));

    assertThat(page(order)).contains("refunded ¥9.90").doesNotContain("paid twice");
    assertThat(awaitMail(email, 3))
        .extracting(Received::text)
        .noneMatch(text -> text.contains("an inside note"))
        .filteredOn(text -> !text.contains(read(order).text("licenseKey")))
        .satisfiesExactlyInAnyOrder(
            text -> assertThat(text).contains("paid twice", order.no()),
            text -> assertThat(text).contains("refunded ¥9.90", "You keep"));
    assertThat(history(order).json().get("mails")).hasSize(3);
  }

  @Test
  void eachRefundIsToldWithWhatItTookBack() {
    Placed order = order();
    pay(order.no());

    refund(order, Map.of("reason", "late", "amount", "2.00"));
    assertThat(page(order)).contains("refunded ¥2.00");
    awaitMail(email, 2);
    refund(order, Map.of("reason", "asked"));

    assertThat(awaitMail(email, 3))
        .extracting(Received::text)
        .filteredOn(text -> text.contains("refunded"))
        .satisfiesExactlyInAnyOrder(
            text -> assertThat(text).contains("¥2.00").doesNotContain("no longer works"),
            text -> assertThat(text).contains("¥7.90", "no longer works"));
  }

  @Test
  void aRefundOfARevokedLicensePromisesNothing() {
    Placed order = order();
    pay(order.no());
    admin.post("/api/v1/admin/licenses/L" + order.no() + "/revoke", "{}").expect(200);

    refund(order, Map.of("reason", "goodwill", "amount", "2.00"));

    assertThat(awaitMailAbout("Your refund").text()).doesNotContain("You keep");
  }

  @Test
  void aFormThatPromisedToLeaveTheGoodsIsRefusedOnceTheOtherPaymentHasGone() {
    Placed order = order();
    pay(order.no());
    String again = "again-" + order.no();
    http.get(gateway.noticeUrl(order.no(), Map.of("trade_no", again))).expect(200);
    String seen =
        Jsoup.parse(admin.get("/console/customer?focus=" + order.no()).body())
            .select(".refund [name=payments]")
            .val();
    refund(order, Map.of("reason", "twice", "tradeNo", again, "elsewhere", true, "payments", seen));

    admin
        .post(
            "/api/v1/admin/orders/" + order.no() + "/refund",
            Map.of("reason", "twice", "payments", seen))
        .expect(400);

    assertThat(read(order).text("status")).isEqualTo("paid");
  }

  @Test
  void aRevokedCodeIsNotShownAsGood() {
    Placed order = order();
    pay(order.no());
    String code = read(order).text("licenseKey");

    admin
        .post("/api/v1/admin/licenses/L" + order.no() + "/revoke", Map.of("reason", "fraud"))
        .expect(200);

    assertThat(page(order)).doesNotContain(code).contains("revoked");
    Reply state = read(order);
    assertThat(state.body()).doesNotContain(code);
    assertThat(state.text("revoked")).isEqualTo("true");
  }

  private void refund(Placed order, Map<String, ?> body) {
    admin.post("/api/v1/admin/orders/" + order.no() + "/refund", body).expect(200);
  }

  private String page(Placed order) {
    return http.get("/orders/" + order.no() + "?token=" + order.token()).expect(200).body();
  }
}
