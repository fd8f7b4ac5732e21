package dev.latchkey.server.sales.storefront;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.harness.Pictures;
import dev.latchkey.server.platform.markdown.Markdown;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;

@QuarkusTest
class BrandingTest extends StorefrontFixture {
  private static final Map<String, ?> LOOK =
      Map.of(
          "accent", "＃FC0",
          "footer", Map.of("zh", "茶叶公司 <b>", "en", "[Tea Ltd](https://example.com)"),
          "icp", "京ICP备１２３４５６７８号-1",
          "police", "京公网安备11010502000000号");

  @Inject StorefrontRepository stored;
  @Inject Database database;

  @Test
  void buyersPagesAndErrorPagesHaveTheColourAndTheFooter() {
    admin.put(API, LOOK).expect(200);

    Document error =
        Jsoup.parse(http.with("Accept", "text/html").get("/legal/none").expect(404).body());
    for (Document page : List.of(open(http, "/recover"), error)) {
      assertThat(page.select("footer a").eachAttr("href"))
          .containsExactly(
              "/shop/portal",
              "/shop/recover",
              "/shop/redeem",
              "/shop/offline",
              "https://example.com",
              "https://beian.miit.gov.cn/",
              "https://beian.mps.gov.cn/#/query/webSearch?code=11010502000000");
      assertThat(page.select(".filings a").eachText())
          .containsExactly("京ICP备12345678号-1", "京公网安备11010502000000号");
      assertThat(page.select("[name=theme-color]:not([media])").attr("content"))
          .isEqualTo("#ffcc00");
    }
    assertThat(open(http, "/recover?lang=zh").select("footer .prose").text()).isEqualTo("茶叶公司 <b>");
    Reply sheet = http.get(error.select("#accent").attr("href")).expect(200);
    assertThat(sheet.body()).contains("--action: #ffcc00; --on-action: #000000");
    assertThat(sheet.header("Content-Type")).startsWith("text/css");
    assertThat(sheet.header("Cache-Control")).isEqualTo("public, max-age=86400");
    assertThat(admin.get("/api/v1/admin/audit?target=storefront").body())
        .contains("Accent colour: #ffcc00");
  }

  @Test
  void aReceiptHasTheColour() {
    admin.put(API, LOOK).expect(200);
    Placed order = bought(Map.of());
    Http buyer = http.with("Cookie", "order_access=" + order.token());

    assertThat(open(buyer, "/orders/" + order.no() + "/receipt").select("#accent").attr("href"))
        .isEqualTo("/shop/accent/ffcc00.css");
  }

  @Test
  void eachMistakeNamesItsFieldInPlainWordsAndChangesNothing() {
    String saved = admin.put(API, LOOK).expect(200).body();

    Map.of(
            "accent", Map.of("accent", "red;}body{"),
            "icp", Map.of("icp", "pending"),
            "police", Map.of("police", "京公网安备1101050200号"),
            "footer.zh", Map.of("footer", Map.of("zh", "茶".repeat(1_001))))
        .forEach(
            (field, body) -> {
              Reply reply = admin.put(API, body);
              assertThat(refused(reply)).isEqualTo("400 " + field);
              assertThat(reply.text("hint")).isNotEmpty().doesNotContain(field);
            });
    assertThat(admin.get(API).body()).isEqualTo(saved);
  }

  @Test
  void anOlderTabUndoesNeitherTheLookNorTheLogo() {
    Http look = tab("", "#look form");
    Http logo = tab("", "#logo form");

    Pictures.upload(logo, API + "/logo", Pictures.png(1)).expect(200);
    look.put(API, LOOK).expect(200);

    assertThat(
            List.of(
                look.put(API, "{}"),
                Pictures.upload(logo, API + "/logo", Pictures.png(2)),
                delete(logo, API + "/logo")))
        .allSatisfy(reply -> assertThat(reply.text("code")).isEqualTo("edit_conflict"));
    assertThat(admin.get(API + "/logo").text("width")).isEqualTo("1");
    delete(tab("", "#remove-logo"), API + "/logo").expect(204);
  }

  @Test
  void aNewLogoHasANewAddressAndCanRunNothing() {
    String old = Pictures.upload(admin, API + "/logo", Pictures.png(1)).expect(200).text("path");
    String first = open(http, "/recover").select(".brand img").attr("src");
    Pictures.upload(admin, API + "/logo", Pictures.sample("lossy.webp")).expect(200);
    Document page = open(http, "/recover");

    Reply logo = http.get(page.select(".brand img").attr("src")).expect(200);
    assertThat(logo.header("Content-Type")).isEqualTo("image/webp");
    assertThat(logo.header("Cache-Control")).isEqualTo("public, max-age=31536000, immutable");
    assertThat(logo.header("Content-Security-Policy"))
        .startsWith("default-src 'none'")
        .endsWith("sandbox");
    assertThat(page.select("[property=og:image]").attr("content"))
        .matches("https?://.+/logo\\?v=.+");
    assertThat(http.get(first).header("Cache-Control")).isEqualTo("no-cache");
    http.with("If-None-Match", logo.header("ETag")).get("/logo").expect(304);
    http.get(old).expect(404);
    assertThat(
            refused(
                Pictures.upload(
                    admin, API + "/logo", Arrays.copyOf(Pictures.png(3), 512 * 1_024 + 1))))
        .isEqualTo("413 file");

    delete(admin, API + "/logo").expect(204);
    assertThat(open(http, "/recover").select(".brand img").attr("src"))
        .isEqualTo("/shop/assets/key.svg");
  }

  @Test
  void aPreviewSavesNothingAndLeavesTheConsolesLanguageAlone() {
    Reply preview = admin.post("/console/storefront/preview?in=zh", LOOK).expect(200);

    assertThat(Jsoup.parse(preview.body()).select("footer").text()).contains("茶叶公司", "京ICP备");
    assertThat(preview.header("Set-Cookie")).isEmpty();
    assertThat(open(http, "/recover").select("#accent, .filings")).isEmpty();
  }

  @Test
  void anotherServersChangeArrives() {
    Storefront elsewhere = new Storefront(stored, new Markdown(), database, world.clock);
    assertThat(stored.trySave(stored.branding().with(Colour.BLACK, null, null, null))).isTrue();
    elsewhere.changed();

    eventually()
        .until(
            () -> open(http, "/recover").select("#accent").attr("href"),
            "/shop/accent/000000.css"::equals);
  }
}
