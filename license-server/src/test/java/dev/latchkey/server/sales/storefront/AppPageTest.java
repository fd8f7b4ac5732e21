package dev.latchkey.server.sales.storefront;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.harness.Pictures;
import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.sales.catalog.AppId;
import dev.latchkey.server.services.files.FileId;
import dev.latchkey.server.services.files.FileStore;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;

@QuarkusTest
class AppPageTest extends StorefrontFixture {
  @Inject Storefront storefront;
  @Inject FileStore files;

  @Test
  void oneLanguageStandsInAndIsNotCopiedIntoTheOthersField() {
    assertThat(shown().name()).startsWith("Tool product ");
    Http older = tab("/apps/" + app, "#words form");
    Map<String, ?> words =
        Map.of("name", Map.of("zh", "茶匠"), "description", Map.of("zh", "# 功能", "en", "# Uses"));

    assertThat(
            Jsoup.parse(
                    admin
                        .post("/console/storefront/preview/apps/" + app + "?in=zh", words)
                        .expect(200)
                        .body())
                .select("main .prose h2")
                .text())
        .isEqualTo("功能");
    assertThat(shown().description()).isNull();
    older.put(page(), words).expect(200);

    assertThat(shown().name()).isEqualTo("茶匠");
    assertThat(shown().description()).hasToString("<h2>Uses</h2>\n");
    assertThat(
            open(admin, "/console/storefront/apps/" + app)
                .select("[name=name.zh], [name=name.en]")
                .eachAttr("value"))
        .containsExactly("茶匠", "");
    assertThat(older.put(page(), "{}").text("code")).isEqualTo("edit_conflict");
    admin.put(API + "/apps/mistyped", words).expect(404);
  }

  @Test
  void aFeatureIsCalledByItsIdUntilItIsNamed() {
    Map<String, ?> named =
        Map.of("id", "ocr.v2", "name", Map.of("zh", "文字识别", "en", "Reads scans"));
    admin.put(page(), Map.of("features", List.of(Map.of("id", "pdf"), named))).expect(200);

    assertThat(open(http, "/apps/" + app + "?lang=zh").select(".features li").eachText())
        .containsExactly("文字识别", "pdf");
    assertThat(open(http, "/?product=" + app).select("#features li").eachText())
        .containsExactly("Reads scans", "pdf");
    assertThat(
            open(admin, "/console/storefront/apps/" + app)
                .select("[name=features.0.name.en]")
                .val())
        .isEqualTo("Reads scans");
    assertThat(open(admin, "/console/storefront/apps/app").select(".feature legend").text())
        .isEqualTo("pdf");
    assertThat(refused(admin.put(page(), Map.of("features", List.of(named, named)))))
        .isEqualTo("400 features.1.id");
  }

  @Test
  void picturesAreDescribedReorderedAndRemoved() throws IOException {
    String first = add(Pictures.png(1)).text("id");
    String second = add(Pictures.sample("baseline.jpg")).text("id");
    Http describing = tab("/apps/" + app, "#describe-" + second);
    Http ordering = tab("/apps/" + app, "form.earlier");

    describing.put(pictures() + "/" + second, Map.of("alt", Map.of("en", "A teapot"))).expect(200);
    ordering.put(pictures(), Map.of("ids", List.of(second, first))).expect(200);

    assertThat(shown().cover())
        .isEqualTo(new AppPageView.Figure("/pictures/" + second, 30, 20, "A teapot"));
    assertThat(shown().pictures().get(1).alt()).startsWith("A picture of Tool");
    Reply picture = http.get("/pictures/" + second).expect(200);
    assertThat(picture.header("Content-Type")).isEqualTo("image/jpeg");
    assertThat(picture.header("Cache-Control")).contains("immutable").doesNotContain("no-store");
    assertThat(describing.put(pictures() + "/" + second, "{}").text("code"))
        .isEqualTo("edit_conflict");
    assertThat(ordering.put(pictures(), Map.of("ids", List.of(first, second))).text("code"))
        .isEqualTo("edit_conflict");
    admin.put(pictures(), Map.of("ids", List.of(first, first))).expect(400);

    delete(admin, pictures() + "/" + second).expect(204);
    delete(admin, pictures() + "/" + second).expect(404);
    http.get("/pictures/" + second).expect(404);
    assertThat(files.sizeOf(new FileId(second))).isEmpty();
    assertThat(shown().pictures()).hasSize(1);
  }

  @Test
  void theSameFileAgainAddsNothingAndMendsALostOne() throws IOException {
    String id = add(Pictures.png(1)).text("id");
    files.delete(new FileId(id));
    assertThat(http.get("/pictures/" + id).text("code")).isEqualTo("files_unavailable");

    assertThat(add(Pictures.png(1)).text("id")).isEqualTo(id);

    http.get("/pictures/" + id).expect(200);
    assertThat(shown().pictures()).hasSize(1);
  }

  @Test
  void theLimitsHoldAndTheContentDecides() {
    byte[] svg = "<svg xmlns='http://www.w3.org/2000/svg' onload='a()'/>".getBytes(UTF_8);
    assertThat(
            List.of(
                svg,
                new byte[0],
                Pictures.png(4_097),
                Arrays.copyOf(Pictures.png(1), (2 << 20) + 1)))
        .map(content -> refused(Pictures.upload(admin, pictures(), content)))
        .containsExactly("400 file", "400 file", "400 file", "413 file");

    add(Arrays.copyOf(Pictures.png(4_096), 2 << 20));
    assertThat(
            IntStream.rangeClosed(1, 12)
                .parallel()
                .mapToObj(
                    width -> Pictures.upload(admin, pictures(), Pictures.png(width)).status()))
        .filteredOn(status -> status == 200)
        .hasSize(AppPage.MAX_PICTURES - 1);
    assertThat(shown().pictures()).hasSize(AppPage.MAX_PICTURES);
    assertThat(open(admin, "/console/storefront/apps/" + app).select("#pictures .note").text())
        .contains("at most 8");
  }

  private Reply add(byte[] content) {
    return Pictures.upload(admin, pictures(), content).expect(200);
  }

  private AppPageView shown() {
    return storefront.appPage(new AppId(app), new Texts(Lang.EN));
  }

  private String page() {
    return API + "/apps/" + app;
  }

  private String pictures() {
    return page() + "/pictures";
  }
}
