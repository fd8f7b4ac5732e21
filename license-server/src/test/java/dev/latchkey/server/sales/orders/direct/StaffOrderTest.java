package dev.latchkey.server.sales.orders.direct;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.harness.CompanyTest;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;

@QuarkusTest
class StaffOrderTest extends CompanyTest {

  @Test
  void aQuoteIsMailedAndPaidByATransferThatTheBuyerNeverChose() {
    Reply made =
        admin
            .post(
                ORDERS,
                deal("200.00", Map.of("quantity", 25, "company", "Acme <i>", "note", "PO 4711")))
            .expect(201);
    String no = made.text("orderNo");
    admin.post(ORDERS + "/" + no + "/send", Map.of("kind", "quote")).expect(200);
    assertThat(awaitMailAbout("Quote").text())
        .contains(made.text("quoteUrl"), "¥200.00", "PO 4711");
    Document quote = Jsoup.parse(http.get(URI.create(made.text("quoteUrl"))).expect(200).body());
    assertThat(quote.select("td.sum").eachText()).containsExactly("¥247.50", "-¥47.50", "¥200.00");
    assertThat(quote.select("#buyer").text()).contains("Acme <i>");
    assertThat(quote.select("#bank").text()).contains("IBAN DE00 1122", no);
    assertThat(quote.select("#online a").attr("href")).isEqualTo(made.text("payUrl"));
    stranger().get("/orders/" + no + "/quote").expect(401);
    assertThat(card(no).text())
        .contains("× 25", "Agreed adjustment", "Mail the quote")
        .doesNotContain("Ask the gateway", "Mark as paid");

    assertThat(act(no, "mark-paid", Map.of()).expect(200).text("gateway")).isEqualTo("bank");

    assertThat(admin.get(ORDERS + "/" + no + "/codes").json().get("licenseKeys")).hasSize(1);
    assertThat(admin.get(ORDERS + ".csv?product=" + productId).body())
        .endsWith(",200.00,25,247.50,47.50,\"\",\"\",\"Acme <i>\",,\"\",0,0\r\n");
    act(no, "cancel", Map.of()).expect(400);
    admin.post(ORDERS + "/" + no + "/send", Map.of("kind", "link")).expect(400);
  }

  @Test
  void thePayLinkOffersEveryWayThatTakesTheCurrencyAtTheAgreedPrice() {
    Reply made = admin.post(ORDERS, deal("12.34", Map.of())).expect(201);
    String no = made.text("orderNo");
    URI link = URI.create(made.text("payUrl"));
    assertThat(
            Jsoup.parse(http.get(link).expect(200).body())
                .select("[name=payment]")
                .eachAttr("value"))
        .anyMatch(way -> way.startsWith("bank"))
        .anyMatch(way -> way.startsWith("epay"));
    Http buyer = http.bearer(link.getQuery().substring("token=".length()));

    Reply started =
        buyer.post("/api/v1/orders/" + no + "/payment", Map.of("gateway", "epay")).expect(200);
    gateway.submit(URI.create(started.text("payUrl")));
    pay(no + "01").expect(200);

    call("activate", buyer.get("/api/v1/orders/" + no).text("licenseKey"), "pc").expect(200);
    assertThat(books("epay")).containsExactly("12.34");
  }

  @Test
  void anOrderAtZeroIsDeliveredOnceForEachKey() {
    Http keyed = admin.with("Idempotency-Key", productId);
    Map<String, Object> gift = deal("0", Map.of("quantity", 3, "separateCodes", true));
    String no = keyed.post(ORDERS, gift).expect(201).text("orderNo");

    assertThat(keyed.post(ORDERS, gift).text("orderNo")).isEqualTo(no);
    assertThat(keyed.post(ORDERS, deal("1", Map.of())).expect(400).text("detail"))
        .contains("another request");
    assertThat(admin.get(ORDERS + "/" + no + "/codes").json().get("licenseKeys")).hasSize(3);
    assertThat(books("free")).containsExactly("0.00");
    assertThat(card(no).text())
        .contains("Take back", "Show all codes")
        .doesNotContain("Ask the gateway");
  }

  @Test
  void aCancelledQuoteSaysSoAndShowsNoWayToPay() {
    Reply made = admin.post(ORDERS, deal("5", Map.of())).expect(201);

    assertThat(act(made.text("orderNo"), "cancel", Map.of()).expect(200).text("status"))
        .isEqualTo("expired");

    assertThat(http.get(URI.create(made.text("quoteUrl"))).body())
        .contains("no longer valid")
        .doesNotContain("IBAN");
    Document page = Jsoup.parse(http.get(URI.create(made.text("payUrl"))).body());
    assertThat(page.select("#order").text())
        .contains("new payment link")
        .doesNotContain("Order again");
  }

  @Test
  void whatCannotApplyIsRefused() {
    for (Map<String, ?> wrong :
        List.<Map<String, ?>>of(
            Map.of("coupon", "X"),
            Map.of("gift", Map.of("email", "to" + email)),
            Map.of("accountId", "me"),
            Map.of("gateway", "bank"),
            Map.of("currency", "USD"),
            Map.of("expectedPrice", Map.of("amount", "2", "currency", "CNY")),
            Map.of("key", "X"),
            Map.of("validDays", 0),
            Map.of("lang", "xx"),
            Map.of("quantity", 1_001))) {
      admin.post(ORDERS, deal("1", wrong)).expect(400);
    }
    admin.post(ORDERS, deal("-1", Map.of())).expect(400);
    admin.post(ORDERS, deal("0.001", Map.of())).expect(400);
    assertThat(admin.get(ORDERS + "?product=" + productId).json()).isEmpty();
    admin.get(ORDERS + "/" + order().no() + "/links").expect(400);
  }

  private Map<String, Object> deal(String total, Map<String, ?> more) {
    Map<String, Object> body =
        new HashMap<>(
            Map.of(
                "productId",
                productId,
                "email",
                email,
                "price",
                Map.of("amount", total, "currency", "CNY")));
    body.putAll(more);
    return body;
  }
}
