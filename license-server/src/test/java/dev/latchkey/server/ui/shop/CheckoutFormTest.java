package dev.latchkey.server.ui.shop;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.goods.licenses.tokens.LicenseLinks;
import dev.latchkey.server.platform.values.WebLink;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;

/** Quantities, gifts, coupons and changes, in the shop's form and on the order's page. */
@QuarkusTest
class CheckoutFormTest extends ShopFixture {
  @Test
  void aProductAtItsUsualPriceIsOrderedInOneStepAndAnUnlistedOneNeedsItsLink() {
    String team = sell("team", "300", LICENSE + ", 'sale': {'prices': {'CNY': '250'}}");
    String hidden = sell("hidden", "1", LICENSE + ", 'listed': false");
    assertThat(buyer.open(shop + "&product=" + hidden).select("[name=productId]").val())
        .isEqualTo(hidden);

    Document page = buyer.open(shop);
    assertThat(page.select(".price").eachText())
        .containsExactly("¥100.00", "Usually ¥300.00 ¥250.00");
    assertThat(page.select("s").text()).endsWith("¥300.00");
    assertThat(page.select(".cost small").text()).isEqualTo("10 or more: ¥80.00 each");
    assertThat(buyer.follow("#product-" + team + " .buy").select("details[open], #lines"))
        .isEmpty();
    assertThat(priceOf(buyer.order("email", email))).isEqualTo("250.00");
  }

  @Test
  void anotherTotalIsShownBeforeItIsChargedAndAllItsCodesAfterwards() {
    buyer.open(checkout);
    Document review = buyer.submit(200, "email", email, "quantity", "１２", "separateCodes", "true");
    assertThat(review.select("#review")).isNotEmpty();
    assertThat(review.select("#lines").text())
        .isEqualTo("pro × 12 ¥1200.00 Volume price -¥240.00 Total ¥960.00");
    assertThat(orders()).isEmpty();

    String no = payInShop();
    Document paid = buyer.open("/orders/" + no);
    assertThat(paid.select("#lines").text()).isEqualTo(review.select("#lines").text());
    List<String> codes = paid.expectFirst("#codes").wholeText().lines().toList();
    assertThat(codes).hasSize(12).doesNotHaveDuplicates();
    String download = paid.select("#download").attr("href");
    assertThat(buyer.get(download).expect(200).body()).contains(codes);
    assertThat(buyer.follow("#receipt").text()).contains("¥960.00");
    stranger().get(download).expect(404);
    assertThat(page(stranger(), "/orders/" + no).select("#codes, #lines, #receipt")).isEmpty();
  }

  @Test
  void aPriceThatChangedUnderAnOpenPageIsNotCharged() {
    buyer.open(checkout);
    sell("pro", "120", LICENSE);
    assertThat(buyer.submit(409, "email", email).select("[role=alert]").text())
        .contains("¥100.00", "¥120.00");
    assertThat(orders()).isEmpty();
    assertThat(priceOf(buyer.order())).isEqualTo("120.00");
  }

  @Test
  void aLinksChoicesSurviveTheLanguageLinkAndARefusal() {
    coupon("'percent': 25");
    buyer.open(checkout + "&quantity=2&ref=" + WebLink.escape("少数派 & co") + "&coupon=" + productId);
    assertThat(buyer.follow("#language").select("#due").text()).isEqualTo("¥150.00");
    buyer.submit(400, "email", "nobody");
    Reply order = admin.get("/api/v1/admin/orders/" + buyer.order("email", email));
    assertThat(order.text("order/price/amount")).isEqualTo("150.00");
    assertThat(order.text("order/ref")).isEqualTo("少数派 & co");
  }

  @Test
  void eachMistakeIsShownBesideItsFieldAndAllThatWasTypedIsKept() {
    Document page = buyer.open(checkout + "&coupon=nope");
    assertThat(page.select("[open] #coupon-problem").text()).contains("not known");
    Map<String, String> typed =
        buyer.form(
            "email",
            email,
            "quantity",
            "3",
            "separateCodes",
            "true",
            "giftEmail",
            "friend",
            "giftMessage",
            "\"><b>生日快乐");

    page = Jsoup.parse(buyer.send(typed).expect(400).body());
    assertThat(page.select("[role=alert]").text()).contains("Nothing was ordered");
    assertThat(page.select("[open] #gift-problem").text()).contains("recipient");
    assertThat(page.select("[open] #coupon-problem").text()).contains("not known");
    assertThat(
            page.select(
                    "#email, #quantity, [name=separateCodes][checked], #gift-email, #gift-message, #coupon")
                .eachAttr("value"))
        .containsExactly(email, "3", "true", "friend", "\"><b>生日快乐", "nope");
    for (String quantity : List.of("0", "1001", "2.5", "99999999999")) {
      assertThat(
              buyer
                  .submit(400, "email", email, "quantity", quantity)
                  .select("[open] #quantity-problem")
                  .text())
          .contains("1 to 1000");
    }
    assertThat(orders()).isEmpty();
  }

  @Test
  void aTotalOfZeroShowsNoWaysAndIsDeliveredAtOnce() {
    coupon("'percent': 100, 'maxUses': 1");
    Document page = buyer.open(checkout + "&coupon=" + productId);
    assertThat(page.select(".ways")).isEmpty();
    assertThat(page.select("#submit").text()).isEqualTo("Confirm the order");

    String no = buyer.order("email", email);
    assertThat(buyer.order("email", email)).as("a double click on the last use").isEqualTo(no);
    assertThat(buyer.open("/orders/" + no).select("#code")).isNotEmpty();
  }

  @Test
  void aDomainsCouponLeadsANewBuyerThroughSigningInAndBackToTheirForm() {
    coupon("'percent': 50, 'emailDomains': ['example.com']");
    assertThat(buyer.open(checkout + "&ref=uni&coupon=" + productId).select("#prove")).isNotEmpty();
    String waiting =
        buyer
            .submit(
                "email", email, "giftEmail", "to-" + email, "giftMessage", "给你", "signIn", "true")
            .expect(303)
            .header("Location");
    assertThat(waiting).doesNotContain("example.com");

    buyer.open(waiting);
    Document back = buyer.open(buyer.submit("code", mailedCode()).expect(303).header("Location"));
    assertThat(back.select("#due").text()).isEqualTo("¥50.00");
    assertThat(buyer.form())
        .containsAllEntriesOf(Map.of("email", email, "giftMessage", "给你", "ref", "uni"));

    Document paid = buyer.open("/orders/" + payInShop());
    assertThat(paid.select(".state").text()).contains("on its way to to-" + email);
    assertThat(paid.select("#code")).isEmpty();
  }

  @Test
  void anExpiredOrderIsOrderedAgainWithItsChoices() {
    buyer.open(checkout + "&quantity=3&separateCodes=true&ref=blog");
    buyer.submit(200, "email", email, "giftEmail", "to-" + email, "giftMessage", "Enjoy");
    String no = buyer.order();
    world.clock.advance(Duration.ofMinutes(30));

    String again = buyer.open("/orders/" + no).select("a.primary").attr("href");
    buyer.open(buyer.get(again).expect(303).header("Location"));
    assertThat(buyer.form())
        .containsAllEntriesOf(
            Map.of(
                "productId",
                pro,
                "quantity",
                "3",
                "separateCodes",
                "true",
                "ref",
                "blog",
                "giftEmail",
                "to-" + email,
                "giftMessage",
                "Enjoy"));
    stranger().get(again).expect(404);
    assertThat(page(stranger(), "/orders/" + no).select("a.primary").attr("href"))
        .endsWith("/?product=" + pro);
  }

  @Test
  void anExpiredChangeIsOrderedAgainWithoutItsCodeUntilThatIsReplaced() {
    String renewal = sellRenewal();
    buyer.open(checkout);
    payInShop("email", email);
    buyer = new Visitor(stranger());
    buyer.open(links.path(LicenseLinks.Kind.RENEWAL, license()));
    String no = buyer.order("email", "payer-" + email);
    world.clock.advance(Duration.ofMinutes(30));

    String again = buyer.open("/orders/" + no).select("a.primary").attr("href");
    Document page = buyer.open(buyer.get(again).expect(303).header("Location"));
    assertThat(page.select("#license, #key").eachAttr("id")).containsExactly("license");
    assertThat(buyer.form())
        .containsEntry("productId", renewal)
        .containsEntry("email", "payer-" + email);
    stranger().get(again).expect(404);

    admin
        .post(
            "/api/v1/admin/licenses/" + license().id().value() + "/replace",
            "{\"reason\": \"Leaked\"}")
        .expect(200);
    assertThat(buyer.get(again).expect(303).header("Location")).endsWith("/?product=" + renewal);
  }

  @Test
  void aFreeOrderThatIsTakenBackPromisesNoMoney() {
    coupon("'percent': 100");
    buyer.open(checkout + "&coupon=" + productId);
    buyer.submit("email", email).expect(303);
    String no = buyer.lastOrder();
    assertThat(
            admin
                .get("/api/v1/admin/customer?email=" + email)
                .json()
                .get("timeline")
                .findValuesAsText("kind"))
        .containsSubsequence("payment", "order");
    admin
        .with("Idempotency-Key", no)
        .post("/api/v1/admin/orders/" + no + "/refund", Map.of("reason", "Leaked"))
        .expect(200);

    assertThat(buyer.open("/orders/" + no).select(".news, .state").text())
        .isEqualTo("This order was taken back Its activation code no longer works.");
  }

  @Test
  void aSaleSaysWhenItEnds() {
    String sale = LICENSE + ", 'sale': {'prices': {'CNY': '50'}, %s}";
    sell("day", "100", sale.formatted("'until': '2099-11-11'"));
    sell("hour", "100", sale.formatted("'until': '2099-11-11T10:30:00Z'"));
    sell("later", "100", sale.formatted("'from': '2099-11-01', 'until': '2099-11-30'"));
    assertThat(buyer.open(shop).select(".cost small:contains(Sale)").eachText())
        .containsExactlyInAnyOrder(
            "Sale price through 2099-11-11", "Sale price until 2099-11-11 18:30 (GMT+8)");
  }

  @Test
  void anUnnoticedPaymentStandsInOnlyForTheSameGoods() {
    buyer.open(checkout + "&quantity=2");
    String no = payInShop("email", email);
    assertThat(buyer.submit("email", email, "payment", "epay:wxpay").header("Location"))
        .endsWith("/orders/" + no);

    buyer.open(checkout + "&quantity=3");
    assertThat(buyer.order("email", email, "payment", "epay:wxpay")).isNotEqualTo(no);
  }

  @Test
  void aPlanOnSaleSaysWhatItRenewsAtFirst() {
    String plan =
        sell("plan", "30", "'plan': {'period': 'P1M'}, 'sale': {'prices': {'CNY': '10'}}");
    assertThat(buyer.open("/?product=" + plan).select("#renews-at").text()).contains("¥30.00");
    assertThat(priceOf(buyer.order("email", email))).isEqualTo("10.00");
  }

  @Test
  void aChangeAsksForTheCodeAndShowsItsOutcomeBeforeAndAfterPaying() {
    String renewal = sellRenewal();
    buyer.open(checkout);
    String code = buyer.open("/orders/" + payInShop("email", email)).select("#code").text();
    String end = requireNonNull(license().standing().validThrough()).plusYears(1).toString();

    assertThat(buyer.open(shop + "&product=" + renewal).select("#key, .error").eachAttr("id"))
        .containsExactly("key");
    assertThat(buyer.submit(400, "email", email).select("#key-problem").text())
        .contains("Enter the activation code");
    assertThat(buyer.submit(404, "key", "AAAA-AAAA-AAAA-AAAA").select("#key-problem").text())
        .isNotEmpty();
    Document review = buyer.submit(200, "key", code);
    assertThat(review.select("#notes").text()).contains(end);
    assertThat(review.select("[href]").eachAttr("href")).noneMatch(link -> link.contains(code));

    Document paid = buyer.open("/orders/" + payInShop());
    assertThat(paid.select("#outcome").text()).contains(end);
    assertThat(paid.html()).doesNotContain(code);
  }

  @Test
  void aRenewalLinkNeedsNoCodeAndShowsNone() {
    String renewal = sellRenewal();
    buyer.open(checkout + "&quantity=2");
    String code = buyer.open("/orders/" + payInShop("email", email)).select("#code").text();
    String link = links.path(LicenseLinks.Kind.RENEWAL, license());

    buyer = new Visitor(stranger());
    buyer.open(link);
    Document page = buyer.follow("#language");
    assertThat(page.select("[name=productId]").eachAttr("value")).containsExactly(renewal);
    assertThat(page.select(".price, #due").eachText())
        .as("for two seats")
        .containsExactly("¥80.00", "¥80.00");
    assertThat(page.html()).doesNotContain(code, email, "name=\"key\"");
    buyer.submit("email", email, "token", "guess").expect(404);
    assertThat(
            buyer.open("/orders/" + payInShop("email", "payer-" + email)).select("#outcome").text())
        .contains(requireNonNull(license().standing().validThrough()).toString());
    assertThat(http.get(link + "x").expect(404).text("detail")).contains("renewal link");
    http.get("/renew").expect(404);
  }

  @Test
  void severalPacksShowAllTheirCredits() {
    buyer.open("/?quantity=3&product=" + pack(20, 5));
    assertThat(buyer.open("/orders/" + payInShop("email", email)).select("#credits").text())
        .isEqualTo("60 " + unit + " + 15 bonus");
  }
}
