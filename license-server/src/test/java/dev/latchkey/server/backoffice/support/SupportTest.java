package dev.latchkey.server.backoffice.support;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.latchkey.sandbox.epay.SandboxGateway;
import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class SupportTest extends ServerTest {
  private Staff support;
  private Placed order;

  @BeforeEach
  void beginTheShift() {
    support = staff("support");
    order = order();
  }

  @Test
  void oneBoxFindsACustomerByWhateverTheyQuote() {
    String code = paid();
    String name = "李的电脑 " + order.no();
    http.post(
            "/api/v1/licenses/activate",
            Map.of(
                "app",
                "app",
                "key",
                code,
                "device",
                Map.of("id", "id-of-" + email.replace("@", ""), "name", name.substring(0, 15))))
        .expect(200);
    String tradeNo = history(order).text("order/payments/0/tradeNo");
    for (String query :
        List.of(
            email.toUpperCase(Locale.ROOT),
            "订单号：" + order.no(),
            tradeNo,
            "激活码：" + code.toLowerCase(Locale.ROOT),
            licenseId(),
            "id-of-" + email.replace("@", ""),
            name.substring(0, 15))) {
      Reply found = act("/search", Map.of("query", query)).expect(200);
      assertThat(found.text("exact") + " " + found.text("hits/0/email"))
          .as(query)
          .isEqualTo("true " + email);
    }
    Reply near = act("/search", Map.of("query", email.replace("example.com", "qq.com")));
    assertThat(near.text("exact") + " " + near.text("hits/0/email")).isEqualTo("false " + email);
    assertThat(act("/search", Map.of("query", ".*")).json().get("hits")).isEmpty();
  }

  @Test
  void theTimelineTellsTheWholeStoryAndFinanceSeesNoCode() {
    String code = paid();
    call("activate", code, "laptop").expect(200);
    act(
            "/licenses/"
                + licenseId()
                + "/seats/"
                + customer().text("licenses/0/devices/0/id")
                + "/free",
            Map.of())
        .expect(200);
    act("/orders/" + order.no() + "/refund", Map.of("amount", "1", "reason", "<b>sorry</b>"))
        .expect(200);

    assertThat(customer().json().findValuesAsText("kind"))
        .contains("order", "payment", "notice", "mail", "device", "staff", "refund");
    assertThat(customer().body()).contains(code, "Device activated", "Seat freed", support.email());
    assertThat(support.http().get("/console/customer?focus=" + order.no()).expect(200).body())
        .contains(code, "&lt;b&gt;sorry")
        .doesNotContain("<b>sorry");
    Http finance = staff("finance").http();
    assertThat(
            List.of(
                finance.get("/api/v1/admin/customer?email=" + email),
                finance.get("/console/customer?email=" + email),
                finance.get("/api/v1/admin/licenses/" + licenseId())))
        .allSatisfy(
            reply -> assertThat(reply.expect(200).body()).contains("****").doesNotContain(code));
  }

  @Test
  void askingTheGatewayDeliversWhatWasPaid() {
    String check = "/orders/" + order.no() + "/check";
    assertThat(act(check, Map.of()).text("message")).contains("no payment");
    gateway.answerQueries(SandboxGateway.Mode.WITH_HTML);
    assertThat(act(check, Map.of()).outcome()).isEqualTo("502 gateway_silent");
    gateway.answerQueries(SandboxGateway.Mode.NORMALLY);
    gateway.pay(order.no());
    assertThat(act(check, Map.of()).text("order/status")).isEqualTo("paid");
    awaitMail(email, 1);
  }

  @Test
  void anOrderMarkedPaidIsDeliveredOnceAndOnTheRecord() {
    String mark = "/orders/" + order.no() + "/mark-paid";
    act(mark, Map.of()).expect(400);
    act(mark, Map.of("reason", "saw the receipt", "tradeNo", "555")).expect(200);
    act(mark, Map.of("reason", "again")).expect(400);
    assertThat(http.get(gateway.noticeUrl(order.no(), Map.of("trade_no", "555"))).body())
        .isEqualTo("success");

    assertThat(customer().json().at("/orders/0/payments")).hasSize(1);
    assertThat(customer().json().get("licenses")).hasSize(1);
    assertThat(admin.get("/api/v1/admin/audit?target=" + order.no()).json())
        .extracting(
            entry ->
                String.join(
                    "|",
                    entry.get("actor").asText(),
                    entry.get("action").asText(),
                    entry.get("detail").asText(),
                    entry.get("status").asText()))
        .containsExactly(
            support.email() + "|order_mark_paid|again|400",
            support.email() + "|order_mark_paid|saw the receipt|200");
  }

  @Test
  void aLateNoticeConfirmsAPaymentMarkedByHandInsteadOfDoublingIt() {
    act("/orders/" + order.no() + "/mark-paid", Map.of("reason", "saw the receipt")).expect(200);
    assertThat(
            act("/orders/" + order.no() + "/refund", Map.of("reason", "r"))
                .expect(400)
                .text("detail"))
        .contains("by hand");

    assertThat(pay(order.no()).body()).isEqualTo("success");

    assertThat(customer().json().at("/orders/0/payments")).hasSize(1);
    assertThat(troubles()).containsExactly("rejectedNotices");
    act("/orders/" + order.no() + "/refund", Map.of("reason", "r")).expect(200);
    assertThat(gateway.refunded(order.no())).isEqualByComparingTo("9.90");
  }

  @Test
  void theCardsNameEachOtherAndTheRefundFormNamesWhatItEnds() {
    String inUse = paid();
    call("activate", inUse, "laptop-of-lin").expect(200);
    Placed spare = order();
    pay(spare.no()).expect(200);
    String unused = read(spare).text("licenseKey");

    Document page = Jsoup.parse(support.http().get("/console/customer?email=" + email).body());

    assertThat(page.select("section.license:contains(" + inUse + ")").text())
        .contains(order.no())
        .doesNotContain(spare.no());
    assertThat(page.select("section.order:contains(" + order.no() + ") .refund").text())
        .contains(inUse, "laptop…")
        .doesNotContain(unused);
    assertThat(page.select("section.order:contains(" + spare.no() + ") .refund").text())
        .contains(unused, "No device");
    assertThat(page.select("section.order a[href^=#]").eachAttr("href"))
        .hasSize(2)
        .allMatch(anchor -> page.select("section.license" + anchor).size() == 1);
  }

  @Test
  void eachOrderOfAPlanNamesTheSubscriptionsCode() {
    admin
        .put(
            "/api/v1/admin/products/plan-" + productId,
            """
            {"app": "app", "name": {"en": "Plan"}, "prices": {"CNY": "10"},
             "plan": {"period": "P1M"}}""")
        .expect(200);
    productId = "plan-" + productId;
    String code = buy();
    pay(order().no()).expect(200);

    Document page = Jsoup.parse(support.http().get("/console/customer?email=" + email).body());

    assertThat(page.select(".refund").eachText()).hasSize(2).allMatch(text -> text.contains(code));
  }

  @Test
  void settlingARefundInDoubtAsksFirst() {
    paid();
    gateway.answerQueries(SandboxGateway.Mode.WITH_HTML);
    act("/orders/" + order.no() + "/refund", Map.of("reason", "asked")).expect(409);

    assertThat(
            Jsoup.parse(support.http().get("/console/customer?email=" + email).body())
                .select("form[hx-post*=/refunds/]"))
        .hasSize(2)
        .allMatch(form -> form.attr("hx-confirm").contains("9.90"));
  }

  @Test
  void aWholeBatchCanBeFetchedAgain() {
    JsonNode keys =
        act("/licenses", Map.of("productId", productId, "email", email, "count", 60))
            .expect(201)
            .json()
            .get("keys");
    assertThat(support.http().get("/console/customer?email=" + email).body()).contains("codes.txt");
    assertThat(support.http().get("/api/v1/admin/licenses?email=" + email).body().lines())
        .containsExactlyInAnyOrderElementsOf(keys.valueStream().map(JsonNode::asText).toList());
  }

  @Test
  void aLeakedCodeIsReplacedAndThePurchaseKept() {
    String leaked = paid();
    call("activate", leaked, "stranger").expect(200);
    IntStream.range(0, 10)
        .forEach(i -> act("/licenses/" + licenseId() + "/resend", Map.of()).expect(200));

    String fresh =
        act("/licenses/" + licenseId() + "/replace", Map.of("reason", "on a forum"))
            .expect(200)
            .text("code");

    assertThat(call("validate", leaked, "stranger").outcome()).isEqualTo("404 code_unknown");
    call("activate", fresh, "owner").expect(200);
    assertThat(
            read(order).body()
                + http.get("/orders/" + order.no() + "?token=" + order.token()).body())
        .as("the order's link may be what leaked")
        .contains("was replaced")
        .doesNotContain(fresh, leaked);
    assertThat(awaitMail(email, 12)).anyMatch(mail -> mail.text().contains(fresh));
  }

  @Test
  void seatsExpiryAndHoldsShowInTheNextValidation() {
    String code = paid();
    String license = "/licenses/" + licenseId();
    act(license + "/adjust", Map.of("seats", 2, "validThrough", "2999-01-01")).expect(200);
    call("activate", code, "a").expect(200);
    assertThat(call("activate", code, "b").claims().get("validThrough").asText())
        .isEqualTo("2999-01-01");
    assertThat(act(license + "/adjust", Map.of("seats", 1)).expect(400).text("detail"))
        .contains("2 seats are in use");
    act(license + "/adjust", Map.of("validThrough", "2020-01-01")).expect(200);
    assertThat(call("validate", code, "a").outcome()).isEqualTo("403 license_expired");
    act(license + "/adjust", Map.of("perpetual", true)).expect(200);
    act(license + "/suspend", Map.of()).expect(200);
    assertThat(call("validate", code, "a").outcome()).isEqualTo("403 license_suspended");
    act(license + "/resume", Map.of()).expect(200);
    assertThat(call("validate", code, "a").expect(200).claims().has("exp")).isFalse();
    act(license + "/revoke", Map.of()).expect(200);
    act(license + "/resume", Map.of()).expect(400);
    act("/orders/" + order.no() + "/resend", Map.of()).expect(400);
  }

  @Test
  void aCodeIssuedByHandCanBeMailedToACorrectedAddress() {
    String code = issue("{\"seats\": 1}");
    act("/licenses/" + licenseId() + "/resend", Map.of("email", "right." + email)).expect(200);
    assertThat(awaitMail("right." + email, 1).get(0).text()).contains(code);
    assertThat(customer().json().get("licenses")).isEmpty();
  }

  @Test
  void troubleStaysOnTheListUntilItIsDealtWith() {
    world.smtp.refuse("RCPT TO:<" + email, "550 no such user");
    http.get(gateway.noticeUrl(order.no(), Map.of("money", "0.01")));
    paid();
    http.get(gateway.noticeUrl(order.no(), Map.of("trade_no", "777")));
    gateway.answerQueries(SandboxGateway.Mode.WITH_ERROR_500);
    act("/orders/" + order.no() + "/refund", Map.of("tradeNo", "777", "reason", "twice"))
        .expect(409);
    eventually().until(() -> troubles().size() == 4);
    assertThat(support.http().get("/console").expect(200).body())
        .contains("Paid twice", "Refunds in doubt", "The amount differs", "does not take mail");

    act(
            "/orders/" + order.no() + "/refunds/" + history(order).text("order/refunds/0/id"),
            Map.of("made", true))
        .expect(200);
    assertThat(troubles()).containsExactly("rejectedNotices", "mails");
    act("/notices/dismiss", Map.of("verdict", "wrong_amount")).expect(204);
    act("/orders/" + order.no() + "/resend", Map.of("email", "right." + email)).expect(200);
    assertThat(troubles()).isEmpty();
  }

  @Test
  void theSwitchStopsNewOrdersAndNotOpenOnes() {
    admin.put("/api/v1/admin/sales", Map.of("open", false)).expect(200);
    try {
      assertThat(http.post("/api/v1/orders", purchase()).outcome())
          .isEqualTo("409 product_not_on_sale");
      assertThat(http.get("/").body()).contains("Nothing is on sale");
      assertThat(paid()).isNotEmpty();
    } finally {
      admin.put("/api/v1/admin/sales", Map.of("open", true)).expect(200);
    }
  }

  @Test
  void theEnvironmentsSettingsWinAndKeepTheirSecrets() {
    assertThat(
            admin
                .put("/api/v1/admin/settings/epay", Map.of("YIPAY_API_URL", "http://127.0.0.1"))
                .expect(400)
                .text("detail"))
        .contains("environment");
    assertThat(
            List.of(admin.get("/api/v1/admin/settings/epay"), admin.get("/console/settings/epay")))
        .allSatisfy(
            reply ->
                assertThat(reply.expect(200).body())
                    .contains(gateway.pid())
                    .doesNotContain(gateway.key()));
  }

  private List<String> troubles() {
    return support.http().get("/api/v1/admin/attention").json().properties().stream()
        .filter(list -> list.getValue().toString().contains(order.no()))
        .map(Map.Entry::getKey)
        .toList();
  }

  private String paid() {
    pay(order.no());
    return read(order).text("licenseKey");
  }

  private String licenseId() {
    return customer().text("licenses/0/id");
  }

  private Reply customer() {
    return support.http().get("/api/v1/admin/customer?email=" + email).expect(200);
  }

  private Reply act(String path, Map<String, ?> body) {
    return support.http().post("/api/v1/admin" + path, body);
  }
}
