package dev.latchkey.server.sales.orders.direct;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.latchkey.server.harness.CompanyTest;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;

@QuarkusTest
class OutsideSaleTest extends CompanyTest {

  @Test
  void aSaleIsRecordedOnceHoweverManyReportItAtOnce() {
    Map<String, Object> sale = Map.of("email", email, "quantity", 2, "separateCodes", true);
    ExecutorService callers = Executors.newFixedThreadPool(4);
    List<CompletableFuture<Reply>> sent =
        IntStream.range(0, 4)
            .mapToObj(each -> CompletableFuture.supplyAsync(() -> record(sale), callers))
            .toList();
    callers.shutdown();
    List<Reply> replies = sent.stream().map(CompletableFuture::join).toList();

    assertThat(replies).map(Reply::status).containsExactlyInAnyOrder(201, 200, 200, 200);
    JsonNode codes = replies.get(0).json().get("licenseKeys");
    assertThat(codes).hasSize(2);
    assertThat(replies).map(reply -> reply.json().get("licenseKeys")).containsOnly(codes);
    assertThat(awaitMail(email, 1).get(0).text()).contains(codes.get(1).asText());
    assertThat(record(Map.of("email", email)).expect(400).text("detail")).contains("other details");
    assertThat(books("taobao")).containsExactly("8.00");
  }

  @Test
  void aQuietSaleMailsNobodyAndIsRefundedElsewhere() {
    Reply sale = record(Map.of("email", email, "mail", false)).expect(201);
    String no = sale.text("orderNo");
    act(no, "check", Map.of()).expect(400);
    act(no, "refund", Map.of()).expect(400);

    act(no, "refund", Map.of("elsewhere", true)).expect(200);

    assertThat(call("activate", sale.text("licenseKeys/0"), "pc").outcome())
        .isEqualTo("403 license_revoked");
    assertThat(admin.get(ORDERS + "/" + no).json().get("mails")).isEmpty();
    assertThat(record(Map.of("email", email, "mail", false)).expect(200).json().get("licenseKeys"))
        .isEmpty();
    assertThat(card(no).text()).doesNotContain("Ask the gateway");
  }

  @Test
  void anUpgradeSoldElsewhereIsAppliedOnceAndItsRepeatStillSucceeds() {
    String basic = productId;
    String code = buy();
    String better = product("{\"seats\": 1, \"features\": [\"ocr\"]}");
    admin
        .put(
            "/api/v1/admin/products/" + better + "-up",
            Map.of(
                "app",
                "app",
                "name",
                Map.of("en", "Upgrade"),
                "prices",
                Map.of("CNY", "5.00"),
                "change",
                Map.of("of", List.of(basic), "becomes", better)))
        .expect(200);
    Map<String, String> upgrade = Map.of("productId", better + "-up", "key", code);

    String no = record(upgrade).expect(201).text("orderNo");

    assertThat(record(upgrade).expect(200).text("orderNo")).isEqualTo(no);
    assertThat(call("activate", code, "pc").expect(200).claims().toString()).contains("ocr");
    assertThat(card(no).text()).contains("It changes license");
  }

  @Test
  void aCodeSoldWithoutAnAddressIsClaimedOnceAndStillEndsWithItsRefund() {
    Reply sale = record(Map.of()).expect(201);
    Map<String, String> code = Map.of("key", sale.text("licenseKeys/0"));

    signInByMail(http).post("/api/v1/redeem", code).expect(200);

    assertThat(admin.get("/api/v1/admin/licenses?email=" + email).body()).contains(code.get("key"));
    email = "other-" + email;
    signInByMail(stranger()).post("/api/v1/redeem", code).expect(403);
    act(sale.text("orderNo"), "refund", Map.of("elsewhere", true)).expect(200);
    assertThat(call("activate", sale.text("licenseKeys/0"), "pc").outcome())
        .isEqualTo("403 license_revoked");
  }

  @Test
  void aClaimOfTheFirstCodeHidesNoOtherAndItsOwnerGetsTheResend() {
    Map<String, Object> two = Map.of("quantity", 2, "separateCodes", true);
    Reply sale = record(two).expect(201);
    String first = sale.text("licenseKeys/0");
    String second = sale.text("licenseKeys/1");
    signInByMail(http).post("/api/v1/redeem", Map.of("key", first)).expect(200);

    assertThat(record(two).expect(200).body()).contains(second);
    admin.post("/api/v1/admin/licenses/L" + sale.text("orderNo") + "/resend", "{}").expect(200);

    assertThat(awaitMail(email, 2).get(1).text()).contains(first).doesNotContain(second);
  }

  @Test
  void aChannelCannotPoseAsAGateway() {
    for (String channel :
        List.of("epay", "Stripe", "ｂａｎｋ", "free", "redeemed", "appstore", "a b")) {
      record(Map.of("channel", channel)).expect(400);
    }
    record(Map.of("at", "2999-01-01T00:00:00Z")).expect(400);
    record(Map.of("mail", true)).expect(400);
    assertThat(admin.get(ORDERS + "?product=" + productId).json()).isEmpty();
  }

  @Test
  void financeBooksItOnItsOwnDayUnderItsChannelAndReferrer() {
    Reply sale = record(Map.of("at", "2003-05-06T04:00:00Z", "ref", "=blog")).expect(201);
    call("activate", sale.text("licenseKeys/0"), "pc").expect(200);
    String days = "?from=2003-05-06&to=2003-05-06";

    Reply figures = admin.get("/api/v1/admin/finance" + days);

    assertThat(figures.text("currencies/0/gateways/0/key")).isEqualTo("taobao");
    assertThat(figures.text("currencies/0/refs/0/totals/net")).isEqualTo("8.00");
    assertThat(admin.get("/api/v1/admin/finance.csv" + days + "&by=ref").body().lines().skip(1))
        .containsExactly("\"'=blog\",\"CNY\",8.00,0.00,8.00,1,1,0.00");
    String link =
        Jsoup.parse(admin.get("/console/finance" + days).body())
            .select("a:contains(=blog)")
            .attr("href");
    assertThat(admin.get(link.substring(link.indexOf("/console"))).body())
        .contains(sale.text("orderNo"));
  }

  private Reply record(Map<String, ?> more) {
    Map<String, Object> body =
        new HashMap<>(
            Map.of(
                "channel",
                "Taobao",
                "reference",
                "T-" + productId,
                "productId",
                productId,
                "price",
                Map.of("amount", "8", "currency", "CNY")));
    body.putAll(more);
    return admin.post("/api/v1/admin/outside-sales", body);
  }
}
