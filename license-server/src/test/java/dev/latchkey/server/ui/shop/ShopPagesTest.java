package dev.latchkey.server.ui.shop;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.net.URI;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@QuarkusTest
class ShopPagesTest extends ServerTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theVendorsTextStaysTextAndEveryLinkKeepsTheBasePath(boolean chosen) {
    Document page =
        Jsoup.parse(http.get(chosen ? "/?product=" + productId : "/shop").expect(200).body());
    assertThat(page.select(".brand").text()).isEqualTo("Tea & <Code>");
    assertThat(page.select(".product .name, .summary h1").eachText()).contains("Pro <b>");
    List<String> links =
        Stream.of("href", "src", "action")
            .flatMap(name -> page.select("[" + name + "]").eachAttr(name).stream())
            .filter(link -> !link.startsWith("#"))
            .toList();
    assertThat(links).isNotEmpty().allMatch(link -> link.startsWith("/shop/"));
    assertThat(links)
        .filteredOn(link -> !link.endsWith("checkout"))
        .allMatch(link -> http.get(link).status() == 200);
  }

  @Test
  void aRefusedSubmitKeepsWhatWasTyped() {
    String typed = "\"><script>alert(1)</script>";
    Document page = Jsoup.parse(http.submit("/checkout", form(typed)).expect(400).body());
    assertThat(page.select("[role=alert]").text()).contains("not an email address");
    assertThat(page.select("#email").val()).isEqualTo(typed);
    assertThat(page.select("[name=productId], [checked]").eachAttr("value"))
        .containsExactly(productId, "epay:wxpay");
    assertThat(page.select("main script")).isEmpty();
  }

  @Test
  void aRepeatedSubmitLeadsToTheSameOrderUntilItExpires() {
    Map<String, String> form = form(email);
    String first = http.submit("/checkout", form).expect(303).header("Location");
    assertThat(http.submit("/checkout", form).header("Location")).isEqualTo(first);
    assertThat(http.submit("/checkout", form(email)).header("Location"))
        .as("another browser")
        .isNotEqualTo(first);
    world.clock.advance(Duration.ofMinutes(30));
    assertThat(http.submit("/checkout", form).expect(303).header("Location")).isNotEqualTo(first);
  }

  @Test
  void goingBackForAnotherWayKeepsTheOrder() {
    Map<String, String> form = new HashMap<>(form(email));
    URI first = URI.create(http.submit("/checkout", form).expect(303).header("Location"));
    form.put("payment", "epay:alipay");
    URI second = URI.create(http.submit("/checkout", form).expect(303).header("Location"));

    JsonNode orders = admin.get("/api/v1/admin/orders?email=" + email).json();
    assertThat(orders).hasSize(1);
    String no = orders.at("/0/orderNo").asText();
    assertThat(second).hasParameter("type", "alipay");
    assertThat(stranger().submit("/checkout", form(email)).expect(303).header("Location"))
        .as("a stranger who types the address")
        .doesNotContain(no);
    gateway.submit(first);
    gateway.submit(second);
    pay(no).expect(200);
    pay(no + "01").expect(200);
    JsonNode customer = admin.get("/api/v1/admin/customer?email=" + email).json();
    assertThat(customer.get("licenses")).hasSize(1);
    assertThat(customer.findValuesAsText("refundDue")).containsExactly("false", "true");
  }

  @Test
  void anotherWayAfterAPaymentThatTheBrowserHasNotSeenLeadsToThatOrder() {
    Map<String, String> form = new HashMap<>(form(email));
    gateway.submit(URI.create(http.submit("/checkout", form).expect(303).header("Location")));
    String no = admin.get("/api/v1/admin/orders?email=" + email).text("0/orderNo");
    pay(no).expect(200);
    Http browser = http.with("Cookie", "last_order=" + no);
    form.put("payment", "epay:alipay");

    assertThat(browser.submit("/checkout", form).expect(303).header("Location"))
        .endsWith("/orders/" + no);

    String seen = browser.get("/orders/" + no).header("Set-Cookie").split(";", 2)[0];
    http.with("Cookie", "last_order=" + no + "; " + seen).submit("/checkout", form).expect(303);
    assertThat(admin.get("/api/v1/admin/orders?email=" + email).json()).hasSize(2);
  }

  @Test
  void anOrderThatHasUsedUpItsTriesMakesWayForANewOne() {
    Map<String, String> form = new HashMap<>(form(email));
    for (int i = 0; i <= 20; i++) {
      form.put("payment", i % 2 == 0 ? "epay:alipay" : "epay:wxpay");
      http.submit("/checkout", form).expect(303);
    }
    assertThat(admin.get("/api/v1/admin/orders?email=" + email).json()).hasSize(2);
  }

  @Test
  void onlyTheBuyersBrowserSeesTheCode() {
    Placed order = order();
    pay(order.no());
    String code = read(order).text("licenseKey");
    String page = "/orders/" + order.no();

    assertThat(http.get(page).body()).contains("Payment received").doesNotContain(code, email);
    assertThat(http.with("Cookie", "order_access=guess").get(page + "?token=guess").body())
        .doesNotContain(code, email);
    Reply byLink = http.get(page + "?token=" + order.token());
    assertThat(byLink.body()).contains(code);
    assertThat(byLink.header("Cache-Control")).isEqualTo("no-store");
    assertThat(byLink.header("Set-Cookie")).contains("Path=/shop" + page, "HTTPOnly");
    assertThat(http.with("Cookie", "order_access=" + order.token()).get(page).body())
        .contains(code);
  }

  @Test
  void anExpiredOrderIsNoLongerSentToTheGateway() {
    Placed order = order();
    assertThat(http.get("/orders/" + order.no() + "/pay").header("Location"))
        .isEqualTo(order.payUrl().toString());
    world.clock.advance(Duration.ofMinutes(30));
    assertThat(http.get(http.get("/orders/" + order.no() + "/pay").header("Location")).body())
        .contains("This order has expired");
  }

  @Test
  void aBrowserGetsErrorsAsPagesInItsLanguage() {
    Http browser = http.with("Accept", "text/html,*/*");
    assertThat(browser.get("/orders/1").expect(404).body())
        .contains("<html", "no order with this number");
    assertThat(browser.with("Cookie", "lang=zh").get("/nowhere").expect(404).body())
        .contains("该地址不存在");
  }

  private Map<String, String> form(String address) {
    String browser =
        Jsoup.parse(http.get("/?product=" + productId).body()).select("[name=browser]").val();
    return Map.of(
        "productId", productId, "email", address, "payment", "epay:wxpay", "browser", browser);
  }
}
