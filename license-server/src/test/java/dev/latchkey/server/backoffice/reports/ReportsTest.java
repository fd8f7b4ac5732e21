package dev.latchkey.server.backoffice.reports;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Updates;
import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.catalog.ProductRepository;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderDetails;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.model.Payment;
import dev.latchkey.server.sales.orders.model.Refund;
import dev.latchkey.server.sales.payments.GatewayId;
import dev.latchkey.server.sales.payments.PaymentMethod;
import dev.latchkey.server.sales.pricing.Pricing;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;

/** Old orders go straight into the store, as an import puts them; each test has its own year. */
@QuarkusTest
class ReportsTest extends ServerTest {
  private static final String API = "/api/v1/admin/";
  private static final CurrencyCode JPY = new CurrencyCode("JPY");

  @Inject Database database;
  @Inject ProductRepository catalog;

  @Test
  void aCouponsLineHasItsDiscountOnceAndLeadsToItsOrders() {
    String coupon = "BOOKS-" + productId.toUpperCase(Locale.ROOT);
    admin.put(API + "coupons/" + coupon, Map.of("percent", 20)).expect(200);
    Reply placed =
        http.post(
                "/api/v1/orders",
                Map.of("productId", productId, "email", email, "gateway", "epay", "coupon", coupon))
            .expect(201);
    String no = placed.text("orderNo");
    gateway.submit(URI.create(placed.text("payUrl")));
    pay(no).expect(200);
    http.get(gateway.noticeUrl(no, Map.of("trade_no", "again-" + no))).expect(200);
    admin
        .post(API + "orders/" + no + "/refund", Map.of("reason", "twice", "elsewhere", true))
        .expect(200);
    order();

    assertThat(admin.get(API + "finance.csv?by=coupon").body())
        .contains('"' + coupon + "\",\"CNY\",15.84,7.92,7.92,1,1,1.98\r\n");
    assertThat(
            admin
                .get(API + "orders?coupon=" + coupon.toLowerCase(Locale.ROOT))
                .json()
                .findValuesAsText("orderNo"))
        .containsExactly(no);
  }

  @Test
  void moneyCountsOnItsOwnDayInTheVendorsZoneAndInItsOwnCurrency() {
    product("{\"seats\": 2, \"features\": []}"); // Of the same name.
    // Midnight in Shanghai is 16:00 UTC.
    insert(
        old("before", "epay", paid(5_000, "2011-02-28T15:59:59.999Z", false))
            .refunded(3_000, "2011-03-03T00:00:00Z", Refund.State.MADE)
            .refunded(700, "2011-03-03T01:00:00Z", Refund.State.UNKNOWN)
            .refunded(800, "2011-03-03T02:00:00Z", Refund.State.NOT_MADE),
        old(
                "twice",
                "epay",
                paid(990, "2011-02-28T16:00:00Z", false),
                paid(990, "2011-03-01T16:00:00Z", true))
            .refunded(990, "2011-03-04T16:00:00Z", Refund.State.MADE),
        old("last", "upay", paid(123_456, "2011-03-04T15:59:59.999Z", false)),
        old("after", "upay", paid(1, "2011-03-04T16:00:00Z", false)),
        old(
            "yen",
            "epay",
            Payment.of("t", new Money(500, JPY), Instant.parse("2011-03-02T00:00:00Z"), false)));
    String range = "?from=2011-03-01&to=2011-03-04";

    JsonNode currencies = admin.get(API + "finance" + range).expect(200).json().get("currencies");

    assertThat(currencies.findValuesAsText("currency")).containsExactly("CNY", "JPY");
    assertThat(totals(currencies.at("/0/total"))).isEqualTo("1254.36 30.00 1224.36 2 1");
    assertThat(totals(currencies.at("/1/total"))).isEqualTo("500 0 500 1 1");
    assertThat(currencies.at("/0/days"))
        .map(ReportsTest::line)
        .containsExactly(
            "2011-03-01 9.90 0.00 9.90 1 1",
            "2011-03-02 9.90 0.00 9.90 0 1",
            "2011-03-03 0.00 30.00 -30.00 0 0",
            "2011-03-04 1234.56 0.00 1234.56 1 1");
    assertThat(currencies.at("/0/products"))
        .map(ReportsTest::line)
        .containsExactly(productId + " 1254.36 30.00 1224.36 2 1");
    assertThat(admin.get(API + "finance.csv" + range + "&by=gateway").body().lines().skip(1))
        .containsExactly(
            "\"upay\",\"CNY\",1234.56,0.00,1234.56,1,1",
            "\"epay\",\"CNY\",19.80,30.00,-10.20,1,1",
            "\"epay\",\"JPY\",500,0,500,1,1");
    assertThat(admin.get(API + "finance.csv" + range).body())
        .contains("\r\n2011-03-03,\"CNY\",0.00,30.00,-30.00,0,0\r\n");
    Document page = Jsoup.parse(admin.get("/console/finance" + range).expect(200).body());
    assertThat(page.select("#CNY dd").eachText())
        .containsExactly("1,254.36", "30.00", "1,224.36", "2", "1");
    assertThat(page.select("#CNY rect.tone-main").eachAttr("height"))
        .containsExactly("1", "1", "0", "122");
    assertThat(page.select("#CNY td a").eachText()).contains("Pro <b> (" + productId + ")");
  }

  @Test
  void aSaleAndItsRefundShowInTheLastThirtyDays() {
    Placed order = order();
    pay(order.no());
    read(order);
    admin
        .post(
            API + "orders/" + order.no() + "/refund",
            Map.of("amount", "2.00", "reason", "goodwill", "elsewhere", true))
        .expect(200);

    JsonNode yuan = admin.get(API + "finance").expect(200).json().at("/currencies/0");

    assertThat(yuan.get("days")).hasSize(30);
    assertThat(yuan.get("products"))
        .map(ReportsTest::line)
        .contains(productId + " 9.90 2.00 7.90 1 1");
  }

  @Test
  void eachFilterNarrowsTheList() {
    String pending = order().no();
    insert(
        old("kept", "epay", paid(990, "2012-05-01T15:59:59Z", false)),
        old("returned", "upay", paid(990, "2012-05-01T16:00:00Z", false))
            .refunded(990, "2012-06-01T00:00:00Z", Refund.State.MADE),
        old("lapsed", "epay"));

    assertThat(listed("")).containsExactly(pending, "returned", "kept", "lapsed");
    assertThat(listed("&status=pending")).containsExactly(pending);
    assertThat(listed("&status=paid")).containsExactly("kept");
    assertThat(listed("&status=refunded")).containsExactly("returned");
    assertThat(listed("&status=expired")).containsExactly("lapsed");
    assertThat(listed("&gateway=upay&status=&from=")).containsExactly("returned");
    assertThat(listed("&from=2012-05-01&to=2012-05-01")).containsExactly("kept");
    assertThat(listed("&email=" + email)).hasSize(4);
    assertThat(listed("&email=other" + email)).isEmpty();
  }

  @Test
  void pagesNeitherRepeatNorSkipOrdersOfOneMomentWhileNewOnesArrive() {
    List<String> numbers = IntStream.range(0, 130).mapToObj(n -> "tie " + (999 - n)).toList();
    insert(numbers.stream().map(no -> old(no, "epay")).toArray(Old[]::new));

    Reply first = admin.get(API + "orders?product=" + productId);
    Document page = Jsoup.parse(admin.get("/console/orders?product=" + productId).body());
    order();
    Reply second = admin.get(API + first.header("Link").replaceAll("^<|>.*", ""));

    assertThat(first.json().findValuesAsText("orderNo")).isEqualTo(numbers.subList(0, 100));
    assertThat(second.json().findValuesAsText("orderNo")).isEqualTo(numbers.subList(100, 130));
    assertThat(second.header("Link")).isEmpty();
    String older = page.select("#older").attr("href").replaceFirst("^/shop", "");
    assertThat(Jsoup.parse(admin.get(older).body()).select("#orders a").eachText())
        .isEqualTo(numbers.subList(100, 130));
  }

  @Test
  void anExportKeepsTextAsTextAndIsAudited() {
    insert(
        old("20130101123456789012", "epay", paid(990, "2013-01-01T16:00:00Z", false))
            .refunded(90, "2013-01-05T00:00:00Z", Refund.State.MADE),
        old(" =1+1;@A1,\"x\"\r\n", "＋cmd"));

    Reply file = admin.get(API + "orders.csv?lang=zh&product=" + productId).expect(200);

    assertThat(file.header("Content-Disposition")).startsWith("attachment");
    assertThat(file.body()).startsWith("\uFEFF\"订单号\",").endsWith("\r\n");
    assertThat(file.body().lines().skip(1))
        .satisfiesExactly(
            row ->
                assertThat(row)
                    .startsWith("\"20130101123456789012\t\",2013-01-02 00:00:00,")
                    .contains("\"专业版\"")
                    .endsWith(
                        "\"CNY\",9.90,9.90,0.90,9.00,1,9.90,0.00,\"\",\"\",\"\",2013-01-05 08:00:00,\"\",0,0"),
            row -> assertThat(row).startsWith("\"'=1+1;'@A1,\"\"x\"\"\",").contains("\"'＋cmd\""));
    assertThat(admin.get(API + "audit?target=orders").text("0/detail"))
        .isEqualTo("Product: " + productId);
  }

  @Test
  void anExportThatFailsHalfwayIsAnErrorAndNotAShortFile() {
    insert(IntStream.range(0, 700).mapToObj(n -> old("half " + n, "epay")).toArray(Old[]::new));
    MongoCollection<Order> orders = database.collection("orders", Order.class);
    orders.updateOne(Filters.eq("_id", "half 0"), Updates.set("price", "damaged"));
    try {
      Reply export = admin.get(API + "orders.csv?product=" + productId);
      assertThat(export.outcome()).isEqualTo("500 internal_error");
      assertThat(export.header("Content-Disposition")).isNullOrEmpty();
    } finally {
      orders.deleteMany(Filters.eq("product._id", productId));
    }
  }

  @Test
  void badRangesAndFiltersAreRefused() {
    admin.get("/console/finance?from=2004-01-01&to=2004-12-31").expect(200);
    assertThat(admin.get(API + "finance?from=2004-01-01&to=2005-01-01").text("detail"))
        .contains("366");
    assertThat(
            List.of(
                "finance?from=2004-01-02&to=2004-01-01",
                "finance?to=2004-02-30",
                "finance.csv?by=week",
                "orders?status=lost",
                "orders?product=" + "p".repeat(65),
                "orders.csv?from=2004-01-02&to=2004-01-01"))
        .allSatisfy(
            path -> assertThat(admin.get(API + path).outcome()).endsWith("invalid_request"));
    assertThat(admin.get(API + "orders?before=nothing").outcome()).endsWith("order_unknown");
  }

  private record Old(String no, String gateway, List<Payment> payments, List<Refund> refunds) {
    Old refunded(long fen, String at, Refund.State state) {
      Refund refund =
          new Refund(
              at,
              payments.get(payments.size() - 1).tradeNo(),
              new Money(fen, CurrencyCode.CNY),
              "asked",
              true,
              Instant.parse(at),
              state,
              null);
      return new Old(
          no, gateway, payments, Stream.concat(refunds.stream(), Stream.of(refund)).toList());
    }
  }

  private static Old old(String no, String gateway, Payment... payments) {
    return new Old(no, gateway, List.of(payments), List.of());
  }

  private static Payment paid(long fen, String at, boolean surplus) {
    return Payment.of("T" + at, new Money(fen, CurrencyCode.CNY), Instant.parse(at), surplus);
  }

  private void insert(Old... orders) {
    Product product =
        catalog.all().stream()
            .filter(each -> each.id().value().equals(productId))
            .findFirst()
            .orElseThrow();
    database
        .collection("orders", Order.class)
        .insertMany(Stream.of(orders).map(old -> stored(old, product)).toList());
  }

  private Order stored(Old old, Product product) {
    Optional<Payment> first = old.payments().stream().findFirst();
    Instant at = first.map(Payment::at).orElse(Instant.parse("2010-01-01T00:00:00Z"));
    Money price = first.map(Payment::amount).orElse(product.prices().get(0));
    Optional<Refund> full =
        old.refunds().stream()
            .filter(refund -> old.payments().size() == 1 && refund.amount().equals(price))
            .findFirst();
    return new Order(
        new OrderNo(old.no()),
        product,
        OrderDetails.ONE_UNIT,
        List.of(Pricing.flat(price)),
        price,
        Email.parse(email).orElseThrow(),
        null,
        Lang.EN,
        new GatewayId(old.gateway()),
        new PaymentMethod("alipay"),
        null,
        null,
        at,
        at,
        first.map(Payment::at).orElse(null),
        old.payments(),
        old.refunds(),
        full.map(Refund::at).orElse(null),
        0,
        null,
        at,
        at);
  }

  private List<String> listed(String filters) {
    return admin
        .get(API + "orders?product=" + productId + filters)
        .expect(200)
        .json()
        .findValuesAsText("orderNo");
  }

  private static String line(JsonNode line) {
    return line.get("key").asText() + " " + totals(line.get("totals"));
  }

  private static String totals(JsonNode totals) {
    return Stream.of("income", "refunds", "net", "orders", "customers")
        .map(name -> totals.get(name).asText())
        .collect(Collectors.joining(" "));
  }
}
