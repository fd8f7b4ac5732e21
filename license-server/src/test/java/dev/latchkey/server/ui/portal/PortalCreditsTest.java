package dev.latchkey.server.ui.portal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.latchkey.server.harness.BuyerTest;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.platform.values.WebLink;
import dev.latchkey.server.sales.accounts.AccountRepository;
import dev.latchkey.server.sales.accounts.Handle;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.select.Elements;
import org.junit.jupiter.api.Test;

@QuarkusTest
class PortalCreditsTest extends BuyerTest {
  @Inject AccountRepository accounts;

  @Test
  void aBalanceShowsWhereItCameFromAndOnlyToItsOwner() {
    rules("{\"name\": {\"en\": \"<i>posts\"}, \"firstPurchaseGift\": 2}");
    buyCredits(777);
    buyFor(http, null, pack(10, 3));
    account = accountOfEmail();
    hold(1);
    Elements card = page(signIn()).select("#credits-" + unit);

    assertThat(card.select("h2").text()).isEqualTo("<i>posts");
    assertThat(card.select(".figure").text()).isEqualTo("14");
    assertThat(card.select("dl").text())
        .isEqualTo("Free 1 Purchased 13 From your plan 0 Set aside for running work 1");
    assertThat(page(http, card.select(".secondary").attr("href")).select("#checkout").text())
        .contains("<i>posts");
    assertThat(card.select(".trend").text()).endsWith("highest balance 15");
  }

  @Test
  void aLicenseComesFirstAndCreditsThatWereNeverUsedAreFoldedAway() {
    rules("{}");
    buy();
    Http browser = signIn();
    assertThat(page(browser).select("#unused-credits:not([open]) #credits-" + unit)).hasSize(1);

    buyFor(http, null, pack(10, 0));
    assertThat(page(browser).select(".purchases > .license ~ #credits-" + unit)).hasSize(1);
  }

  @Test
  void theHistoryIsFilteredAndPagedAndHidesWhatStaffWrote() {
    Placed strangers = buyCredits(777);
    Placed own = buyFor(http, null, pack(100, 0));
    account = accountOfEmail();
    IntStream.range(0, 51).forEach(i -> spend(1).expect(200));
    keyed(admin)
        .post(
            "/api/v1/admin/accounts/" + account + "/wallets/" + unit + "/adjust",
            Map.of("amount", 5, "reason", "a nuisance"))
        .expect(200);
    Http browser = signIn();
    String history = "/portal/history?unit=" + unit;

    Document uses = page(browser, history + "&kind=use");
    assertThat(uses.select(".entry b").eachText()).hasSize(50).containsOnly("−1");
    Document older = page(browser, uses.select("#older").attr("href"));
    assertThat(older.select(".change").eachText()).containsExactly("−1Balance 99");
    assertThat(older.select("#older")).isEmpty();
    assertThat(older.select("[selected]").eachAttr("value")).containsExactly(unit, "use");
    assertThat(page(browser, history + "&kind=purchase").text())
        .contains(own.no())
        .doesNotContain(strangers.no());
    assertThat(page(browser, history).select(".entry").first().text())
        .contains("Manual change", "+5")
        .doesNotContain("nuisance");
    assertThat(page(browser, history + "&from=2999-01-01").select(".entry")).isEmpty();
    assertThat(page(browser, history + "&to=2001-01-01").text()).contains("Nothing matches");
    Document refused = Jsoup.parse(browser.get(history + "&kind=use&from=soon").expect(400).body());
    assertThat(refused.select(".filters #from-problem").text()).startsWith("Enter a date");
    assertThat(refused.select("[selected]").eachAttr("value")).containsExactly(unit, "use");
    assertThat(http.with("Accept", "text/html").get(history).header("Location"))
        .isEqualTo("/shop/portal?next=" + WebLink.escape(history));
  }

  @Test
  void onlyItsOwnerCanShareTheirBalanceWithALicense() {
    buyFor(http, null, pack(10, 0));
    String code = issue("{\"seats\": 1}");
    Http app = appWith(code);
    Http owner = signIn();
    Map<String, String> form = Map.of("license", page(owner).select(".share [name=license]").val());
    email = "other-" + email;
    order();

    submit(signIn(), "/portal/share", form).expect(404);
    assertThat(owner.submit("/portal/share", form).outcome()).isEqualTo("403 csrf_failed");
    assertThat(app.get(wallet("me")).text("balance")).isEqualTo("0");
    submit(owner, "/portal/share", form).expect(303);
    assertThat(app.get(wallet("me")).text("balance")).isEqualTo("10");
    assertThat(page(owner).select(".share")).isEmpty();
  }

  @Test
  void creditsThatARefundedLicenseHadBoughtCanBeCollected() {
    Placed order = buyFor(http, null, productId);
    buyFor(appWith(read(order).text("licenseKey")), "me", pack(10, 0));
    refund(order, "{\"reason\": \"asked\"}");
    Http owner = signIn();

    submit(
            owner,
            "/portal/share",
            Map.of("license", page(owner).select(".share [name=license]").val()))
        .expect(303);

    assertThat(page(owner).select("#credits-" + unit + " .figure").text()).isEqualTo("10");
    assertThat(page(owner).select(".share")).isEmpty();
  }

  @Test
  void aLicensesTokenDoesNotOpenItsOwnersPortal() {
    String code = buy();
    String token = appWith(code).headers().get("Authorization").substring("Bearer ".length());

    assertThat(page(http.with("Cookie", "account=" + token)).text()).doesNotContain(code, email);
  }

  @Test
  void aPhoneThatHasAnAccountSignsIn() throws IOException {
    List<Reply> texts = new CopyOnWriteArrayList<>();
    HttpServer endpoint =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    endpoint.createContext(
        "/",
        exchange -> {
          texts.add(
              new Reply(0, null, new String(exchange.getRequestBody().readAllBytes(), UTF_8)));
          exchange.sendResponseHeaders(204, -1);
          exchange.close();
        });
    endpoint.start();
    String phone = "+8613900139001";
    try {
      http.submit("/portal/email", Map.of("email", phone)).expect(400);
      admin
          .put(
              "/api/v1/admin/settings/sms",
              Map.of("SMS_URL", "http://127.0.0.1:" + endpoint.getAddress().getPort()))
          .expect(200);
      String challenge =
          http.post("/api/v1/sign-in/code", Map.of("phone", phone)).text("challenge");
      account =
          http.post(
                  "/api/v1/sign-in",
                  Map.of("challenge", challenge, "code", texts.get(0).text("code")))
              .text("accountId");
      buyCredits(7);

      assertThat(http.submit("/portal/email", Map.of("email", "139")).expect(400).body())
          .contains("neither an email address nor a phone number");
      askForCode("+8613900139002");
      Http waiting = askForCode("139 0013 9001");
      eventually().until(() -> texts.size() > 1);
      assertThat(texts).extracting(text -> text.text("phone")).containsExactly(phone, phone);
      Http browser =
          withCookieOf(submit(waiting, "/portal/code", Map.of("code", texts.get(1).text("code"))));
      assertThat(page(browser).select("#credits-" + unit + " .figure").text()).isEqualTo("7");
    } finally {
      admin.put("/api/v1/admin/settings/sms", "{}").expect(200);
      endpoint.stop(0);
    }
  }

  private String accountOfEmail() {
    return accounts.open(Handle.of(new Email(email))).id().value();
  }
}
