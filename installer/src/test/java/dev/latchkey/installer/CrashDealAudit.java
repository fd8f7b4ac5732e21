package dev.latchkey.installer;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.latchkey.installer.CrashBook.Batch;
import dev.latchkey.installer.CrashBook.Goods;
import dev.latchkey.installer.CrashBook.Sale;
import dev.latchkey.testing.Reply;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The part of {@link CrashAudit} for coupons, separate codes, paid changes and batches.
 *
 * @param unitsKept of each sale, those that no refund has paid back
 */
record CrashDealAudit(CrashServers servers, CrashBook book, Map<Sale, Integer> unitsKept) {
  private static final double DAYS_A_YEAR = 365.25;

  void compare() {
    Set.copyOf(book.couponsAskedFor).forEach(this::compareCoupon);
    salesOf(Goods.TEAM).forEach(this::compareSeparateCodes);
    salesOf(Goods.YEARLY).forEach(this::compareChanges);
    book.batches.forEach(this::compareBatch);
    assertThat(batchIds())
        .containsExactlyInAnyOrderElementsOf(book.batches.stream().map(Batch::id).toList());
  }

  /** A kill must neither add a use nor waste one. */
  private void compareCoupon(String code) {
    int due = Math.min(CrashBook.COUPON_USES, Collections.frequency(book.couponsAskedFor, code));
    Reply coupon = servers.get("/api/v1/admin/coupons/" + code);
    assertThat(book.sales).filteredOn(sale -> sale.coupon().equals(code)).hasSize(due);
    assertThat(coupon.text("uses")).as(coupon.body()).isEqualTo(Integer.toString(due));
    assertThat(coupon.text("reserved")).as(coupon.body()).isEqualTo("0");
  }

  private void compareSeparateCodes(Sale sale) {
    String buyer = servers.get("/api/v1/admin/orders/" + sale.order()).text("order/email");
    List<String> states = new ArrayList<>();
    licensesOf(buyer).forEach(license -> states.add(license.path("state").asText()));
    assertThat(states)
        .as("codes of " + sale.order())
        .containsExactlyInAnyOrderElementsOf(states(unitsKept.get(sale), CrashBook.UNITS));
  }

  private void compareChanges(Sale sale) {
    Sale renewal = changeTo(sale, Goods.RENEWAL);
    Sale seats = changeTo(sale, Goods.SEAT);
    Reply license = servers.get("/api/v1/admin/licenses/L" + sale.order());
    long days =
        ChronoUnit.DAYS.between(
            LocalDate.parse(license.text("issuedAt").substring(0, 10)),
            LocalDate.parse(license.text("validThrough")));
    assertThat(license.json().path("changes").findValuesAsText("orderNo"))
        .as(license.body())
        .containsExactlyInAnyOrder(renewal.order(), seats.order());
    assertThat(Math.round(days / DAYS_A_YEAR))
        .as(license.body())
        .isEqualTo(1L + unitsKept.get(renewal));
    assertThat(license.json().path("seats").asInt())
        .as(license.body())
        .isEqualTo(CrashBook.SEATS + unitsKept.get(seats));
  }

  private void compareBatch(Batch batch) {
    List<String> states = states(batch.used(), CrashBook.BATCH_SIZE);
    List<String> rows =
        servers
            .get("/api/v1/admin/batches/" + batch.id() + "/codes.csv")
            .body()
            .lines()
            .skip(1)
            .toList();
    assertThat(rows).hasSameSizeAs(states);
    for (int i = 0; i < rows.size(); i++) {
      assertThat(rows.get(i).replace("\"", ""))
          .startsWith(batch.codes().get(i) + "," + states.get(i) + ",");
    }
  }

  /** A repeated request that had made a second batch would show here. */
  private List<String> batchIds() {
    List<String> ids = new ArrayList<>();
    for (int page = 1, more = 1; more > 0; page++) {
      JsonNode listing = servers.get("/api/v1/admin/batches?page=" + page).json();
      for (JsonNode batch : listing.path("batches")) {
        if (batch.path("email").asText().endsWith(CrashBook.RESELLERS)) {
          ids.add(batch.path("id").asText());
        }
      }
      more = listing.path("more").asInt();
    }
    return ids;
  }

  private JsonNode licensesOf(String email) {
    return servers.get("/api/v1/admin/customer?email=" + email).json().path("licenses");
  }

  private List<Sale> salesOf(Goods goods) {
    return book.sales.stream().filter(sale -> sale.goods() == goods).toList();
  }

  private Sale changeTo(Sale license, Goods goods) {
    return salesOf(goods).stream()
        .filter(change -> change.boughtFor().equals(license.order()))
        .findFirst()
        .orElseThrow();
  }

  private static List<String> states(int active, int all) {
    return IntStream.range(0, all).mapToObj(i -> i < active ? "active" : "revoked").toList();
  }
}
