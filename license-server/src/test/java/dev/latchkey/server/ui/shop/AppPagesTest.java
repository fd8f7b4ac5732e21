package dev.latchkey.server.ui.shop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.goods.licenses.tokens.LicenseLinks;
import dev.latchkey.server.platform.values.WebLink;
import io.quarkus.test.junit.QuarkusTest;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;

/** Choosing a product: the list of apps, an app's page, and links to what cannot be had. */
@QuarkusTest
class AppPagesTest extends ShopFixture {

  @Test
  void anAppsLowestPriceMayBeAPlansAndThenNamesItsPeriod() {
    sell("monthly", "15", "'plan': {'period': 'P1M'}");

    assertThat(buyer.open("/").select("#app-" + productId + " .price").text())
        .isEqualTo("From ¥15.00 / month");
  }

  @Test
  void theFrontListsSeveralAppsAndIsThePageOfTheOnlyOne() {
    assertThat(buyer.open("/?ref=blog").select(".tile").eachAttr("href"))
        .containsExactlyInAnyOrder(
            "/shop/apps/app?ref=blog", "/shop/apps/" + productId + "?ref=blog");
    assertThat(buyer.open("/").select("#app-" + productId + " .price").text())
        .isEqualTo("From ¥100.00 / year");
    assertThat(buyer.follow("#app-" + productId).select(".product").eachAttr("id"))
        .containsExactly("product-" + pro);

    sell("pro", "100", LICENSE + ", 'listed': false");
    assertThat(buyer.open("/").select(".product").eachAttr("id"))
        .containsExactly("product-" + productId);
    buyer.get("/apps/nothing").expect(404);
    assertThat(buyer.open("/?app=nothing").select("#closed")).hasSize(1);
  }

  @Test
  void theTableComparesLicensesAndOtherKindsHaveSectionsOfTheirOwn() {
    sell("team", "300", "'license': {'seats': 5, 'updates': 'P2Y', 'features': ['pdf', 'ocr']}");
    sell("plan", "30", "'plan': {'period': 'P3M', 'seats': 2}");
    sellRenewal();
    Document page = buyer.open("/apps/" + productId);

    assertThat(page.select("#shelf-license thead th").eachText())
        .containsExactly("Product", "Price", "Devices", "Term", "Updates", "Features", "Buy");
    assertThat(
            page.select("#shelf-license tbody tr").stream()
                .map(row -> row.select("th, .price, .fact, li").eachText()))
        .containsExactly(
            List.of(
                "pro",
                "¥100.00",
                "1",
                "1 year",
                "Included",
                "Not included: pdf",
                "Not included: ocr"),
            List.of("team", "¥300.00", "5", "Never expires", "2 years", "pdf", "ocr"));
    assertThat(page.select("#shelf-plan .fact").eachText()).containsExactly("2", "3 months");
    assertThat(page.select(".per").eachText()).containsExactly("/ year", "/ 3 months");
    assertThat(page.select("#shelf-change .tags").text()).contains("Adds 1 year");
    assertThat(page.select("main form")).isEmpty();
  }

  @Test
  void theOwnersWordsTitleAndDescribeTheAppsPages() {
    admin
        .put(
            "/api/v1/admin/storefront/apps/" + productId,
            Map.of(
                "name",
                Map.of("en", "Tea <Timer>"),
                "tagline",
                Map.of("en", "Never stew a pot"),
                "description",
                Map.of("en", "It **rings**.")))
        .expect(200);

    Document page = buyer.open("/apps/" + productId);
    assertThat(page.title()).startsWith("Tea <Timer>");
    assertThat(page.select("meta[name=description]").attr("content")).isEqualTo("Never stew a pot");
    assertThat(page.select("#about strong").text()).isEqualTo("rings");
    assertThat(buyer.follow(".buy").select("#back").text()).isEqualTo("Tea <Timer>");
    assertThat(buyer.open("/download/" + productId).select("h1").text())
        .isEqualTo("Download Tea <Timer>");
  }

  @Test
  void aLinksChoicesGoAlongToTheProductsThatTakeThem() {
    coupon("'percent': 10");
    String plan = sell("plan", "30", "'plan': {'period': 'P1M'}");
    buyer.open(shop + "&quantity=" + WebLink.escape("３") + "&ref=blog&coupon=" + productId);
    buyer.follow("#language");

    assertThat(buyer.follow("#product-" + pro + " .buy").select("#due").text())
        .isEqualTo("¥270.00");
    buyer.follow("#back");
    Document single = buyer.follow("#product-" + plan + " .buy");
    assertThat(single.select("#due, #trimmed").eachText()).containsExactly("¥27.00");
    assertThat(buyer.form()).containsEntry("ref", "blog");
    assertThat(buyer.open("/?lang=en&quantity=3&product=" + plan).select("#trimmed").text())
        .contains("one at a time");
  }

  @Test
  void aLinkToAProductThatIsNotOnSaleSaysSoAndChoosesNoOther() {
    String old = sell("old", "50", LICENSE + ", 'onSale': false");
    for (String link : List.of("/?product=" + old, shop + "&product=gone", "/?product=%3Cb%3E")) {
      buyer.open(link);
      Document page = buyer.follow("#language");
      assertThat(page.select("#not-on-sale")).as(link).hasSize(1);
      assertThat(page.select("[name=productId]")).as(link).isEmpty();
    }
    assertThat(buyer.open("/?product=" + old).select(".product").eachAttr("id"))
        .containsExactly("product-" + pro);
    assertThat(buyer.open("/quotes?product=gone").select("#not-on-sale")).hasSize(1);
    assertThat(buyer.open(checkout).select("#not-on-sale")).isEmpty();
    assertThat(buyer.open(shop).select("#not-on-sale")).isEmpty();
  }

  @Test
  void aProductThatWentOffSaleUnderAnOpenCheckoutIsNotSwapped() {
    sell("team", "300", LICENSE);
    buyer.open(checkout);
    sell("pro", "100", LICENSE + ", 'onSale': false");

    Document page = buyer.submit(ErrorCode.PRODUCT_NOT_ON_SALE.status(), "email", email);
    assertThat(page.select("#not-on-sale").text()).contains("nothing was ordered");
    assertThat(page.select("[name=productId]")).isEmpty();
    assertThat(orders()).isEmpty();
  }

  @Test
  void aRenewButtonNeverPreselectsSomethingElse() {
    String renewal = sellRenewal();
    String seats = sell("seats", "20", "'change': {'of': ['%s'], 'seats': 1}".formatted(pro));
    buyer.open(checkout);
    payInShop("email", email);
    String link = links.path(LicenseLinks.Kind.RENEWAL, license());
    assertThat(buyer.open(link).select(".product, #no-renewal").eachAttr("id"))
        .containsExactly("product-" + renewal, "product-" + seats);
    assertThat(
            buyer.follow("#product-" + renewal + " .buy").select("#license, #key").eachAttr("id"))
        .containsExactly("license");

    sell(
        "renewal", "40", "'onSale': false, 'change': {'of': ['%s'], 'term': 'P1Y'}".formatted(pro));
    assertThat(buyer.open(link).select("#no-renewal, [name=productId]").eachAttr("id"))
        .containsExactly("no-renewal");
    Document missed = buyer.open(link + "&product=" + renewal);
    assertThat(missed.select("#not-on-sale")).hasSize(1);
    assertThat(missed.select("[name=productId]")).isEmpty();
  }

  @Test
  void theLanguageLinkOfARefusedFormKeepsWhatWasSentUnlessAnotherSiteSentIt() {
    buyer.open(checkout);
    Document refused = buyer.submit(400, "email", "nobody", "quantity", "2", "giftEmail", email);
    assertThat(refused.select("#email[aria-invalid][autofocus] + .error")).hasSize(1);
    buyer.follow("#language");
    assertThat(buyer.form())
        .containsAllEntriesOf(
            Map.of("productId", pro, "email", "nobody", "quantity", "2", "giftEmail", email));

    buyer.submit(400, "giftEmail", "thief@example.com", "browser", UUID.randomUUID().toString());
    assertThat(buyer.follow("#language").html()).doesNotContain("thief");
  }

  @Test
  void theCheckoutWeighsUnder100KbWithoutPictures() {
    Document page = buyer.open(checkout);
    Map<String, Integer> sizes =
        new HashMap<>(Map.of(checkout, bytesOf(buyer.get(checkout).body())));
    for (Element file : page.select("link[rel=stylesheet], script[src]")) {
      weigh(URI.create(file.attr("href") + file.attr("src")), sizes);
    }

    assertThat(sizes).containsKeys("/shop/assets/shop.css", "/shop/assets/email-hint.js");
    assertThat(sizes.values().stream().mapToInt(size -> size).sum()).isLessThan(100_000);
  }

  /** With the modules that it imports. */
  private void weigh(URI file, Map<String, Integer> sizes) {
    String text = http.get(file.toString()).expect(200).body();
    if (sizes.put(file.toString(), bytesOf(text)) == null) {
      Pattern.compile("import [^;]*?\"(.+?)\"")
          .matcher(text)
          .results()
          .forEach(found -> weigh(file.resolve(found.group(1)), sizes));
    }
  }

  private static int bytesOf(String text) {
    return text.getBytes(UTF_8).length;
  }
}
