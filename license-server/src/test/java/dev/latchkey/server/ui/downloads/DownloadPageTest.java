package dev.latchkey.server.ui.downloads;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.goods.releases.ReleaseFixture;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.util.List;
import java.util.Map;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;

@QuarkusTest
class DownloadPageTest extends ReleaseFixture {
  private static final String WINDOWS = "Mozilla/5.0 (Windows NT 10.0; Win64; x64)";

  @Test
  void itPicksTheVisitorsPlatformAndShowsSizeHashNotesAndOlderVersions() {
    publish("1.0", Map.of());
    publish(
        "1.1",
        Map.of(
            "notes",
            "# New\r<img src=x onerror=a()> [link](javascript:a()) ![p](https://example.com/p.png)"));
    String hash = upload("1.1", "a.dmg", "macos-arm64", "mac").text("sha256");

    Document page = open(WINDOWS, "/download/" + app);

    assertThat(page.select(".pick").eachText()).containsExactly("Download for Windows · 1 KB");
    assertThat(page.select("#newest").text()).contains("Version 1.1", hash, "<img src=x");
    assertThat(page.select(".notes h3").text()).isEqualTo("New");
    assertThat(page.select(".notes img, .notes [href^=javascript]")).isEmpty();
    assertThat(page.select("#others summary b").eachText()).containsExactly("1.0");
    assertThat(
            open("Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7)", "/download/" + app)
                .select(".pick")
                .attr("href"))
        .endsWith("a.dmg");
    assertThat(open("Mozilla/5.0 (Linux; Android 14) Mobile", "/download/" + app).select(".pick"))
        .isEmpty();
  }

  @Test
  void theOrderTheMailAndThePortalLeadToTheNewestVersionThatTheLicenseCovers() {
    publish("1.1", Map.of("access", LICENSED));
    Placed order = bought(Map.of());
    String mailed =
        awaitMail(email, 1).get(0).text().replaceAll("(?s).*Download the app: (\\S+).*", "$1");
    Http buyer = http.with("Cookie", "order_access=" + order.token());
    publish("2.0", tooLate());

    List<String> links =
        List.of(
            mailed,
            Jsoup.parse(buyer.get("/orders/" + order.no()).body()).select("#get-app").attr("href"),
            Jsoup.parse(portal().get("/portal").body()).select(".get-app").attr("href"));

    for (String link : links) {
      Document page = open(WINDOWS, link);
      assertThat(follow(stranger(), page.select(".pick").attr("href")).body())
          .isEqualTo("setup 1.1");
      assertThat(page.select("#uncovered").text()).contains("2.0", "does not cover");
      assertThat(link + page).doesNotContain(read(order).text("licenseKey"));
    }
    String forStrangers =
        Jsoup.parse(stranger().get("/orders/" + order.no()).body()).select("#get-app").attr("href");
    assertThat(open(WINDOWS, forStrangers).select("a[href*=setup.exe]")).isEmpty();
  }

  @Test
  void whoeverPaysForARenewalGoesOnToTheVersionThatItCovers() {
    String renewal =
        sell(
            "renewal", "\"change\": {\"of\": [\"%s\"], \"updates\": \"P2Y\"}".formatted(productId));
    publish("2.0", tooLate());
    Placed order = bought(Map.of("productId", renewal, "key", buy()));

    String page =
        http.with("Cookie", "order_access=" + order.token()).get("/orders/" + order.no()).body();

    assertThat(
            open(WINDOWS, Jsoup.parse(page).select("#get-app").attr("href"))
                .select("#newest h2")
                .text())
        .isEqualTo("Version 2.0");
  }

  @Test
  void aColleagueWithOnlyTheCodeGetsThereUntilItIsReplaced() {
    publish("1.1", Map.of("access", LICENSED));
    Placed order = bought(Map.of());
    String code = read(order).text("licenseKey");
    Reply mistyped = http.submit("/download/" + app, Map.of("key", "nonsense"));
    assertThat(Jsoup.parse(mistyped.body()).select("#with-code .error").text()).isNotEmpty();
    assertThat(Jsoup.parse(mistyped.body()).select("#key[aria-invalid]").val())
        .isEqualTo("nonsense");

    String link =
        http.submit("/download/" + app, Map.of("key", " " + code)).expect(303).header("Location");

    assertThat(open(WINDOWS, link).select(".pick")).hasSize(1);
    admin
        .post("/api/v1/admin/licenses/" + licenseIn(link) + "/replace", Map.of("reason", "leaked"))
        .expect(200);
    assertThat(follow(http, link).expect(403).body()).contains("has been replaced");
  }

  @Test
  void anEndedTermKeepsWhatItPaidForAndARevokedLicenseDoesNot() {
    productId = sell("yearly", "\"license\": {\"seats\": 1, \"term\": \"P1Y\"}");
    publish("1.1", Map.of("access", LICENSED, "date", today.minusDays(20).toString()));
    publish("1.2", Map.of("access", LICENSED));
    String link = http.submit("/download/" + app, Map.of("key", buy())).header("Location");
    String license = "/api/v1/admin/licenses/" + licenseIn(link);

    admin
        .post(license + "/adjust", Map.of("validThrough", today.minusDays(10).toString()))
        .expect(200);
    assertThat(open(WINDOWS, link).select("#newest h2, #problem").text())
        .contains("has ended", "Version 1.1");

    admin.post(license + "/revoke", Map.of("reason", "chargeback")).expect(200);
    assertThat(open(WINDOWS, link).select("a[href*=setup.exe]")).isEmpty();
  }

  private Http portal() {
    return http.with(
        "Cookie",
        "account="
            + signInByMail(http).headers().get("Authorization").substring("Bearer ".length()));
  }

  private static String licenseIn(String link) {
    return link.replaceAll(".*license=([^&]+).*", "$1");
  }

  private Document open(String browser, String link) {
    return Jsoup.parse(follow(stranger().with("User-Agent", browser), link).expect(200).body());
  }
}
