package dev.latchkey.server.backoffice.imports;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.server.platform.values.WebLink;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;

/** What rows become in a running shop. {@link MeaningTest} has the ways of spelling them. */
@QuarkusTest
class RowsTest extends ServerTest {
  private static final String IMPORTS = "/api/v1/admin/imports";

  private final String code = UUID.randomUUID().toString().toUpperCase(Locale.ROOT);
  private final String no = "#" + code.substring(0, 8) + "/7 ?%+&;\\号";
  private final String second = "B" + code.substring(1) + "B";

  @Test
  void anUnclearColumnStopsTheImportAndIsShown() {
    String file =
        sheet("Bis", "") + "\n" + String.join(",", second, email, productId, "31.01.2021");

    Reply run = send(file, "dryRun=false");

    assertThat(run.text("problems/0/cause")).isEqualTo("column_unclear");
    assertThat(run.text("preview/columns/3/unclear")).isEqualTo("true");
    assertThat(run.text("preview/columns/3/sample")).isEqualTo("31.01.2021");
    assertThat(run.body()).doesNotContain(second).doesNotContain(email);
    call("activate", code, "a").expect(404);
  }

  @Test
  void aWesternFileIsReadUnlessAStoredCellDependsOnTheGuess() {
    String order = sheet("order no,amount,date,name", "%s,19,2020-01-31,José Müller");

    Reply named = send(order.formatted("W" + productId).getBytes(ISO_8859_1), "dryRun=true");
    Reply numbered = send(order.formatted("Nº 1").getBytes(ISO_8859_1), "dryRun=true");

    assertThat(named.text("licenses")).isEqualTo("1");
    assertThat(named.text("notes/0/cause")).isEqualTo("read_as_western");
    assertThat(numbered.text("problems/0/cause")).isEqualTo("cell_encoding");
  }

  @Test
  void theOwnerMapsWhatIsNotKnown() {
    String file = "Schlüssel,Artikel,Zustand\n" + code + ",4711,gesperrt";
    assertThat(send(file, "dryRun=true").text("preview/columns/2/key")).isEqualTo("Zustand");

    String mapping =
        admin
            .post(
                "/api/v1/admin/import-mappings",
                Map.of(
                    "columns", Map.of("Schlüssel", "code", "#2", "product", "Zustand", "status"),
                    "statuses", Map.of("gesperrt", "revoked"),
                    "products", Map.of("4711", productId)))
            .expect(201)
            .text("id");
    send(file, "mapping=" + mapping);

    assertThat(call("activate", code, "a").outcome()).endsWith("revoked");
  }

  @Test
  void aCorrectedRowIsReportedAndThenApplied() {
    send(sheet("status", "paid"), "dryRun=false");

    assertThat(send(sheet("status", "revoked"), "dryRun=false").text("problems/0/cause"))
        .isEqualTo("differs");
    call("activate", code, "a").expect(200);

    assertThat(send(sheet("status", "revoked"), "update=true").text("preview/corrected"))
        .isEqualTo("1");
    assertThat(call("activate", code, "a").outcome()).endsWith("revoked");
  }

  @Test
  void aNewExpiryAndNewSeatsAreApplied() {
    send(sheet("expires,seats", "2021-01-31,1"), "dryRun=false");
    String corrected = sheet("expires,seats", "2999-01-31,2");

    assertThat(send(corrected, "dryRun=false").text("problems/0/message"))
        .contains("2021-01-31 here, but 2999-01-31 in the file");
    send(corrected, "dryRun=true&update=true");
    assertThat(call("activate", code, "a").outcome()).endsWith("expired");

    send(corrected, "update=true");
    call("activate", code, "a").expect(200);
    call("activate", code, "b").expect(200);
    assertThat(send(corrected, "dryRun=false").text("unchanged")).isEqualTo("1");
  }

  @Test
  void aCorrectedPurchaseDateMovesTheTerm() {
    productId = product("{\"seats\": 1, \"features\": [], \"term\": \"P1Y\"}");
    send(sheet("date", "2020-01-31"), "dryRun=false");

    assertThat(send(sheet("date", "2021-01-31"), "update=true").text("notes/0/message"))
        .contains("from 2021-01-31 to 2022-01-31");
    assertThat(send(sheet("date", "2021-01-31"), "dryRun=false").text("unchanged")).isEqualTo("1");
  }

  @Test
  void whatARowLeavesOutUndoesNothing() {
    String file = sheet("name", "Ann");
    send(file, "dryRun=false");
    String license = "/api/v1/admin/licenses/" + idOf(code);
    admin.post(license + "/adjust", Map.of("seats", 3, "reason", "asked")).expect(200);
    admin.post(license + "/suspend", Map.of("reason", "asked")).expect(200);

    assertThat(send(file, "update=true").text("unchanged")).isEqualTo("1");
    assertThat(call("activate", code, "a").outcome()).endsWith("suspended");
  }

  @Test
  void importingAgainUndoesNoPaidChange() {
    String file = sheet("seats", "2");
    send(file, "dryRun=false");
    String upgrade = productId + "-upgrade";
    String pro = product("{\"seats\": 5}");
    admin
        .put(
            "/api/v1/admin/products/" + upgrade,
            Map.of(
                "app",
                "app",
                "name",
                Map.of("en", "Upgrade"),
                "prices",
                Map.of("CNY", "1.00"),
                "change",
                Map.of("of", List.of(productId), "becomes", pro)))
        .expect(200);
    Reply order =
        http.post(
                "/api/v1/orders",
                Map.of("productId", upgrade, "key", code, "email", email, "gateway", "epay"))
            .expect(201);
    admin
        .post(
            "/api/v1/admin/orders/" + order.text("orderNo") + "/mark-paid",
            Map.of("reason", "cash"))
        .expect(200);

    assertThat(send(file, "update=true").text("unchanged")).isEqualTo("1");
    assertThat(send(sheet("seats", "3"), "update=true").body()).contains("paid_changes");
    assertThat(admin.get("/api/v1/admin/licenses/" + idOf(code)).text("seats")).isEqualTo("6");
  }

  @Test
  void stockWorksAndCanBeGivenAnOwner() {
    Reply run = send("所属商品,卡密内容\n" + productId + "," + code, "dryRun=false");
    String resend = "/api/v1/admin/licenses/" + idOf(code) + "/resend";

    assertThat(run.text("notes/0/cause")).isEqualTo("no_owner");
    call("activate", code, "a").expect(200);
    assertThat(customerPage(idOf(code)).select("h1").text()).isEqualTo("No owner yet");
    assertThat(admin.post(resend, "{}").text("detail")).contains("no owner");

    admin.post(resend, Map.of("email", email));
    assertThat(awaitMail(email, 1).get(0).text()).contains(code);
  }

  @Test
  void oneOrderBringsSeveralCodesAndItsRefundTakesThemAll() {
    String file = sheet("order no,amount,date", no + ",198,2020-01-31");
    String two = file.replace(code, code + " " + second);

    Reply run = send(two, "dryRun=false");

    assertThat(List.of(run.text("orders"), run.text("licenses"))).containsExactly("1", "2");
    assertThat(send(two, "dryRun=false").text("unchanged")).isEqualTo("2");
    admin.post("/api/v1/admin/licenses/" + idOf(second) + "/resend", "{}");
    assertThat(awaitMail(email, 1).get(0).text()).contains(second);

    String refund = customerPage(no).select("form[hx-post$=/refund]").attr("hx-post");
    admin
        .with("Idempotency-Key", code)
        .post(refund, Map.of("reason", "asked", "elsewhere", true))
        .expect(200);

    assertThat(call("activate", code, "a").outcome()).endsWith("revoked");
    assertThat(call("activate", second, "a").outcome()).endsWith("revoked");
    assertThat(send(file.replace(code, code + " C" + second), "").text("problems/0/cause"))
        .isEqualTo("refunded_here");
  }

  @Test
  void resendingAnOrderMailsTheCodesThatItsBuyerStillHolds() {
    String revoked = "R" + code;
    String given = "G" + code;
    String codes = String.join(" ", code, second, revoked, given);
    send(sheet("order no,amount,date", productId + ",198,2020-01-31").replace(code, codes), "");
    admin
        .post("/api/v1/admin/licenses/" + idOf(revoked) + "/revoke", Map.of("reason", "leak"))
        .expect(200);
    admin.post(
        "/api/v1/admin/licenses/" + idOf(given) + "/resend", Map.of("email", "friend." + email));

    admin.post("/api/v1/admin/orders/" + productId + "/resend", Map.of("email", "right." + email));

    assertThat(awaitMail("right." + email, 1).get(0).text())
        .contains(code, second)
        .doesNotContain(revoked, given);
  }

  @Test
  void anOrderPaidElsewhereIsNotRefundedThroughEpay() {
    send(sheet("order no,Price (USD),date,trade no", productId + ",19,2020-01-31,ch_1"), "");
    String order = "/api/v1/admin/orders/" + productId;

    assertThat(admin.get(order).text("order/gateway")).isEqualTo("imported");
    Reply refund =
        admin.with("Idempotency-Key", code).post(order + "/refund", Map.of("reason", "asked"));
    assertThat(refund.text("detail")).contains("made elsewhere");
    call("activate", code, "a").expect(200);

    admin
        .with("Idempotency-Key", second)
        .post(order + "/refund", Map.of("reason", "asked", "elsewhere", true))
        .expect(200);
    assertThat(call("activate", code, "a").outcome()).endsWith("revoked");
  }

  @Test
  void aNumberWithPunctuationWorksInEveryLink() {
    send(sheet("order no,amount,date", no + ",198,2020-01-31"), "dryRun=false");

    assertThat(idOf(no)).isEqualTo(no);
    Document page = customerPage(no);
    for (String link : page.select(".panel a[href^=/console/]").eachAttr("href")) {
      admin.get(link).expect(200);
    }
    admin.post(page.select("form:has(.resend)").attr("hx-post"), "{}");
    assertThat(awaitMail(email, 1).get(0).text()).contains(code);
    admin.post(page.select(".replace form").attr("hx-post"), Map.of("reason", "leak")).expect(200);
    assertThat(awaitMail(email, 2)).hasSize(2);
  }

  private String idOf(String query) {
    return admin.post("/api/v1/admin/search", Map.of("query", query)).text("hits/0/id");
  }

  private Document customerPage(String id) {
    return Jsoup.parse(
        admin.get("/console/customer?focus=" + WebLink.escape(id)).expect(200).body());
  }

  private String sheet(String header, String cells) {
    return "code,email,product," + header + "\n" + String.join(",", code, email, productId, cells);
  }

  private Reply send(String file, String query) {
    return send(file.getBytes(UTF_8), query);
  }

  private Reply send(byte[] file, String query) {
    String id =
        admin
            .send(
                "POST",
                IMPORTS + "?" + query,
                "application/octet-stream",
                BodyPublishers.ofByteArray(file))
            .expect(202)
            .text("id");
    return eventually()
        .until(() -> admin.get(IMPORTS + "/" + id), run -> run.text("state").equals("finished"));
  }
}
