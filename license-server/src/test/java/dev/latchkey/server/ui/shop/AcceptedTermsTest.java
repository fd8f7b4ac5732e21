package dev.latchkey.server.ui.shop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Which legal pages an order says that its buyer accepted. */
@QuarkusTest
class AcceptedTermsTest extends ShopFixture {
  private static final String LEGAL = "/api/v1/admin/storefront/legal/";

  @AfterEach
  void withdrawThem() {
    List.of("terms", "refunds")
        .forEach(kind -> admin.send("DELETE", LEGAL + kind, "text/plain", ""));
  }

  @Test
  void theOrderAndItsReceiptLeadToTheVersionsThatTheCheckoutShowed() {
    publish("terms", "The old words");
    publish("refunds", "Thirty days");
    List<String> shown = buyer.open(checkout).select("#legal a").eachAttr("href");
    String no = payInShop("email", email);
    publish("terms", "The new words");

    assertThat(shown).hasSize(2).isEqualTo(acceptedBy(no));
    assertThat(buyer.open("/orders/" + no).select("#accepted a").eachAttr("href")).isEqualTo(shown);
    assertThat(buyer.follow("#receipt").select("#accepted a").eachAttr("href")).isEqualTo(shown);
    assertThat(buyer.follow("#accepted a").text()).contains("The old words");
    assertThat(page(admin, "/console/customer?focus=" + no).select(".accepted a").eachAttr("href"))
        .isEqualTo(shown);
    assertThat(page(stranger(), "/orders/" + no).select("#accepted")).isEmpty();
  }

  @Test
  void anOldTabIsShownTheNewTermsBeforeItOrders() {
    assertThat(buyer.open(checkout).select("#legal")).isEmpty();
    for (String words : List.of("The first words", "The second words")) {
      publish("terms", words);
      Document again = buyer.submit(400, "email", email);
      assertThat(again.select("#terms-problem").text()).contains("terms have changed");
      assertThat(page(http, again.select("#legal a").attr("href")).text()).contains(words);
    }
    assertThat(orders()).isEmpty();
    assertThat(acceptedBy(buyer.order())).isEqualTo(inForce());
  }

  @Test
  void comingBackUnderNewTermsKeepsTheUnpaidOrderAndRecordsThem() {
    publish("terms", "Before");
    buyer.open(checkout);
    String no = buyer.order("email", email);
    publish("terms", "After");
    List<String> newer = inForce();

    assertThat(buyer.order("email", email)).isEqualTo(no);
    assertThat(acceptedBy(no)).isEqualTo(newer);
  }

  @Test
  void anOrderThatWasShownNoTermsAcceptsNone() {
    publish("terms", "Unseen");
    http.submit("/checkout", Map.of("productId", pro, "email", email, "payment", "epay"))
        .expect(303);

    assertThat(acceptedBy(orders().at("/0/orderNo").asText())).as("another site's form").isEmpty();
    assertThat(acceptedBy(order().no())).as("the API").isEmpty();
  }

  @Test
  void aQuotesOrderAcceptsThemToo() {
    publish("terms", "For jobs too");
    String job = sell("job", "2", "'job': {'wordsPerUnit': 100}");
    List<String> shown = inForce();
    buyer.open(
        http.upload("/quotes?product=" + job, Map.of(), "a.txt", "an essay".getBytes(UTF_8))
            .expect(303)
            .header("Location"));

    assertThat(buyer.follow("#accept").select("#legal a").eachAttr("href")).isEqualTo(shown);
    assertThat(acceptedBy(buyer.order("email", email))).hasSize(1).isEqualTo(shown);
  }

  private void publish(String kind, String words) {
    admin.put(LEGAL + kind, Map.of("text", Map.of("en", words))).expect(200);
  }

  /** Leaves the buyer on the checkout. */
  private List<String> inForce() {
    return buyer.open(checkout).select("#legal a").eachAttr("href");
  }

  private List<String> acceptedBy(String no) {
    List<String> paths = new ArrayList<>();
    admin
        .get("/api/v1/admin/orders/" + no)
        .json()
        .requiredAt("/order/accepted")
        .forEach(id -> paths.add("/shop/legal/" + id.asText()));
    return paths;
  }
}
