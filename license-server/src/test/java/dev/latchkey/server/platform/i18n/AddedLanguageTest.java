package dev.latchkey.server.platform.i18n;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Updates;
import dev.latchkey.server.harness.Received;
import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.server.platform.settings.StartRefused;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.util.Locale;
import java.util.Map;
import org.bson.BsonDocument;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The pseudo-language qaa is nothing but a few bundles among the tests' resources. */
@QuarkusTest
class AddedLanguageTest extends ServerTest {
  private static final String PAY = "⟦Çöñţîñûé ţö þåýɱéñţ⟧";
  private static final String NAME = "⟦Þŕö⟧";

  @Inject Database database;

  private Http visitor;

  @BeforeEach
  void nameTheProductInIt() {
    visitor = http.with("Accept-Language", "fr, qaa-DE;q=0.8, en;q=0.5");
    Map<String, String> name =
        Map.of("zh", "专业版", "en", "Pro", "qaa", NAME, "pt-BR", "Profissional");
    admin
        .put(
            "/api/v1/admin/products/" + productId,
            Map.of(
                "app",
                "app",
                "name",
                name,
                "prices",
                Map.of("CNY", "9.90"),
                "license",
                Map.of("seats", 1)))
        .expect(200);
  }

  @Test
  void theShopSpeaksItAndEnglishFillsItsGaps() {
    Document page = page(visitor, "/?product=" + productId);
    assertThat(page.select("html").attr("lang")).isEqualTo("qaa");
    assertThat(page.text()).contains(PAY, NAME, "Pay with");
    assertThat(page.select("nav a[href*=lang]").eachText()).containsExactly("中文", "English");
  }

  @Test
  void theSwitchLeadsToItAndACookieKeepsIt() {
    Reply switched =
        http.get(
            page(http, "/?product=" + productId).select("nav a:contains(Þšéûđö)").attr("href"));
    assertThat(switched.body()).contains(PAY);
    String cookie =
        switched.headers().allValues("Set-Cookie").stream()
            .filter(it -> it.startsWith("lang="))
            .findFirst()
            .orElseThrow();
    assertThat(page(http.with("Cookie", cookie.split(";", 2)[0]), "/?product=" + productId).text())
        .contains(PAY);
  }

  @Test
  void theApiWordsErrorsAndOffersInIt() {
    assertThat(visitor.get("/orders/1").expect(404).text("detail")).isEqualTo("⟦Ñö šûçĥ öŕđéŕ⟧");
    assertThat(visitor.get("/api/v1/apps/app/offers").expect(200).body()).contains(NAME);
  }

  @Test
  void anOrderKeepsItForTheMailAndTheTokenHasEveryName() {
    http = visitor;
    Placed order = order();
    assertThat(storedLanguage(order)).isEqualTo("QAA");
    pay(order.no());

    Received mail = awaitMail(email, 1).get(0);
    assertThat(mail.subject()).endsWith("⟦Ýöûŕ çöđé ƒöŕ " + NAME + "⟧");
    assertThat(mail.text()).contains("Thank you for your purchase");
    JsonNode names = history(order).json().findValue("product");
    assertThat(names.toString())
        .isEqualTo("{\"zh\":\"专业版\",\"en\":\"Pro\",\"pt-BR\":\"Profissional\",\"qaa\":\"⟦Þŕö⟧\"}");
    assertThat(
            call("activate", read(order).text("licenseKey"), "pc")
                .claims()
                .findValue("productName"))
        .isEqualTo(names);
  }

  @Test
  void anOrderInALanguageThatIsGoneIsMailedInEnglish() {
    Placed order = order();
    assertThat(storedLanguage(order)).isEqualTo("EN");
    orders().updateOne(Filters.eq(order.no()), Updates.set("lang", "PT-BR"));
    pay(order.no());
    assertThat(awaitMail(email, 1).get(0).subject()).endsWith("Your activation code for Pro");
  }

  @Test
  void theConsoleAsksForItAndKeepsANameInALanguageThatIsNotInstalled() {
    Http owner = staff("owner").http();
    Document products = page(owner, "/console/products/" + productId);
    var names = products.select("form:has([name=id][value=" + productId + "]) [name^=name.]");
    assertThat(names.eachAttr("value")).containsExactly("专业版", "Pro", NAME, "Profissional");
    assertThat(names.stream().map(field -> field.parent().text()))
        .containsExactly("Name in Chinese", "Name in English", "Name in Þšéûđö", "Name in pt-BR");
    assertThat(page(owner, "/console/credits/new-unit").select("[name=name.qaa]")).isNotEmpty();
  }

  @Test
  void aCommandOnASystemInItRefusesInEnglishAndInIt() {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("qaa"));
    try {
      assertThat(StartRefused.because("operator.check.no_shop", "here").getMessage())
          .startsWith("There is no shop to check (here).")
          .endsWith(" / ⟦Ñö šĥöþ⟧");
    } finally {
      Locale.setDefault(before);
    }
  }

  private String storedLanguage(Placed order) {
    return Database.byId(orders(), order.no()).orElseThrow().getString("lang").getValue();
  }

  private MongoCollection<BsonDocument> orders() {
    return database.collection("orders", BsonDocument.class);
  }

  private static Document page(Http browser, String path) {
    return Jsoup.parse(browser.get(path).expect(200).body());
  }
}
