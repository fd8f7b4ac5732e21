package dev.latchkey.server.sales.payments.bank;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.harness.CompanyTest;
import dev.latchkey.server.harness.Received;
import dev.latchkey.server.platform.limits.Limit;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;

@QuarkusTest
class BankTransferTest extends CompanyTest {

  @Test
  void theOrderWaitsForDaysAndIsDeliveredWhenStaffConfirm() {
    Reply placed = byTransfer(http);
    Placed order = placedIn(placed);
    assertThat(placed.text("payment/kind")).isEqualTo("instructions");
    assertThat(placed.text("payment/text")).isEqualTo("Example <Soft> Ltd\nIBAN DE00 1122");
    assertThat(placed.text("payment/reference")).isEqualTo(order.no());
    Received mail = awaitMailAbout("bank transfer");
    assertThat(mail.text())
        .contains(order.no(), "¥9.90", "IBAN DE00 1122")
        .doesNotContain(order.token());
    assertThat(mail.html()).contains("&lt;Soft&gt;");
    assertThat(timeLeft(order)).isBetween(Duration.ofDays(6), Duration.ofDays(7));
    assertThat(awaited()).contains(order.no());
    assertThat(act(order.no(), "check", Map.of()).expect(400).text("detail"))
        .contains("none to ask");
    assertThat(
            admin
                .post(
                    "/api/v1/admin/search",
                    Map.of("query", "附言 " + order.no().replaceAll("\\d{4}", "$0 ")))
                .text("hits/0/id"))
        .isEqualTo(order.no());
    http.post("/pay/notify/bank", "{}").expect(404);

    act(order.no(), "mark-paid", Map.of("tradeNo", "B" + order.no())).expect(200);

    call("activate", read(order).text("licenseKey"), "pc").expect(200);
    assertThat(awaited()).doesNotContain(order.no());
    assertThat(card(order.no()).text())
        .contains("Paid ¥9.90 by bank transfer")
        .doesNotContain("Entered by hand", "Ask the gateway");
    assertThat(act(order.no(), "refund", Map.of()).expect(400).text("detail"))
        .contains("made elsewhere");
    act(order.no(), "refund", Map.of("elsewhere", true, "amount", "1.00")).expect(200);
    assertThat(books("bank")).containsExactly("8.90");
  }

  @Test
  void onlyTheFirstSwitchToATransferAddsDays() {
    Placed order = order();
    assertThat(switchTo("bank", order).text("payment/reference")).isEqualTo(order.no());
    String end = history(order).text("order/expiresAt");
    assertThat(timeLeft(order)).isGreaterThan(Duration.ofDays(6));
    world.clock.advance(Duration.ofSeconds(5));

    Instant atGateway = Instant.parse(switchTo("epay", order).text("payment/expiresAt"));
    switchTo("bank", order);

    assertThat(atGateway).isBefore(world.clock.instant().plus(Duration.ofHours(1)));
    assertThat(history(order).text("order/expiresAt")).isEqualTo(end);
  }

  @Test
  void aTransferAndAGatewaysPaymentAreBothInTheBooks() {
    Placed order = order();
    act(order.no(), "mark-paid", Map.of("transfer", true)).expect(200);

    pay(order.no()).expect(200);

    assertThat(history(order).json().at("/order/payments"))
        .map(payment -> payment.get("gateway").asText() + " " + payment.get("refundDue"))
        .containsExactly("bank false", "epay true");
  }

  @Test
  void aWrongConfirmationIsWithdrawnAndALateOneIsHonoured() {
    Placed wrong = placedIn(byTransfer(http));
    Placed right = placedIn(byTransfer(http));
    Map<String, String> number = Map.of("tradeNo", "B" + right.no());
    act(wrong.no(), "mark-paid", number).expect(200);
    String code = read(wrong).text("licenseKey");
    act(right.no(), "cancel", Map.of()).expect(200);
    act(right.no(), "mark-paid", number).expect(400);
    act(right.no(), "mark-paid", Map.of("transfer", false)).expect(400);

    act(wrong.no(), "hand-entry/withdraw", Map.of()).expect(200);
    act(right.no(), "mark-paid", number).expect(200);

    assertThat(call("activate", code, "pc").outcome()).isEqualTo("403 license_revoked");
    assertThat(books("bank")).containsExactlyInAnyOrder("0.00", "9.90");
  }

  @Test
  void aStrangerCannotFloodAMailbox() {
    useUp(Limit.TRANSFER_MAILS_PER_EMAIL, email);

    Reply placed = byTransfer(stranger().with("Accept-Language", "zh"));

    assertThat(placed.text("payment/text")).startsWith("户名：示例软件有限公司\n");
    assertThat(history(placedIn(placed)).json().get("mails")).isEmpty();
  }

  @Test
  void aCouponIsHeldForDaysOnlyAFewTimesForOneAddress() {
    String coupon = "BANK-" + productId;
    admin.put("/api/v1/admin/coupons/" + coupon, Map.of("percent", 10)).expect(200);
    useUp(Limit.COUPON_TRANSFERS_PER_ADDRESS, "192.0.2.77");
    Map<String, String> purchase =
        Map.of("productId", productId, "email", email, "gateway", "bank", "coupon", coupon);

    Placed greedy =
        placedIn(
            http.with("X-Forwarded-For", "192.0.2.77")
                .post("/api/v1/orders", purchase)
                .expect(201));
    Placed other = placedIn(stranger().post("/api/v1/orders", purchase).expect(201));

    assertThat(timeLeft(greedy)).isLessThan(Duration.ofHours(1));
    assertThat(timeLeft(other)).isGreaterThan(Duration.ofDays(6));
  }

  private Reply byTransfer(Http buyer) {
    return buyer
        .post("/api/v1/orders", Map.of("productId", productId, "email", email, "gateway", "bank"))
        .expect(201);
  }

  private static Placed placedIn(Reply reply) {
    return new Placed(
        reply.text("orderNo"), reply.text("accessToken"), URI.create(reply.text("payUrl")));
  }

  private Reply switchTo(String gatewayId, Placed order) {
    return http.bearer(order.token())
        .post("/api/v1/orders/" + order.no() + "/payment", Map.of("gateway", gatewayId))
        .expect(200);
  }

  private Duration timeLeft(Placed order) {
    return Duration.between(
        world.clock.instant(), Instant.parse(history(order).text("order/expiresAt")));
  }

  private String awaited() {
    return Jsoup.parse(admin.get("/console").expect(200).body())
        .select("#awaited-transfers")
        .text();
  }
}
