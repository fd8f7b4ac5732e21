package dev.latchkey.installer;

import static dev.latchkey.testing.Prerequisite.MACHINE_ID;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.latchkey.client.Account;
import dev.latchkey.client.Credits;
import dev.latchkey.client.IsolatedClient;
import dev.latchkey.client.Latchkey;
import dev.latchkey.client.License;
import dev.latchkey.client.LicenseStatus;
import dev.latchkey.client.Order;
import dev.latchkey.client.Outcome;
import dev.latchkey.client.Price;
import dev.latchkey.client.Problem;
import dev.latchkey.client.Purchase;
import dev.latchkey.client.Shop;
import dev.latchkey.protocol.Offers;
import dev.latchkey.sandbox.Sandbox;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Lengthy;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Needs;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The client library's credits, accounts and purchases against the packaged server. */
@Needs(MACHINE_ID)
@Lengthy
class CreditsIT {
  private static final String BUYER = "li@example.com";
  private static Sandbox sandbox;
  private static Server server;

  @TempDir Path folder;

  @BeforeAll
  static void start(@TempDir Path data) throws IOException {
    int port = Machine.freePort();
    sandbox =
        Sandbox.start(new Sandbox.Options(0, URI.create("http://127.0.0.1:" + port), "finder"));
    server = Server.start("serve", data, port, Server.settingsFor(sandbox));
    server.admin().put("/api/v1/admin/units/exports", Map.of("freePerWeek", 2)).expect(200);
    server
        .admin()
        .put(
            "/api/v1/admin/products/ten",
            """
        {"app": "finder", "name": {"zh": "10 次", "en": "Ten"}, "prices": {"CNY": "5.00"},
         "credits": {"unit": "exports", "amount": 10}}""")
        .expect(200);
    server
        .admin()
        .put(
            "/api/v1/admin/products/monthly",
            """
        {"app": "finder", "name": {"zh": "月付", "en": "Monthly"}, "prices": {"CNY": "15.00"},
         "plan": {"period": "P1M", "allowances": {"exports": 50}}}""")
        .expect(200);
  }

  @AfterAll
  static void stop() {
    server.close();
    sandbox.close();
  }

  @Test
  void creditsFollowTheBuyerFromADeviceToAPlanAndToAnAddress() throws IOException {
    Desktop desktop = Desktop.of(server, "finder", folder.resolve("home"));
    Latchkey app = IsolatedClient.open(desktop.config(), desktop.home());
    Credits exports = app.credits("exports");
    valueOf(valueOf(exports.hold(2)).release());
    assertThat(valueOf(valueOf(exports.hold(2)).commit()).available()).hasValue(0);
    assertThat(valueOf(exports.check(1))).isFalse();
    assertThat(((Outcome.Failure<?>) exports.spend(1)).problem().kind())
        .isEqualTo(Problem.Kind.CREDITS_INSUFFICIENT);
    assertThat(buy(exports.shop())).isEqualTo(Shop.Payment.CREDITED);

    Credits unplugged = withoutNetwork(desktop).credits("exports").allowingOffline(5);
    valueOf(exports.spend(1, "heard"));
    assertThat(valueOf(unplugged.spend(1, "heard")).isLate()).isTrue();
    valueOf(unplugged.spend(2));
    assertThat(availableIn(exports)).isEqualTo(7);

    assertThat(buy(app.shop())).isEqualTo(Shop.Payment.ACTIVATED);
    License first = app.status().license().orElseThrow();
    assertThat(availableIn(exports)).isEqualTo(57);
    assertThat(buy(app.shop())).isEqualTo(Shop.Payment.ACTIVATED);
    License renewed = app.status().license().orElseThrow();
    assertThat(renewed.id()).isEqualTo(first.id());
    assertThat(renewed.validThrough().orElseThrow()).isAfter(first.validThrough().orElseThrow());

    Account.Challenge challenge = valueOf(app.account().sendCode(BUYER, Locale.US));
    assertThat(valueOf(app.account().signIn(challenge, mailedCode()))).isEqualTo(BUYER);
    assertThat(availableIn(exports)).isEqualTo(57);
    assertThat(valueOf(app.account().signOut())).isTrue();
  }

  @Test
  void aLicenseIsBoughtWithACouponAndUnlocksAgainOnceItIsRenewed() throws IOException {
    sellNotes("year", "\"license\": {\"seats\": 1, \"features\": [\"pdf\"], \"term\": \"P1Y\"}");
    sellNotes("renewal", "\"change\": {\"of\": [\"year\"], \"term\": \"P1Y\"}");
    server.admin().put("/api/v1/admin/coupons/SPRING", Map.of("percent", 10)).expect(200);
    Desktop desktop = Desktop.of(server, "notes", folder);
    Latchkey app = IsolatedClient.open(desktop.config(), desktop.home());
    Price first = payWithCoupon(app.shop(), valueOf(app.shop().offers(Locale.US)));
    assertThat(first.lines()).extracting(Price.Line::amount).containsExactly("¥99.00", "-¥9.90");
    assertThat(valueOf(app.shop().checkPayment())).isEqualTo(Shop.Payment.ACTIVATED);
    String id = app.status().license().orElseThrow().id();
    server
        .admin()
        .post("/api/v1/admin/licenses/" + id + "/adjust", Map.of("validThrough", "2020-01-01"))
        .expect(200);
    app.refresh();
    assertThat(app.status().state()).isEqualTo(LicenseStatus.State.EXPIRED);

    Price renewal = payWithCoupon(app.shop(), valueOf(app.shop().changes(Locale.US)));

    assertThat(renewal.notes()).isNotEmpty();
    Latchkey restarted = IsolatedClient.open(desktop.config(), desktop.home());
    assertThat(valueOf(restarted.shop().checkPayment())).isEqualTo(Shop.Payment.ACTIVATED);
    assertThat(restarted.hasFeature("pdf")).isTrue();
    assertThat(restarted.status().license().map(License::id)).contains(id);
  }

  private static void sellNotes(String productId, String goods) {
    server
        .admin()
        .put(
            "/api/v1/admin/products/" + productId,
            """
        {"app": "notes", "name": {"zh": "一年", "en": "A year"}, "prices": {"CNY": "99.00"}, %s}"""
                .formatted(goods))
        .expect(200);
  }

  private static Price payWithCoupon(Shop shop, Offers offers) {
    Purchase purchase = Purchase.of(offers.products().get(0)).withCoupon("spring");
    Price price =
        valueOf(shop.price(purchase, offers.methods().get(0), "wang@example.com", Locale.US));
    pay(valueOf(shop.order(price)));
    return price;
  }

  private static void pay(Order order) {
    sandbox.gateway().submit(order.payPage());
    server.http().get(sandbox.gateway().noticeUrl(order.number())).expect(200);
  }

  private Shop.Payment buy(Shop shop) {
    Offers offers = valueOf(shop.offers(Locale.US));
    pay(valueOf(shop.order(offers.products().get(0), offers.methods().get(0), BUYER, Locale.US)));
    return valueOf(shop.checkPayment());
  }

  private Latchkey withoutNetwork(Desktop desktop) throws IOException {
    String config =
        Files.readString(desktop.config())
            .replace(server.http().root().toString(), "http://127.0.0.1:" + Machine.freePort());
    return IsolatedClient.open(
        Files.writeString(folder.resolve("unplugged.properties"), config), desktop.home());
  }

  private String mailedCode() {
    Http mailbox = new Http(sandbox.url());
    Pattern code = Pattern.compile("(?m)^\\d{8}$");
    return await()
        .until(
            () ->
                mailbox
                    .get("/mailbox.json")
                    .json()
                    .valueStream()
                    .flatMap(mail -> code.matcher(mail.get("text").asText()).results())
                    .findAny(),
            Optional::isPresent)
        .orElseThrow()
        .group();
  }

  private static long availableIn(Credits credits) {
    return valueOf(credits.balance(Locale.US)).available();
  }

  private static <T> T valueOf(Outcome<T> outcome) {
    assertThat(outcome).isInstanceOf(Outcome.Success.class);
    return ((Outcome.Success<T>) outcome).value();
  }
}
