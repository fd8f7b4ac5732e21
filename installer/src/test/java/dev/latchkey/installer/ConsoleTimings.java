package dev.latchkey.installer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.testing.Http;
import dev.latchkey.testing.Reply;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Times the console's pages and searches as a signed-in owner, and prints a row for each. */
record ConsoleTimings(Http owner) {
  private static final int WARM_UPS = 2;
  private static final int ROUNDS = 5;
  private static final int TARGET_MILLIS = 300;

  void searches(int sale, String code) {
    String orderNo = SalesHistory.orderNo(sale);
    search("email", SalesHistory.email(sale), true);
    search("order number", orderNo, true);
    search("trade number", SalesHistory.tradeNo(sale), true);
    search("code", code, true);
    search("license id", "L" + orderNo, true);
    search("device", SalesHistory.device(sale), true);
    search("mistyped email", SalesHistory.email(sale).replace(".com", ".con"), false);
    search("a miss", "nobody-at-all", false);
  }

  void pages(int sale) {
    String orderNo = SalesHistory.orderNo(sale);
    LocalDate today = LocalDate.now(ZoneId.of("Asia/Shanghai"));
    Stream.of(
            "",
            "/customer?focus=" + orderNo,
            "/products",
            "/issue",
            "/settings",
            "/staff",
            "/audit",
            "/import",
            "/account",
            "/orders",
            "/licenses",
            "/licenses?email=buyer123",
            "/licenses/devices",
            "/customers",
            "/customers?email=nobody",
            "/trials",
            "/trials?status=sold",
            "/orders?before=" + orderNo,
            "/orders?status=pending",
            "/orders?status=expired",
            "/orders?status=paid",
            "/orders?status=refunded&product=team&gateway=upay",
            "/orders?product=never-sold",
            "/orders?email=" + SalesHistory.email(sale),
            "/orders?from=" + today.minusDays(200) + "&to=" + today.minusDays(170),
            "/finance",
            "/finance?from=" + today.minusDays(89),
            "/finance?from=" + today.minusDays(179),
            "/finance?from=" + today.minusDays(365) + "&to=" + today)
        .map(path -> "/console" + path)
        .forEach(this::time);
  }

  /** Each card of the overview for a month and for a year, and the lists that they lead to. */
  void figures() {
    LocalDate today = LocalDate.now(ZoneId.of("Asia/Shanghai"));
    String year = "from=" + today.minusDays(365) + "&to=" + today;
    String oldDay = "from=" + today.minusDays(300) + "&to=" + today.minusDays(300);
    Stream.of("income", "orders", "trials", "renewals", "devices", "versions", "shared")
        .flatMap(name -> Stream.of(name, name + "?" + year))
        .map(figure -> "/console/figures/" + figure)
        // An empty figure would be quick for the wrong reason.
        .forEach(
            path ->
                time(path, () -> assertThat(owner.get(path).expect(200).body()).contains("href=")));
    Stream.of("money&" + year, "money&" + oldDay, "paid&" + year, "refunded&" + year)
        .forEach(filter -> time("/console/orders?currency=CNY&dates=" + filter));
  }

  void export(int orders) {
    long start = System.nanoTime();
    String file = owner.get("/api/v1/admin/orders.csv").expect(200).body();
    double seconds = (System.nanoTime() - start) / 1e9;
    assertThat(file.lines().skip(1).distinct().count()).isEqualTo(orders);
    System.out.printf("%-62s %5.1f s%n", "export of " + orders + " orders", seconds);
  }

  /** Revokes 1,000 unused codes. The target is 2 seconds. */
  void batch(String product) {
    String batch =
        owner
            .post(
                "/api/v1/admin/licenses",
                Map.of("productId", product, "email", "reseller@example.com", "count", 1_000))
            .expect(201)
            .text("batchId");

    long start = System.nanoTime();
    Reply reply = owner.post("/api/v1/admin/batches/" + batch + "/revoke-unused", "{}").expect(200);
    double seconds = (System.nanoTime() - start) / 1e9;

    assertThat(reply.text("revoked")).isEqualTo("1000");
    System.out.printf("%-62s %5.1f s%n", "revoking a batch of 1,000", seconds);
  }

  private void search(String kind, String query, boolean exact) {
    time(
        "search: " + kind,
        () -> {
          Reply reply = owner.submit("/console/search", Map.of("query", query)).expect(200);
          assertThat(!reply.header("HX-Redirect").isEmpty()).as(kind).isEqualTo(exact);
        });
  }

  private void time(String path) {
    time(path, () -> owner.get(path).expect(200));
  }

  private static void time(String name, Runnable request) {
    long[] all = LongStream.generate(() -> millis(request)).limit(WARM_UPS + ROUNDS).toArray();
    long[] warm = Arrays.stream(all).skip(WARM_UPS).sorted().toArray();
    long median = warm[ROUNDS / 2];
    System.out.printf(
        "%-62s %5d ms (first %d, slowest later %d)%s%n",
        name, median, all[0], warm[ROUNDS - 1], median < TARGET_MILLIS ? "" : "  OVER TARGET");
  }

  private static long millis(Runnable request) {
    long start = System.nanoTime();
    request.run();
    return (System.nanoTime() - start) / 1_000_000;
  }
}
