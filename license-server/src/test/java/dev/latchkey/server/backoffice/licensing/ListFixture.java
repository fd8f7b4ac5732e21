package dev.latchkey.server.backoffice.licensing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.testing.Http;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;

/** Reads the lists and the figures as staff do. Other tests' records share the server. */
abstract class ListFixture extends ServerTest {
  static final String API = "/api/v1/admin/";

  LocalDate today() {
    return LocalDate.ofInstant(world.clock.instant(), ZoneId.of("Asia/Shanghai"));
  }

  /** One field of each item of a list's page. */
  List<String> column(String list, String field) {
    return admin.get(API + list).expect(200).json().get("items").findValuesAsText(field);
  }

  static Document page(Http staff, String path) {
    return Jsoup.parse(staff.get(path).expect(200).body());
  }

  /** Of a product that exists. */
  List<String> codes(String product, String owner, int count) {
    List<String> codes = new ArrayList<>();
    admin
        .post(API + "licenses", Map.of("productId", product, "email", owner, "count", count))
        .expect(201)
        .json()
        .get("keys")
        .forEach(key -> codes.add(key.asText()));
    return codes;
  }

  /** The license's id. */
  String activate(String code, String device) {
    return call("activate", code, device).expect(200).claims().get("sub").asText();
  }

  void refund(Placed order) {
    admin.post(API + "orders/" + order.no() + "/refund", Map.of("reason", "asked")).expect(200);
  }

  /** Follows each number of a card, and expects its list to count as many. */
  void assertLeadsToItsRecords(String figure) {
    Http staff = staff("support").http();
    assertThat(page(staff, "/console/figures/" + figure).select("a[href]"))
        .filteredOn(link -> !link.attr("href").contains("/console/customer"))
        .isNotEmpty()
        .allSatisfy(
            link -> {
              String total = page(staff, link.attr("href")).select("#total").text();
              assertThat(link.select("b").isEmpty() ? link.text() : link.select("b").text())
                  .as(link.attr("href"))
                  .isEqualTo(total.isEmpty() ? "0" : total.split(" ", 2)[0]);
            });
  }
}
