package dev.latchkey.server.ui.portal;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.harness.BuyerTest;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;

/** What a person is told when a form is refused, and what the form keeps. */
@QuarkusTest
class BuyerFormsTest extends BuyerTest {
  @Test
  void anErrorStandsBesideItsFieldWhichKeepsItsText() {
    for (String path : List.of("/recover", "/portal/email")) {
      assertRefused(http.submit(path, Map.of("email", "li@")), "li@", "not an email address");
    }
    assertRefused(
        http.submit("/offline", Map.of("request", "LKREQ1.a")), "LKREQ1.a", "No complete request");
    assertRefused(
        http.submit("/offline/license", Map.of("request", "LKREQ1.a")),
        "LKREQ1.a",
        "No complete request");
    assertRefused(http.submit("/redeem", Map.of("key", "?")), "?", "No activation code");
    assertRefused(
        submit(askForCode(email), "/portal/code", Map.of("code", "123")),
        "123",
        "That code is wrong");
  }

  @Test
  void aSeatsNameOutlastsAnErrorAndTheEndOfTheSession() {
    call("activate", issue("{\"seats\": 2}"), "pc").expect(200);
    Http browser = signIn().with("Accept", "text/html");
    String path = page(browser).select("a.manage").attr("href");
    String seat = page(browser, path).select("[name=seat]").val();

    String tooLong = "x".repeat(61);
    assertRefused(
        submit(browser, path + "/name", Map.of("seat", seat, "name", tooLong)),
        tooLong,
        "Use one line of at most 60");

    Map<String, String> form = Map.of("seat", seat, "name", "小王 & Li");
    Document stale = Jsoup.parse(browser.submit(path + "/name", form).expect(403).body());
    assertThat(stale.select("details[open] [name=name]").val()).isEqualTo("小王 & Li");

    Document signIn =
        Jsoup.parse(
            stranger().with("Accept", "text/html").submit(path + "/name", form).expect(401).body());
    assertThat(signIn.select("[role=alert]").text()).startsWith("Your session has ended");
    Document back = page(browser, signIn.select("[name=next]").val());
    assertThat(back.select("details[open] [name=name]").val()).isEqualTo("小王 & Li");
    assertThat(back.select(".seat b").text()).doesNotContain("小王");
  }

  @Test
  void anEndedSessionLeadsOnInsteadOfToAnErrorPage() {
    Http browser = stranger().with("Accept", "text/html");

    browser.submit("/portal/sign-out", Map.of()).expect(303);
    browser.submit("/redeem/sign-out", Map.of()).expect(303);
    assertRefused(
        browser.submit("/redeem/confirm", Map.of("key", "ABCD")), "ABCD", "the code was not used");
    Reply expired =
        browser.submit("/portal/code", Map.of("code", "1", "sentTo", email)).expect(400);
    assertThat(Jsoup.parse(expired.body()).select("#email").val()).isEqualTo(email);
  }

  @Test
  void theLimitOnFreeingSeatsSaysWhenItLifts() {
    String code = issue("{\"seats\": 1}");
    Http browser = signIn();
    ZonedDateTime lifts =
        world.clock.instant().plus(Duration.ofDays(30)).atZone(ZoneId.of("Asia/Shanghai"));
    for (int i = 0; i < 3; i++) {
      passOn(code, browser).expect(303);
    }

    Document portal = Jsoup.parse(passOn(code, browser).expect(409).body());
    String shown =
        portal.select(".seat-count").text().replaceAll(".* from (\\S+ \\S+) \\(GMT\\+8\\).*", "$1");
    assertThat(LocalDateTime.parse(shown.replace(' ', 'T')))
        .isBetween(lifts.toLocalDateTime().minusSeconds(1), lifts.toLocalDateTime().plusHours(1));
    assertThat(portal.select(".license [role=alert]").text()).contains(shown);

    Map<String, Object> fromApp =
        Map.of(
            "app",
            "app",
            "key",
            code,
            "device",
            Map.of("id", "next"),
            "seatId",
            portal.select("[name=seat]").val());
    assertThat(http.post("/api/v1/licenses/devices/free", fromApp).expect(409).text("detail"))
        .contains(shown);
    assertThat(call("activate", code, "next").expect(409).text("detail")).contains("My purchases");
  }

  @Test
  void aBuyerWithoutACodeIsToldHowToReachWhatTheyBought() {
    Placed credits = buyFor(http, null, pack(10, 0));

    String customer = http.submit("/recover", Map.of("email", email)).expect(200).body();
    String stranger = http.submit("/recover", Map.of("email", "x" + email)).expect(200).body();

    assertThat(stranger.replace("x" + email, email)).isEqualTo(customer);
    assertThat(awaitMailAbout("Your purchases").text())
        .contains(credits.no(), "need no code", "/portal");
    assertThat(mailTo("x" + email)).isEmpty();

    String code = buy();
    http.submit("/recover", Map.of("email", email)).expect(200);
    assertThat(awaitMailAbout("Your activation codes").text()).contains(code, "credits or results");
  }

  private Reply passOn(String code, Http browser) {
    call("activate", code, "pc").expect(200);
    Document portal = page(browser);

    return submit(
        browser,
        "/portal/free",
        Map.of(
            "license",
            portal.select("[name=license]").val(),
            "seat",
            portal.select("[name=seat]").val()));
  }

  private static void assertRefused(Reply reply, String typed, String words) {
    assertThat(reply.status()).isBetween(400, 499);
    Element field = Jsoup.parse(reply.body()).expectFirst("[aria-invalid=true]");
    Element error = requireNonNull(field.parent()).expectFirst("[role=alert]");

    assertThat(field.val()).isEqualTo(typed);
    assertThat(error.text()).contains(words);
    assertThat(field.attr("aria-describedby")).contains(error.id());
  }
}
