package dev.latchkey.server.sales.orders.notices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Updates;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.server.platform.limits.Limit;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Patience;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@QuarkusTest
class NoticeTest extends ServerTest {
  @Inject Database database;

  @Test
  void aNoticeDeliversOnThePageAndByMail() {
    Placed order = order();
    assertThat(read(order).text("status")).isEqualTo("pending");
    gateway.pay(order.no());
    assertThat(gateway.noticeUrl(order.no())).hasParameter("money", "9.9");

    assertThat(http.get(gateway.noticeUrl(order.no())).expect(200).body()).isEqualTo("success");

    assertThat(read(order).text("status")).isEqualTo("paid");
    assertThat(awaitMail(email, 1).get(0).text()).contains(read(order).text("licenseKey"));
  }

  @Test
  void fiftyCopiesAtOnceGiveOneLicenseAndOneMail() throws Exception {
    Placed order = order();
    // Unpaid as far as queries go, so that only the notices race.
    URI notice = gateway.noticeUrl(order.no());

    List<String> replies =
        Machine.race(50, i -> http.get(notice).body() + " " + read(order).text("licenseKey"));

    assertThat(replies).containsOnly("success " + read(order).text("licenseKey"));
    assertThat(
            database
                .collection("licenses", License.class)
                .countDocuments(Filters.eq("owner", email)))
        .isOne();
    eventually().until(() -> history(order).text("mails/0/state").equals("sent"));
    assertThat(history(order).json().get("mails")).hasSize(1);
    assertThat(mailTo(email)).hasSize(1);
    assertThat(history(order).json().get("notices"))
        .extracting(kept -> kept.get("verdict").asText() + " " + kept.get("copies"))
        .containsExactlyInAnyOrder("paid 1", "repeated 49");
  }

  @Test
  void aNoticeMayComeAsAFormPost() {
    Placed order = order();
    String form = gateway.noticeUrl(order.no()).getRawQuery();
    assertThat(
            http.send("POST", "/pay/notify/epay", "application/x-www-form-urlencoded", form).body())
        .isEqualTo("success");
    assertThat(http.send("POST", "/pay/notify/epay?" + form, "text/plain", "").body())
        .isEqualTo("success");
    assertThat(read(order).text("status")).isEqualTo("paid");
  }

  @Test
  void aPaymentAfterExpiryIsHonoured() {
    Placed order = order();
    world.clock.advance(Duration.ofMinutes(29));
    assertThat(read(order).text("status")).isEqualTo("pending");
    world.clock.advance(Duration.ofMinutes(1));
    assertThat(read(order).text("status")).isEqualTo("expired");

    assertThat(pay(order.no()).body()).isEqualTo("success");

    call("activate", read(order).text("licenseKey"), "pc").expect(200);
  }

  @ParameterizedTest
  @CsvSource({
    "money, 0.01, wrong_amount",
    "money, 99, wrong_amount",
    "money, 9.901, malformed",
    "pid, 42, wrong_merchant",
    "trade_status, WAIT_BUYER_PAY, not_paid",
    "trade_no, '', malformed"
  })
  void aSignedNoticeThatDoesNotFitIsRefusedAndShownToStaff(
      String field, String value, String verdict) {
    Placed order = order();
    assertRefused(order, http.get(gateway.noticeUrl(order.no(), Map.of(field, value))), verdict);
  }

  @Test
  void aWrongKeyShowsStaffWhy() {
    Placed order = order();
    URI forged =
        URI.create(
            gateway
                .noticeUrl(order.no())
                .toString()
                .replaceAll("sign=\\w{32}", "sign=" + "0".repeat(32)));
    assertRefused(order, http.get(forged), "bad_signature");
    assertThat(admin.get("/api/v1/admin/notices?verdict=bad_signature").text("0/explanation"))
        .contains("check the merchant key");
  }

  @Test
  void thePaymentLinkIsNotANotice() {
    Placed order = order();
    assertRefused(order, http.get("/pay/notify/epay?" + order.payUrl().getRawQuery()), "malformed");
  }

  @Test
  void anotherGatewaysOrderIsRefused() {
    Placed order = order();
    database
        .collection("orders", Order.class)
        .updateOne(Filters.eq("_id", order.no()), Updates.set("attempts.0.gateway", "dormant"));
    assertRefused(order, http.get(gateway.noticeUrl(order.no())), "wrong_gateway");
  }

  @Test
  void aGatewayThatIsOffAcceptsNothing() {
    Placed order = order();
    String query = "?" + gateway.noticeUrl(order.no()).getRawQuery();
    assertThat(http.get("/pay/notify/dormant" + query).body()).isEqualTo("fail");
    assertThat(http.get("/pay/notify/success" + query).expect(404).body()).isEqualTo("fail");
    assertThat(admin.get("/api/v1/admin/notices").body()).contains("gateway_off");
    assertThat(read(order).text("status")).isEqualTo("pending");
  }

  @Test
  void aNoticeForNoOrderIsKept() {
    assertThat(http.get(gateway.noticeUrl(order().no(), Map.of("out_trade_no", "404"))).body())
        .isEqualTo("fail");
    assertThat(admin.get("/api/v1/admin/notices?orderNo=404").text("0/verdict"))
        .isEqualTo("unknown_order");
  }

  @Test
  void aSecondPaymentIsKeptOnceAndFlagged() throws Exception {
    Placed order = order();
    http.get(gateway.noticeUrl(order.no()));
    String code = read(order).text("licenseKey");
    URI second = gateway.noticeUrl(order.no(), Map.of("trade_no", "777"));

    assertThat(Machine.race(5, i -> http.get(second).body())).containsOnly("success");

    assertThat(history(order).json().findValuesAsText("refundDue"))
        .containsExactly("false", "true");
    assertThat(verdicts(order)).containsOnlyOnce("second_payment");
    assertThat(read(order).text("licenseKey")).isEqualTo(code);
  }

  @Test
  void aValidNoticeGetsThroughWhenItsAddressIsOverEveryLimit() {
    http = http.with("X-Forwarded-For", "198.51.100.41");
    Placed order = order();
    await()
        .pollInterval(Duration.ofMillis(1))
        .atMost(Patience.LIMIT)
        .until(() -> http.get("/pay/notify/epay?junk").status() == 429);
    useUp(Limit.REQUESTS_PER_ADDRESS, "198.51.100.41");
    await()
        .pollInterval(Duration.ofMillis(1))
        .atMost(Patience.LIMIT)
        .until(() -> http.get("/api/v1/keys").status() == 429);
    assertThat(pay(order.no()).body()).isEqualTo("success");
  }

  @Test
  void theBrowsersReturnProvesNothing() {
    Placed order = order();
    Reply back =
        http.get("/pay/return/" + order.no() + "?" + gateway.noticeUrl(order.no()).getRawQuery())
            .expect(303);
    assertThat(http.get(back.header("Location")).body()).contains("Confirming your payment");
    assertThat(read(order).text("status")).isEqualTo("pending");
  }

  private void assertRefused(Placed order, Reply reply, String verdict) {
    assertThat(reply.body()).isEqualTo("fail");
    assertThat(verdicts(order)).containsExactly(verdict);
    assertThat(read(order).text("status")).isEqualTo("pending");
    assertThat(history(order).json().get("mails")).isEmpty();
  }

  private List<String> verdicts(Placed order) {
    return history(order).json().findValuesAsText("verdict");
  }
}
