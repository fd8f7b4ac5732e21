package dev.latchkey.server.backoffice.reports;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.testing.Http;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each test sells in a currency of its own, which keeps its figures apart. */
@QuarkusTest
class FiguresTest extends ServerTest {
  private static final String API = "/api/v1/admin/";

  @Inject FinanceQuery ledger;
  @Inject OrderRepository orders;
  @Inject Vendor vendor;

  @Test
  void theIndexedWayOfMongodbAddsUpToTheSameAsWholeOrders() {
    String coupon = "FIGURES-" + productId.toUpperCase(Locale.ROOT);
    admin.put(API + "coupons/" + coupon, Map.of("percent", 20)).expect(200);
    bought(Map.of("ref", "blog"));
    refund(bought(Map.of("coupon", coupon)).no(), "1.00");
    bought(Map.of("coupon", coupon, "quantity", 2));
    String twice = bought(Map.of()).no();
    http.get(gateway.noticeUrl(twice, Map.of("trade_no", "again-" + twice))).expect(200);
    markPaid();
    pay(markPaid()).expect(200);
    admin
        .post(API + "orders/" + markPaid() + "/hand-entry/withdraw", Map.of("reason", "a slip"))
        .expect(200);
    refund(sale("old", "8", "CNY", "2005-01-01T04:00:00Z"), "3.00");
    order();
    DateRange days = DateRange.parse(null, null, today());

    MovementReader indexed = new MovementReader(orders, vendor, true);
    List<CurrencyFigures> figures = new FinanceQuery(indexed, vendor).figures(days);
    DailySalesQuery overview = new DailySalesQuery(indexed, orders, vendor);

    assertThat(figures).isEqualTo(ledger.figures(days));
    assertThat(overview.income(days))
        .map(DailySalesQuery.Income::net)
        .isEqualTo(figures.stream().map(each -> each.total().net()).toList());
    assertThat(overview.orders(days).paid())
        .isEqualTo(figures.stream().mapToLong(each -> each.total().orders()).sum());
    assertThat(ownLines(figures))
        .containsExactly(new Totals(yuan(7326), yuan(400), 6, 1, yuan(594)));
  }

  @Test
  void aDaysListHasItsRefundsOfOlderOrdersAndAddsUpToItsNet() {
    String older = sale("older", "50", "NOK", "2006-01-01T04:00:00Z");
    sale("untouched", "70", "NOK", "2006-01-01T04:00:00Z");
    String fresh = sale("fresh", "8", "NOK", world.clock.instant().toString());
    buy();
    refund(older, "20.00");

    Document finance = page(admin, "/console/finance");
    Document list = follow(finance.select("#NOK td a:contains(" + today() + ")").attr("href"));

    assertThat(finance.select("#NOK dd").eachText()).startsWith("8.00", "20.00", "-12.00");
    assertThat(list.select("#orders a").eachText()).containsExactlyInAnyOrder(older, fresh);
    assertThat(list.select(".moved").eachText())
        .containsExactlyInAnyOrder("8.00 NOK", "-20.00 NOK");
    assertThat(file(list.select("#export-transactions").attr("href")))
        .map(row -> String.join(",", List.of(row.split(",")).subList(1, 4)))
        .containsExactlyInAnyOrder("\"Payment\",\"NOK\",8.00", "\"Refund\",\"NOK\",-20.00");
    assertThat(file(list.select("#export").attr("href")))
        .filteredOn(row -> row.contains(older))
        .singleElement()
        .asString()
        .contains("," + today() + " ");
    assertThat(finance.select("#NOK a[href*=.csv]").eachAttr("href"))
        .hasSize(4)
        .allSatisfy(
            link -> assertThat(file(link)).isNotEmpty().allMatch(row -> row.contains("\"NOK\"")));
    assertThat(admin.get(API + "audit?target=finance").text("0/detail"))
        .startsWith("By day · NOK · ");
  }

  @Test
  void theOverviewEqualsFinanceAndLeadsToItsOrders() {
    String first = sale("first", "1200", "SEK", "2007-03-04T15:59:59Z");
    String second = sale("second", "30.50", "SEK", "2007-03-04T16:00:00Z");
    String year = "?from=2007-01-01&to=2007-12-31";

    Document income = card("income", year);
    Document counts = card("orders", year);

    assertThat(income.select("dd").eachText()).containsExactly("1,230.50", "0.00");
    assertThat(admin.get(API + "figures/income" + year).text("currencies/0/net"))
        .isEqualTo(admin.get(API + "finance" + year).text("currencies/0/total/net"))
        .isEqualTo("1230.50");
    assertThat(income.select(".as-table td").eachText())
        .as("a Sunday and a Monday in Shanghai")
        .containsExactly("2007-02-26 – 2007-03-04", "1,200.00", "2007-03-05 – 2007-03-11", "30.50");
    assertThat(follow(income.select(".as-table a").attr("href")).select("#orders a").eachText())
        .containsExactly(first);
    assertThat(counts.select("dd").eachText()).startsWith("2");
    assertThat(follow(counts.select("dd a").attr("href")).select("#orders a").eachText())
        .containsExactlyInAnyOrder(first, second);
    assertThat(admin.get(API + "figures/orders" + year).text("days/2007-03-05")).isEqualTo("1");
    assertThat(card("orders", "?from=2002-01-01&to=2002-01-02").text())
        .isEqualTo("Nobody ordered on these days.");
  }

  @Test
  void supportSeesOrdersButNoIncome() {
    Http support = staff("support").http();

    assertThat(page(support, "/console").select("#figure-income, #figure-orders").eachAttr("id"))
        .containsExactly("figure-orders");
    support.get("/console/figures/income").expect(403);
    support.get(API + "figures/income").expect(403);
    support.get(API + "figures/orders").expect(200);
  }

  @Test
  void theExportsHaveCredits() {
    String unit = "unit-" + productId;
    admin
        .put(
            API + "products/" + productId,
            """
            {"app": "app", "name": {"en": "Pack"}, "prices": {"CNY": "9.00"},
             "credits": {"unit": "%s", "amount": 100, "bonus": 10}}"""
                .formatted(unit))
        .expect(200);
    bought(Map.of());

    assertThat(admin.get(API + "orders.csv?product=" + productId).body())
        .endsWith(",,\"" + unit + "\",100,10\r\n");
    eventually()
        .untilAsserted(
            () ->
                assertThat(admin.get(API + "finance/credits.csv").body())
                    .contains("\"" + unit + "\",100,10,0,0,0,0,0,110\r\n"));
  }

  @ParameterizedTest
  @CsvSource({
    "/console?from=2004-01-01&to=2005-01-01, from, 2004-01-01, at most 366 days",
    "/console/finance?from=2004-01-02&to=2004-01-01, from, 2004-01-02, is after the last",
    "/console/finance?to=2004-02-30, to, 2004-02-30, Enter a date",
    "/console/orders?from=2004-01-02&to=2004-01-01, from, 2004-01-02, is after the last",
    "/console/orders?email=a@b&ref=blog, email, a@b, not an email address",
    "/console/orders?currency=yuan, currency, '', Choose a currency",
    "/console/orders?status=lost, status, '', Choose one from the list"
  })
  void aBadFilterIsExplainedBesideItsField(String path, String field, String kept, String words) {
    Document page = Jsoup.parse(admin.get(path).expect(400).body());

    assertThat(page.select("[aria-invalid]").attr("name")).isEqualTo(field);
    assertThat(page.select("[aria-invalid]").attr("value")).isEqualTo(kept);
    assertThat(page.select("#filter-error").text()).contains(words);
    assertThat(page.select("#language").attr("href")).contains(path);
  }

  private List<Totals> ownLines(List<CurrencyFigures> all) {
    return all.stream()
        .flatMap(figures -> figures.products().stream())
        .filter(line -> line.key().value().equals(productId))
        .map(CurrencyFigures.Line::totals)
        .toList();
  }

  private static Money yuan(long fen) {
    return new Money(fen, CurrencyCode.CNY);
  }

  private LocalDate today() {
    return vendor.dayOf(world.clock.instant());
  }

  private String markPaid() {
    String no = order().no();
    admin.post(API + "orders/" + no + "/mark-paid", Map.of("reason", "a receipt")).expect(200);
    return no;
  }

  private String sale(String reference, String amount, String currency, String at) {
    return admin
        .post(
            API + "outside-sales",
            Map.of(
                "channel",
                "taobao",
                "reference",
                reference + productId,
                "productId",
                productId,
                "email",
                email,
                "at",
                at,
                "price",
                Map.of("amount", amount, "currency", currency)))
        .expect(201)
        .text("orderNo");
  }

  private void refund(String no, String amount) {
    admin
        .post(
            API + "orders/" + no + "/refund",
            Map.of("amount", amount, "reason", "asked", "elsewhere", true))
        .expect(200);
  }

  private Document card(String name, String range) {
    return follow(
        page(admin, "/console" + range).select("#figure-" + name + " [hx-get]").attr("hx-get"));
  }

  private Document follow(String link) {
    return page(admin, link.replaceFirst("^/shop", ""));
  }

  private List<String> file(String link) {
    return admin.get(link.replaceFirst("^/shop", "")).expect(200).body().lines().skip(1).toList();
  }

  private static Document page(Http viewer, String path) {
    return Jsoup.parse(viewer.get(path).expect(200).body());
  }
}
