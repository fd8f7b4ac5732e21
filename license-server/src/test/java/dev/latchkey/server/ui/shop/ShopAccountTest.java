package dev.latchkey.server.ui.shop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.harness.BuyerTest;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;

@QuarkusTest
class ShopAccountTest extends BuyerTest {
  @Test
  void signingInComesBackToTheShopAndNowhereElse() {
    String pack = pack(20, 5);
    buyFor(http, null, pack);
    Document shop = page(http, "/?app=app&product=" + pack);
    assertThat(shop.select(".summary .terms").text()).contains("20 " + unit + " + 5 bonus");
    String next = page(http, shop.select("#sign-in").attr("href")).select("[name=next]").val();

    Reply asked = http.submit("/portal/email", Map.of("email", email, "next", next));
    Http waiting = withCookieOf(asked);
    assertThat(page(waiting, asked.header("Location")).select("[name=next]").val()).isEqualTo(next);
    Reply entered = submit(waiting, "/portal/code", Map.of("code", mailedCode(), "next", next));

    assertThat(entered.header("Location")).isEqualTo("/shop/?app=app&product=" + pack);
    assertThat(entered.header("Set-Cookie")).contains("Path=/shop;", "HTTPOnly");
    shop = page(withCookieOf(entered), entered.header("Location"));
    assertThat(shop.select(".balance").eachText()).contains("Balance (" + unit + ") 25");
    assertThat(shop.select("#email").val()).isEqualTo(email);
    for (String elsewhere :
        List.of("//example.com", "/\\example.com", "https://example.com", "/?\r\nX: y")) {
      assertThat(
              stranger()
                  .submit("/portal/email", Map.of("email", "x" + email, "next", elsewhere))
                  .header("Location"))
          .isEqualTo("/shop/portal");
    }
  }

  @Test
  void aSignedInBuyersPackGoesToTheirAccountWhateverTheAddress() {
    order();
    Http browser = signIn();
    String no = checkOut(browser, pack(20, 5), "receipts-" + email);
    String mine = email;
    email = "receipts-" + email;

    Document paid = page(browser, "/orders/" + no);
    assertThat(paid.select("#credits").text()).isEqualTo("20 " + unit + " + 5 bonus");
    assertThat(paid.select(".balance b").text()).isEqualTo("25");
    for (Http other : List.of(http, signIn())) {
      Document seen = page(other, "/orders/" + no);
      assertThat(seen.select(".balance")).isEmpty();
      assertThat(seen.text()).contains("Payment received").doesNotContain(mine);
    }
  }

  @Test
  void aLicenseBoughtWhileSignedInSpendsTheAccountsBalance() {
    buyFor(http, null, pack(10, 0));
    Http browser = signIn();
    checkOut(browser, productId, email);

    assertThat(appWith(page(browser).select(".code").text()).get(wallet("me")).text("balance"))
        .isEqualTo("10");
  }

  @Test
  void aFormIsRefusedUnlessItIsOfTheAccountThatIsSignedIn() {
    order();
    Http browser = signIn();
    Map<String, String> form =
        new HashMap<>(Map.of("productId", pack(1, 0), "email", email, "payment", "epay"));
    assertThat(browser.submit("/checkout", form).expect(403).body()).contains("out of date");

    form.put("csrf", page(browser, "/?product=" + productId).select("[name=csrf]").val());
    submit(browser, "/portal/sign-out", Map.of()).expect(303);
    assertThat(browser.submit("/checkout", form).expect(403).body())
        .contains("no longer signed in");
  }

  @Test
  void aGuestsOrderPageNamesTheAccountButNotItsBalance() {
    Placed order = buyFor(http, null, pack(10, 0));
    String path = "/orders/" + order.no() + "?token=" + order.token();

    assertThat(page(http, path).text())
        .contains("account of " + email, "10 " + unit)
        .doesNotContain("Balance (");
    refund(order, "{\"reason\": \"asked\"}");
    assertThat(page(http, path).text()).contains("unspent credits").doesNotContain("10 " + unit);
  }

  /** Fills in the shop's form and pays. */
  private String checkOut(Http browser, String product, String address) {
    String csrf = page(browser, "/?product=" + productId).select("[name=csrf]").val();
    Reply placed =
        browser
            .submit(
                "/checkout",
                Map.of("productId", product, "email", address, "payment", "epay", "csrf", csrf))
            .expect(303);
    gateway.submit(URI.create(placed.header("Location")));
    String no = placed.header("Set-Cookie").replaceAll("(?s).*last_order=(\\d+).*", "$1");
    pay(no).expect(200);
    return no;
  }
}
