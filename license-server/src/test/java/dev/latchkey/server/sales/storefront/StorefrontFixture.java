package dev.latchkey.server.sales.storefront;

import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Reply;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** An app of the test's own. The shop is left undressed for the other tests. */
abstract class StorefrontFixture extends ServerTest {
  static final String API = "/api/v1/admin/storefront";

  String app;

  @BeforeEach
  void addAnApp() {
    app = "tool-" + productId;
    admin
        .put(
            "/api/v1/admin/products/" + app,
            Map.of(
                "app",
                app,
                "name",
                Map.of("en", "Tool"),
                "prices",
                Map.of("CNY", "1"),
                "license",
                Map.of("seats", 1, "features", List.of("ocr.v2", "pdf"))))
        .expect(200);
  }

  @AfterEach
  void undress() {
    admin.put(API, "{}").expect(200);
    delete(admin, API + "/logo");
    Stream.of(LegalKind.values()).forEach(kind -> delete(admin, API + "/legal/" + kind.key()));
  }

  static Reply delete(Http caller, String path) {
    return caller.send("DELETE", path, "text/plain", "");
  }

  static Document open(Http caller, String path) {
    return Jsoup.parse(caller.get(path).expect(200).body());
  }

  /** The caller that a form of this console page is, as it was when the page was opened. */
  Http tab(String page, String form) {
    String revision =
        open(admin, "/console/storefront" + page).expectFirst(form).attr("data-revision");
    return admin.with("If-Match", '"' + revision + '"');
  }

  static String refused(Reply reply) {
    return reply.status() + " " + reply.text("field");
  }
}
