package dev.latchkey.server.ui.shop;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.goods.jobs.documents.Docx;
import dev.latchkey.server.harness.JobTest;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.net.URI;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;

@QuarkusTest
class JobPagesTest extends JobTest {
  private static final String RESULT = "<script>alert(1)</script> 两处错误";

  @Test
  void theShopShowsTheRateAndTheMinimumButAnAppIsOfferedNoJob() {
    assertThat(page(http, "/?app=essays").select("#upload-" + productId).text())
        .contains("¥2.00 per 100 words", "Minimum ¥50.00");
    assertThat(page(http, "/?app=essays").select("#email, #submit")).isEmpty();
    assertThat(page(http, "/?product=" + productId).select("main form").first().className())
        .contains("upload");
    assertThat(http.get("/api/v1/apps/essays/offers").expect(200).body()).doesNotContain(productId);
  }

  @Test
  void eachRefusalIsShownBesideTheFileWithWhatToDo() {
    String container = "\u00D0\u00CF\u0011\u00E0\u00A1\u00B1\u001A\u00E1";
    byte[] docx = Docx.of(Docx.paragraph("word"));
    Map.of(
            "This is a PDF", "%PDF-1.7\n".getBytes(ISO_8859_1),
            "choose Save As", (container + "W\0o\0r\0d\0").getBytes(ISO_8859_1),
            "Remove the password",
                (container + String.join("\0", "EncryptedPackage".split("", -1)))
                    .getBytes(ISO_8859_1),
            "save a fresh copy", Arrays.copyOf(docx, docx.length / 2),
            "has no words", new byte[0],
            "over 5 MB", "word ".repeat(1_100_000).getBytes(UTF_8))
        .forEach(
            (advice, file) -> {
              Reply reply = upload(file);
              Document refused = Jsoup.parse(reply.body());
              assertThat(reply.status()).as(advice).isIn(400, 413);
              assertThat(refused.select(".file + #refusal").text()).contains(advice);
              assertThat(refused.select("form.upload").eachAttr("id"))
                  .containsExactly("upload-" + productId);
            });
  }

  @Test
  void theConfirmationShowsTheCutAndOffersTheWholeText() {
    String path = quotePage("word ".repeat(100) + "\n7. References\n" + "source ".repeat(2_399));
    Document cut = page(http, path);
    assertThat(cut.select("#file, #words, #rate, #sum, #total").eachText())
        .containsExactly("<b>论文.txt", "100", "¥2.00 per 100 words", "1 × ¥2.00 = ¥2.00", "¥50.00");
    assertThat(cut.select("#minimum")).hasSize(1);
    assertThat(cut.select("#cut").text()).contains("“7. References”", "paragraph 2", "2,401");
    assertThat(cut.select("#email")).isEmpty();

    Document whole =
        page(
            http,
            http.submit(cut.select("#cut").attr("action"), Map.of())
                .expect(303)
                .header("Location"));
    assertThat(whole.select("#words, #total").eachText()).containsExactly("2,501", "¥52.00");
    assertThat(whole.select("#minimum, #cut")).isEmpty();
    assertThat(page(http, path).select("#total").text()).isEqualTo("¥50.00");
  }

  @Test
  void payingAsksForTheEmailAndARepeatedSubmitIsOneOrderAtTheQuotedPrice() {
    String path = quotePage("word ".repeat(3_200));
    price("9.00");
    Map<String, String> form = payForm(http, path);
    form.put("email", "no address");
    Document refused = Jsoup.parse(http.submit(path + "/pay", form).expect(400).body());
    assertThat(refused.select("#email").val()).isEqualTo("no address");
    assertThat(refused.select(".error")).hasSize(1);

    form.put("email", email);
    Reply placed = http.submit(path + "/pay", form).expect(303);
    String no = orderOf(placed);
    assertThat(orderOf(http.submit(path + "/pay", form).expect(303))).isEqualTo(no);
    assertThat(placed.header("Location")).contains("money=64.00");
    assertThat(page(http, path).select("#begun")).hasSize(1);
    assertThat(http.get("/orders/" + no).body()).doesNotContain(path);

    gateway.submit(URI.create(placed.header("Location")));
    pay(no).expect(200);
    assertThat(
            page(withCookie(placed, "order_access"), "/orders/" + no)
                .select("#job")
                .attr("data-stage"))
        .isEqualTo("paid");
    assertThat(page(http, path + "/pay").select("h1").text()).isEqualTo("This quote is paid");
    http.submit(path + "/pay", form).expect(409);
  }

  @Test
  void anExpiredQuoteSaysSoAndCannotBePaid() {
    String path = quotePage("some words");
    Map<String, String> form = payForm(http, path);
    world.clock.advance(Duration.ofHours(24));

    Document expired = page(http, path);
    assertThat(expired.select("h1").text()).isEqualTo("This quote has expired");
    assertThat(page(http, expired.select("#another").attr("href")).select("#upload-" + productId))
        .hasSize(1);
    assertThat(http.submit(path + "/pay", form).expect(409).body()).contains("has expired");
    assertThat(http.submit(path + "/whole", Map.of()).expect(409).body()).contains("has expired");
  }

  @Test
  void aQuoteOrderedAtTheLastMinuteOffersNoFormOnceItIsOver() {
    String id = quote("some words").text("id");
    world.clock.advance(Duration.ofHours(24).minusMinutes(1));
    order(id);
    world.clock.advance(Duration.ofMinutes(2));
    assertThat(page(http, "/quotes/" + id).select("h1").text()).isEqualTo("This quote has expired");
  }

  @Test
  void onlyTheBuyerFollowsTheJobAndNotAfterARefund() {
    Placed order = order(quote("a private essay").text("id"));
    String path = "/orders/" + order.no();
    Http buyer = withCookie(http.get(path + "?token=" + order.token()), "order_access");
    buyer.get(path + "/result").expect(404);
    pay(order.no()).expect(200);
    page(buyer, path);
    Reply claimed = claim().expect(200);
    report(claimed, "progress", Map.of("percent", 40, "message", "<i>Spelling")).expect(200);
    assertThat(page(buyer, path).select("#message, #percent").eachText())
        .containsExactly("<i>Spelling", "40%");
    assertThat(buyer.get(path + "/job").text("percent")).isEqualTo("40");
    buyer.get(path + "/result").expect(404);

    report(claimed, "complete", Map.of("result", RESULT)).expect(200);
    assertThat(page(buyer, path).select("#result").text()).isEqualTo(RESULT);
    Reply download = buyer.get(path + "/result").expect(200);
    assertThat(download.body()).isEqualTo(RESULT);
    assertThat(download.header("Content-Disposition")).startsWith("attachment");

    email = "other-" + email;
    Placed another = order(quote("another essay").text("id"));
    for (Http other :
        List.of(http, http.with("Cookie", "order_access=" + another.token()), signIn("/"))) {
      assertThat(page(other, path).text()).contains("Only the buyer").doesNotContain("两处", "论文");
      other.get(path + "/job").expect(401);
      other.get(path + "/result").expect(401);
    }

    admin
        .post("/api/v1/admin/orders/" + order.no() + "/refund", Map.of("reason", "asked"))
        .expect(200);
    assertThat(page(buyer, path).text()).contains("Its work has ended").doesNotContain("两处");
    buyer.get(path + "/result").expect(404);
  }

  @Test
  void thePortalLeadsToTheResultUntilItsBuyerSignsOut() {
    Placed order = paidJob("an essay");
    jobOf(order).expect(200);
    String next = quotePage("the next essay");
    Http browser = signIn(next.replaceFirst("^/shop", "") + "/pay");
    assertThat(page(browser, next + "/pay").select("#email").val()).isEqualTo(email);
    browser.submit(next + "/pay", payForm(browser, next)).expect(303);
    Reply claimed = claim().expect(200);
    report(claimed, "progress", Map.of("percent", 40)).expect(200);
    String card = "#job-" + order.no();
    assertThat(page(browser, "/portal").select(card).text())
        .contains("In progress", "40%", "<b>论文.txt");

    String result = "😀".repeat(50_001);
    report(claimed, "complete", Map.of("result", result)).expect(200);
    Document portal = page(browser, "/portal");
    String path = portal.select(card + " a").attr("href");
    Document shown = page(browser, path);
    assertThat(shown.select("#result").text()).isEqualTo("😀".repeat(50_000));
    assertThat(shown.select("#shortened")).hasSize(1);
    assertThat(browser.get(path + "/result").body()).isEqualTo(result);

    browser
        .submit("/portal/sign-out", Map.of("csrf", portal.select("[name=csrf]").val()))
        .expect(303);
    browser.get(path + "/result").expect(401);
  }

  @Test
  void staffSeeAStalledOrFailedJobAndWhatTheyMayDoButNoResult() {
    Placed order = paidJob("a private essay");
    String buyers = "/orders/" + order.no() + "?token=" + order.token();
    String card = "/console/customer?focus=" + order.no();
    String row = "#stuck-jobs tr:contains(" + order.no() + ")";
    jobOf(order).expect(200);
    assertThat(page(admin, card).select(".job .badge").text()).isEqualTo("Queued");
    assertThat(page(admin, card).select(".run-again")).isEmpty();

    world.clock.advance(Duration.ofMinutes(30));
    assertThat(page(admin, "/console").select(row).text()).contains("No worker has taken it");
    assertThat(page(http, buyers).select("h1").text()).contains("longer than usual");
    report(claim().expect(200), "fail", Map.of("message", "<b>Out of memory")).expect(200);
    assertThat(page(admin, "/console").select(row).text()).contains("gave up", "<b>Out of memory");
    assertThat(page(http, buyers).text())
        .contains("run it again or refund you", "<b>Out of memory");
    assertThat(page(staff("finance").http(), card).select(".run-again")).isEmpty();

    Http support = staff("support").http();
    support
        .post(page(support, card).select("form:has(.run-again)").attr("hx-post"), "{}")
        .expect(200);
    report(claim().expect(200), "complete", Map.of("result", RESULT)).expect(200);
    assertThat(page(admin, "/console").select(row)).isEmpty();
    assertThat(page(admin, card).text())
        .contains("Done", "Run 2")
        .doesNotContain("两处", "private essay");

    assertThat(page(support, card).select(".correct form")).isEmpty();
    admin
        .post(
            page(admin, card).select(".correct form").attr("hx-post"),
            Map.of("email", "right-" + email))
        .expect(200);
    assertThat(awaitMail("right-" + email, 1).get(0).text()).contains(buyers);
  }

  @Test
  void aLinksReferrerAndCouponGoAlongFromTheUploadToTheOrder() {
    admin.put("/api/v1/admin/coupons/" + productId, Map.of("percent", 10)).expect(200);
    Visitor buyer = new Visitor(http);
    String upload =
        buyer
            .open("/?app=essays&ref=a+blog&coupon=" + productId)
            .select("#upload-" + productId)
            .attr("action");
    buyer.open(
        http.upload(upload, Map.of(), "a.txt", "an essay".getBytes(UTF_8))
            .expect(303)
            .header("Location"));
    buyer.follow("#language");
    assertThat(buyer.follow("#accept").select("#due").text()).isEqualTo("¥45.00");
    buyer.submit(400, "email", "nobody");

    Reply order = admin.get("/api/v1/admin/orders/" + buyer.order("email", email));
    assertThat(order.text("order/ref")).isEqualTo("a blog");
    assertThat(order.text("order/price/amount")).isEqualTo("45.00");
  }

  private Reply upload(byte[] file) {
    return http.upload("/quotes?product=" + productId, Map.of(), "<b>论文.txt", file);
  }

  private String quotePage(String text) {
    return upload(text.getBytes(UTF_8)).expect(303).header("Location");
  }

  private Map<String, String> payForm(Http browser, String quotePath) {
    Map<String, String> form = new HashMap<>();
    page(browser, quotePath + "/pay")
        .select("#buyer [type=hidden], #buyer [checked]")
        .forEach(field -> form.put(field.attr("name"), field.val()));
    form.put("email", email);
    return form;
  }

  /** Signs in as {@link #email}, and checks that it leads on to {@code next}. */
  private Http signIn(String next) {
    Http waiting =
        withCookie(stranger().submit("/portal/email", Map.of("email", email)), "account");
    String code =
        eventually()
            .until(
                () ->
                    mailTo(email).stream()
                        .flatMap(mail -> mail.text().lines())
                        .filter(line -> line.matches("\\d{8}"))
                        .findFirst(),
                Optional::isPresent)
            .orElseThrow();
    String csrf = page(waiting, "/portal").select("[name=csrf]").val();
    Reply entered =
        waiting.submit("/portal/code", Map.of("code", code, "csrf", csrf, "next", next));
    assertThat(entered.header("Location")).isEqualTo("/shop" + next);
    return withCookie(entered, "account");
  }

  private Http withCookie(Reply reply, String name) {
    return stranger()
        .with(
            "Cookie", reply.header("Set-Cookie").replaceAll("(?s).*(" + name + "=[^;]*).*", "$1"));
  }

  private static String orderOf(Reply placed) {
    return placed.header("Set-Cookie").replaceAll("(?s).*last_order=(\\d+).*", "$1");
  }

  private static Document page(Http browser, String path) {
    return Jsoup.parse(browser.get(path).expect(200).body());
  }
}
