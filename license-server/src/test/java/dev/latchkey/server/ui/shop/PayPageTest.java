package dev.latchkey.server.ui.shop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.protocol.Offers;
import dev.latchkey.protocol.internal.JsonObject;
import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.server.ui.layout.QrCode;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Choosing a way to pay, and the order's page until it is paid. */
@QuarkusTest
class PayPageTest extends ServerTest {
  private static final String WECHAT = "Mozilla/5.0 (iPhone) Mobile/15E148 MicroMessenger/8.0";

  @Inject ScriptedGateway scripted;
  private String app;
  private String both;
  private String dollars;
  private String no;
  private String path;

  @BeforeEach
  void openTheShop() {
    scripted.open = true;
    app = "app-" + productId;
    both = sell("a", new TreeMap<>(Map.of("CNY", "9.90", "USD", "1.40")));
    dollars = sell("b", Map.of("USD", "5.00"));
  }

  @AfterEach
  void closeIt() {
    scripted.open = false;
  }

  @Test
  void theShopOffersWhatFitsTheProductAndTheBrowser() {
    assertThat(ways(http, both))
        .containsExactly(
            "Alipay (易支付)",
            "WeChat Pay",
            "QQ Wallet",
            "Alipay (scripted) USD 1.40",
            "coin USD 1.40",
            "broken USD 1.40");
    assertThat(ways(http, dollars)).containsExactly("Alipay (scripted)", "coin", "broken");
    assertThat(ways(http.with("User-Agent", WECHAT), dollars)).contains("bridge");

    Offers offers =
        Offers.fromJson(
            JsonObject.parse(http.get("/api/v1/apps/" + app + "/offers").body().getBytes(UTF_8)));
    assertThat(offers.waysFor(offers.products().get(1)))
        .extracting(way -> way.option().gateway() + " " + way.price())
        .containsOnly("scripted USD 5.00");
  }

  @Test
  void aWayThatCannotPayIsRefusedBesideTheWays() {
    Document again = html(http.submit("/checkout", form(dollars, "epay:alipay")).expect(400));
    assertThat(again.select("#ways .error").text()).contains("cannot be paid for that way");
    assertThat(again.select("[name=productId], [checked]").eachAttr("value"))
        .containsExactly(dollars, "scripted:alipay");
    assertThat(
            html(http.submit("/checkout", form(dollars, "")).expect(400))
                .select("#ways .error")
                .text())
        .isEqualTo("Choose a way to pay.");
  }

  @Test
  void aStaleCodeIsReplaced() {
    Http buyer = order("scripted:alipay");
    assertThat(page(buyer).select(".qr path").attr("d"))
        .isEqualTo(QrCode.of("https://qr.example.com/" + no).path());
    world.clock.advance(ScriptedGateway.PROMPT_LIFETIME);
    assertThat(page(buyer).select(".qr")).isEmpty();

    Http phone = stranger().with("User-Agent", WECHAT);
    assertThat(phone.get(path + "/pay").header("Location")).isEqualTo("/shop" + path);
    assertThat(page(phone).select("#open-app").attr("href")).endsWith(no + "01");
    assertThat(http.get(path + "/progress").text("attempt")).isEqualTo("2");
  }

  @Test
  void aTransferIsSpelledOutAndItsAddressIsNotReplacedUnasked() {
    Http buyer = order("scripted:coin");
    Document page = page(buyer);
    assertThat(page.select("#coin-amount, #chain, #address").eachText())
        .containsExactly("1.41", "TRC20", "T" + no);
    assertThat(page.select("#gateway-page").attr("href")).isEqualTo("https://pay.example.com/");
    assertThat(page.select("meta[http-equiv], #not-yet:not([hidden])")).isEmpty();
    assertThat(html(buyer.get(path + "?checked=1")).select("#not-yet:not([hidden])")).hasSize(1);

    world.clock.advance(ScriptedGateway.PROMPT_LIFETIME);
    assertThat(page(buyer).select("#address, .qr")).isEmpty();
    assertThat(page(buyer).select("#lapsed:not([hidden])").text()).contains("send nothing");
  }

  @Test
  void onlyTheBuyersOwnPageChangesTheWay() {
    Http buyer = order("scripted:bridge");
    assertThat(page(buyer).select("#bridge").attr("data-package")).isEqualTo("prepay_id=1");
    assertThat(page(http).select("#switch, [name=csrf]")).isEmpty();
    String csrf = page(buyer).select("[name=csrf]").val();
    http.submit(path + "/pay", Map.of("payment", "epay:wxpay", "csrf", csrf)).expect(401);
    buyer.submit(path + "/pay", Map.of("payment", "epay:wxpay")).expect(403);
    assertThat(html(change(buyer, "epay:cheque").expect(400)).select("#switch")).hasSize(1);

    gateway.submit(URI.create(change(buyer, "epay:wxpay").expect(303).header("Location")));
    pay(no + "01").expect(200);
    assertThat(page(buyer).select("#code")).hasSize(1);
    assertThat(
            buyer
                .submit(path + "/pay", Map.of("payment", "epay:qqpay", "csrf", csrf))
                .header("Location"))
        .isEqualTo("/shop" + path);
    assertThat(admin.get("/api/v1/admin/orders/" + no).text("order/payments/0/gateway"))
        .isEqualTo("epay");
  }

  @Test
  void aGatewayThatDoesNotStartLeavesTheOtherWaysAndATraceForStaff() {
    Document shop = html(http.submit("/checkout", form(both, "scripted:broken")).expect(502));
    assertThat(shop.select("[role=alert]").text()).contains("choose another way");

    Http buyer = order("scripted:coin");
    Document page = html(change(buyer, "scripted:broken").expect(502));
    assertThat(page.select("[role=alert]").text()).contains("nothing was charged");
    assertThat(page.select("#switch button").eachText()).contains("coin", "WeChat Pay · ¥9.90");
    assertThat(
            html(staff("support").http().get("/console/customer?focus=" + no))
                .select(".attempts")
                .text())
        .contains("coin via scripted · USD 1.40", "Did not start: no <wallet>");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/pay/return/", "/pay/cancel/"})
  void cancelAtTheGatewayLeadsStraightBackToPaying(String route) {
    Http buyer = order("epay:alipay");
    Document back = html(buyer.get(buyer.get(route + no).expect(303).header("Location")));
    assertThat(back.text())
        .contains("No payment has arrived")
        .doesNotContain("Confirming", "pay again");
    assertThat(back.select("#pay-now, #switch")).hasSize(2);
  }

  @Test
  void aReturnAfterPayingSaysConfirmingAndLeadsBackToPaying() {
    Http buyer = order("scripted:alipay");
    Document back = html(buyer.get(buyer.get("/pay/return/" + no).header("Location")));
    assertThat(back.select("h1").text()).startsWith("Confirming");
    assertThat(html(buyer.get(back.select("#not-paid").attr("href"))).select(".qr")).hasSize(1);
  }

  @Test
  void theSettingsShowWhereAGatewayReportsAndTakeACertificate() {
    Http owner = staff("owner").http();
    Document settings = html(owner.get("/console/settings/epay"));
    assertThat(settings.select(".notify").text())
        .isEqualTo("http://localhost/shop/pay/notify/epay");
    assertThat(html(owner.get("/console/settings/mail").expect(200)).select(".notify")).isEmpty();
    assertThat(settings.select(".settings input:not([data-joined])").eachAttr("maxlength"))
        .containsOnly("8192");
  }

  private String sell(String suffix, Map<String, String> prices) {
    String id = productId + suffix;
    admin
        .put(
            "/api/v1/admin/products/" + id,
            Map.of(
                "app",
                app,
                "name",
                Map.of("zh", "专业版", "en", "Pro"),
                "prices",
                prices,
                "license",
                Map.of("seats", 1, "features", List.of("pdf"))))
        .expect(200);
    return id;
  }

  private List<String> ways(Http browser, String product) {
    return html(browser.get("/?app=" + app + "&product=" + product))
        .select(".ways label")
        .eachText();
  }

  private Map<String, String> form(String product, String way) {
    return Map.of("app", app, "productId", product, "email", email, "payment", way);
  }

  /** The browser that placed it. */
  private Http order(String way) {
    String[] parts = way.split(":", 2);
    Reply placed =
        http.post(
                "/api/v1/orders",
                Map.of("productId", both, "email", email, "gateway", parts[0], "method", parts[1]))
            .expect(201);
    no = placed.text("orderNo");
    path = "/orders/" + no;
    return http.with("Cookie", "order_access=" + placed.text("accessToken"));
  }

  private Reply change(Http buyer, String way) {
    return buyer.submit(
        path + "/pay", Map.of("payment", way, "csrf", page(buyer).select("[name=csrf]").val()));
  }

  private Document page(Http browser) {
    return html(browser.get(path).expect(200));
  }

  private static Document html(Reply reply) {
    return Jsoup.parse(reply.body());
  }
}
