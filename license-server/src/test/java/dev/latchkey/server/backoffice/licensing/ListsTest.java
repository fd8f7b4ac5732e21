package dev.latchkey.server.backoffice.licensing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.testing.Http;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;

@QuarkusTest
class ListsTest extends ListFixture {
  @Test
  void licensesMadeAtOnceArePagedWithoutAGapWhileOthersAreSold() {
    List<String> codes = codes(productId, email, 60);
    Http support = staff("support").http();
    Document first = page(support, "/console/licenses?product=" + productId);
    assertThat(first.select("#total").text()).isEqualTo("60 licenses");
    world.clock.advance(Duration.ofSeconds(1));
    buy();
    Document second = page(support, first.select("a[rel=next]").attr("href"));

    assertThat(Stream.of(first, second).flatMap(it -> it.select("td .mono").eachText().stream()))
        .containsExactlyInAnyOrderElementsOf(codes);
    assertThat(second.select("a[rel=next]")).isEmpty();
    assertThat(page(support, second.select("td a").attr("href").split("#", 2)[0]).text())
        .contains(email);
  }

  @Test
  void codesAndMoneyAreOnlyForThoseWhoMaySeeThem() {
    String code = buy();
    refund(bought(Map.of()));
    order();
    Http support = staff("support").http();
    Http finance = staff("finance").http();

    for (String list : List.of("/console/licenses", API + "license-list")) {
      assertThat(support.get(list + "?email=" + email).expect(200).body()).contains(code);
      assertThat(finance.get(list + "?email=" + email).expect(200).body())
          .contains(email)
          .doesNotContain(code);
    }
    for (String list : List.of("/console/customers", API + "customers")) {
      assertThat(finance.get(list + "?email=" + email).expect(200).body()).contains("9.90");
      assertThat(support.get(list + "?email=" + email).expect(200).body())
          .contains(email)
          .doesNotContain("9.90");
    }
    assertThat(column("customers?email=" + email, "orders")).containsExactly("2");
  }

  @Test
  void eachStatusListsItsOwnLicenses() {
    String product = product("{\"seats\": 1, \"term\": \"P10D\", \"grace\": \"P10D\"}");
    List<String> codes = codes(product, email, 5);
    activate(codes.get(0), "pc");
    world.clock.advance(Duration.ofDays(10));
    activate(codes.get(1), "pc");
    admin.post(API + "licenses/" + activate(codes.get(2), "pc") + "/suspend", Map.of()).expect(200);
    admin.post(API + "licenses/" + activate(codes.get(3), "pc") + "/revoke", Map.of()).expect(200);
    world.clock.advance(Duration.ofDays(13));

    String mine = "license-list?product=" + product;
    assertThat(column(mine + "&status=expired", "state")).containsOnly("expired", "grace");
    assertThat(List.of("active", "suspended", "revoked"))
        .allSatisfy(
            state -> assertThat(column(mine + "&status=" + state, "state")).containsExactly(state));
    assertThat(column(mine + "&to=" + today().minusDays(23), "id")).hasSize(5);
    assertThat(column(mine + "&from=" + today().minusDays(22), "id")).isEmpty();
  }

  @Test
  void customersAreBuyersAndOwnersEachListedOnce() {
    String domain = "@" + productId + ".example.com";
    List<String> expected = new ArrayList<>(List.of("a-reseller" + domain));
    codes(productId, expected.get(0), 320);
    for (int i = 10; i < 61; i++) {
      expected.add("owner" + i + domain);
      codes(productId, "owner" + i + domain, 1);
    }
    bought(Map.of("email", "paid" + domain));
    expected.add("paid" + domain);
    order(Map.of("productId", productId, "email", "unpaid" + domain, "gateway", "epay"));

    String list = "customers?email=" + domain.toUpperCase(Locale.ROOT);
    Reply first = admin.get(API + list).expect(200);
    assertThat(first.text("items/0/licenses")).isEqualTo("320");
    assertThat(column(list, "email")).isEqualTo(expected.subList(0, 50));
    assertThat(column(list + "&after=" + first.text("next"), "email"))
        .isEqualTo(expected.subList(50, 53));
    assertThat(column(list + "&product=" + productId, "email")).isEqualTo(expected.subList(0, 50));
    assertThat(column(list + "&product=another", "email")).isEmpty();
    assertThat(column("customers?email=.*", "email")).isEmpty();
  }

  @Test
  void aBadFilterKeepsTheFormWithItsErrorBesideTheField() {
    Http support = staff("support").http();
    Document page = refused(support, "/console/licenses?email=kept&from=2027-02-01&to=2027-01-01");
    assertThat(page.select("label:has([name=from]) .error").text()).contains("is after the last");
    assertThat(page.select("[name=email]").val()).isEqualTo("kept");
    assertThat(refused(support, "/console/trials?status=x").select(".error").text())
        .isEqualTo("Choose one from the list.");
    assertThat(refused(support, "/console/licenses/devices?after=x").select(".error").text())
        .contains("first page");
    assertThat(admin.get(API + "license-list?after=x").expect(400).text("field"))
        .isEqualTo("after");
  }

  private static Document refused(Http staff, String path) {
    return Jsoup.parse(staff.get(path).expect(400).body());
  }
}
