package dev.latchkey.server.sales.storefront;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.testing.Http;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.util.List;
import java.util.Map;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;

@QuarkusTest
class LegalPageTest extends StorefrontFixture {
  private static final String TERMS = API + "/legal/terms";

  @Test
  void everyVersionStaysAtItsAddress() {
    http.get("/legal/terms").expect(404);
    String first = publish(admin, "First").expect(200).text("path");
    assertThat(publish(admin, "First").text("path")).isEqualTo(first);
    String second = publish(admin, "Second").expect(200).text("path");

    Document current = open(http, "/legal/terms");
    assertThat(current.select("main .prose").text()).isEqualTo("Second");
    assertThat(current.select("main a").eachAttr("href")).containsExactly("/shop" + second);
    assertThat(current.select("footer a[href*=/legal/]").eachText())
        .containsExactly("Terms of sale");
    assertThat(current.select("[property=og:title]").attr("content")).isEqualTo("Terms of sale");
    assertThat(current.select("[property=og:url]").attr("content"))
        .matches("https?://.+/legal/terms");
    assertThat(open(http, first).select("main").text()).contains("First", "an earlier version");

    delete(admin, TERMS).expect(204);
    http.get("/legal/terms").expect(404);
    Document withdrawn = open(http, second);
    assertThat(withdrawn.select("main").text()).contains("Second", "no longer uses");
    assertThat(withdrawn.select("footer a[href*=/legal/]")).isEmpty();
    assertThat(publish(admin, "Second").text("path")).isNotIn(first, second);
    assertThat(List.of("/legal/terms/0", "/legal/terms/99999", "/legal/terms/x", "/legal/other/1"))
        .allSatisfy(path -> http.get(path).expect(404));
  }

  @Test
  void anOlderTabNeitherReplacesNorWithdrawsANewerVersion() {
    Http older = tab("/legal/terms", "#words form");
    publish(older, "Mine").expect(200);

    assertThat(publish(older, "Stale").text("code")).isEqualTo("edit_conflict");
    assertThat(delete(older, TERMS).text("code")).isEqualTo("edit_conflict");
    assertThat(admin.get(TERMS).text("text/en")).isEqualTo("Mine");
    delete(tab("/legal/terms", "#withdraw"), TERMS).expect(204);
  }

  @Test
  void theLongestTextCanBePreviewedAndPublished() {
    String longest = "条".repeat(50_000);
    Map<String, ?> body = Map.of("text", Map.of("zh", longest, "en", "x".repeat(50_000)));

    Reply preview = admin.post("/console/storefront/preview/legal/terms?in=zh", body).expect(200);
    assertThat(Jsoup.parse(preview.body()).select("main .prose").text()).isEqualTo(longest);
    http.get("/legal/terms").expect(404);
    admin.put(TERMS, body).expect(200);

    assertThat(refused(publish(admin, longest + "款"))).isEqualTo("400 text.en");
    assertThat(refused(publish(admin, " "))).isEqualTo("400 text");
  }

  private static Reply publish(Http caller, String text) {
    return caller.put(TERMS, Map.of("text", Map.of("en", text)));
  }
}
