package dev.latchkey.server.ui.portal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.latchkey.server.harness.BuyerTest;
import dev.latchkey.server.sales.accounts.OneTimeCodeService;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Machine;
import io.quarkus.test.junit.QuarkusTest;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;

@QuarkusTest
class PortalTest extends BuyerTest {
  @Test
  void aBuyerSeesTheirOwnPurchasesAndFreesOnlyTheirOwnSeats() {
    String strangersCode = buy();
    call("activate", strangersCode, "their-pc").expect(200);
    JsonNode theirs = admin.get("/api/v1/admin/customer?email=" + email).json().at("/licenses/0");
    email = "me." + email;
    Placed order = order();
    pay(order.no());
    String code = read(order).text("licenseKey");
    call("activate", code, "old-laptop").expect(200);
    admin
        .post(
            "/api/v1/admin/orders/" + order.no() + "/refund",
            Map.of("amount", "2", "reason", "a nuisance"))
        .expect(200);

    Http browser = signInUntidily();

    Document page = page(browser);
    assertThat(page.text())
        .contains(code, order.no(), "Refunded ¥2.00")
        .doesNotContain(strangersCode, "a nuisance");
    assertThat(
            submit(
                    browser,
                    "/portal/free",
                    Map.of(
                        "license",
                        theirs.get("id").asText(),
                        "seat",
                        theirs.at("/devices/0/id").asText()))
                .status())
        .isEqualTo(404);
    call("validate", strangersCode, "their-pc").expect(200);
    Map<String, String> own =
        Map.of(
            "license",
            page.select("[name=license]").val(),
            "seat",
            page.select("[name=seat]").val());
    assertThat(browser.submit("/portal/free", own).outcome()).isEqualTo("403 csrf_failed");
    submit(browser, "/portal/free", own).expect(303);
    assertThat(call("devices", code, "new-laptop").text("releasesLeft")).isEqualTo("2");
    call("activate", code, "new-laptop").expect(200);
    browser.get("/api/v1/admin/attention").expect(401);

    submit(browser, "/portal/sign-out", Map.of()).expect(303);
    assertThat(page(browser).text()).doesNotContain(code);
  }

  @Test
  void askingForACodeGrantsNothingAndRevealsNoCustomer() {
    String code = issue("{\"seats\": 1}");
    call("activate", code, "pc").expect(200);
    JsonNode license = admin.get("/api/v1/admin/customer?email=" + email).json().at("/licenses/0");
    Http stranger = askForCode("x" + email);
    Http waiting = askForCode(email);

    assertThat(page(stranger).text().replace("x" + email, email)).isEqualTo(page(waiting).text());
    submit(
            waiting,
            "/portal/free",
            Map.of(
                "license",
                license.get("id").asText(),
                "seat",
                license.at("/devices/0/id").asText()))
        .expect(401);
    String mailed = mailedCode();
    submit(stranger, "/portal/code", Map.of("code", mailed)).expect(400);
    assertThat(mailTo("x" + email)).isEmpty();
    assertThat(admin.get("/api/v1/admin/customer?email=" + email).body())
        .as("staff cannot read it")
        .doesNotContain(mailed);
  }

  @Test
  void aCodeAllowsFiveTriesEvenAtOnce() throws Exception {
    issue("{\"seats\": 1}");
    Http browser = askForCode(email);
    String mailed = mailedCode();
    assertThat(
            Machine.race(5, i -> submit(browser, "/portal/code", Map.of("code", "0" + i)).status()))
        .containsOnly(400);
    submit(browser, "/portal/code", Map.of("code", mailed)).expect(400);
  }

  @Test
  void aCodeExpires() {
    issue("{\"seats\": 1}");
    Http browser = askForCode(email);
    String csrf = page(browser).select("[name=csrf]").val();
    String mailed = mailedCode();
    world.clock.advance(OneTimeCodeService.LIFETIME);
    assertThat(
            browser.submit("/portal/code", Map.of("code", mailed, "csrf", csrf)).expect(400).body())
        .contains("has expired");
  }

  @Test
  void aKnownBrowserGetsACodeOfItsOwnWhateverStrangersAsk() {
    issue("{\"seats\": 1}");
    Http first = askForCode(email);
    Http known =
        stranger()
            .with(
                "Cookie",
                submit(first, "/portal/code", Map.of("code", mailedCode())).cookie("visited"));
    IntStream.range(0, 8).forEach(i -> askForCode(email));
    List<String> before = eventually().until(this::mailedCodes, codes -> codes.size() == 6);

    Http waiting = withCookieOf(known.submit("/portal/email", Map.of("email", email)));

    List<String> fresh =
        eventually().until(this::mailedCodes, codes -> codes.size() == 7).stream()
            .filter(code -> !before.contains(code))
            .toList();
    assertThat(fresh).singleElement().asString().hasSize(8);
    submit(waiting, "/portal/code", Map.of("code", fresh.get(0))).expect(303);
  }

  private List<String> mailedCodes() {
    return mailTo(email).stream()
        .flatMap(mail -> mail.text().lines())
        .filter(line -> line.matches("\\d{8,}"))
        .toList();
  }

  private Http signInUntidily() {
    Http waiting = askForCode(email.toUpperCase(Locale.ROOT));
    Map<String, String> form =
        Map.of("code", " " + mailedCode(), "csrf", page(waiting).select("[name=csrf]").val());
    Http signedIn = withCookieOf(waiting.submit("/portal/code", form));
    assertThat(waiting.submit("/portal/code", form).status()).as("a second use").isEqualTo(400);
    return signedIn;
  }
}
