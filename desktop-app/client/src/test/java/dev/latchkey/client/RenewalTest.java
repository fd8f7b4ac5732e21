package dev.latchkey.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.latchkey.client.Problem.Kind;
import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.protocol.Offers;
import dev.latchkey.protocol.token.Validity;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** Changes to a license that exists, bought here, elsewhere or from a reseller. */
class RenewalTest extends ClientFixture {
  @Test
  void anExpiredLicenseIsRenewedWithItsCodeAndUnlocksAfterARestart() {
    Latchkey app = expired();
    Order order = orderChange(app, UnaryOperator.identity());
    assertThat(server.shop.bodies.get(0).text("key")).isEqualTo(sale.code());

    sale.lastDay = LocalDate.parse("2027-03-31");
    server.shop.payWithoutCode(order.number());

    Latchkey restarted = computer.open();
    assertThat(assertSucceeds(restarted.shop().checkPayment())).isEqualTo(Shop.Payment.ACTIVATED);
    assertThat(restarted.isPro()).isTrue();
    assertThat(restarted.shop().pendingOrder()).isEmpty();
  }

  @Test
  void aCodeThatFoundNoSeatIsActivatedOnceItsSeatsArePaidFor() {
    sale.devices.add("a colleague");
    Latchkey app = computer.open();
    assertFails(app.activate(sale.code()), Kind.SEATS_EXHAUSTED);
    Order order = orderChange(app, purchase -> purchase.forCode("Code: " + sale.code()));

    sale.devices.clear();
    server.shop.payWithoutCode(order.number());

    try (Latchkey restarted = computer.start()) {
      await().until(restarted::isPro);
    }
  }

  @Test
  void whatAnOrderRemembersIsPrintedWithoutTheCode() {
    Order order =
        orderChange(computer.open(), purchase -> purchase.forCode(sale.code()).withCoupon("TEN"));

    assertThat(order + " " + order.placed.subject()).doesNotContainIgnoringCase(sale.code());
  }

  @Test
  void aPaidRenewalDoesNotBringBackALicenseThatWasDeactivated() {
    Latchkey app = activated();
    server.shop.payWithoutCode(orderChange(app, UnaryOperator.identity()).number());
    assertSucceeds(app.deactivate());

    assertFails(app.shop().checkPayment(), Kind.NO_LICENSE);

    assertThat(sale.devices).isEmpty();
    assertThat(app.shop().pendingOrder()).isEmpty();
  }

  @Test
  void updatesThatWereRenewedElsewhereUnlockTheNextStart() throws IOException {
    Path file = server.writeConfig(folder);
    computer.config =
        LatchkeyConfig.bundledOr(
            Files.writeString(file, Files.readString(file) + "releaseDate=2026-02-01"));
    sale.updatesThrough = LocalDate.parse("2026-01-31");
    assertFails(computer.open().activate(sale.code()), Kind.VERSION_NOT_COVERED);

    sale.updatesThrough = LocalDate.parse("2027-01-31");

    try (Latchkey app = computer.start()) {
      await().until(app::isPro);
    }
  }

  @Test
  void aTermEndsSoonInItsLastThirtyDays() {
    sale.lastDay = LocalDate.parse("2026-06-30");
    Latchkey app = activated();
    pass(
        Duration.between(TestClock.START, Validity.endOf(sale.lastDay))
            .minusDays(30)
            .minusSeconds(1));
    assertThat(app.status().termEndsSoon()).isFalse();
    pass(Duration.ofSeconds(1));
    assertThat(app.status().termEndsSoon()).isTrue();
  }

  @Test
  void aResellersRenewalGoesToTheLicenseThatIsHeldEvenIfTheFirstTryBreaksOff() {
    Latchkey app = expired();
    StandInServer.Sale card = server.sell(1);
    card.redeemsAs = "change";
    assertFails(app.activate(card.code()), Kind.CODE_TO_REDEEM);
    server.intercept(request -> new StandInServer.Reply(503, "Down"));
    assertFails(app.shop().redeem(card.code(), Locale.US), Kind.SERVER_ERROR);
    server.intercept(request -> null);

    assertThat(assertSucceeds(app.shop().redeem(card.code(), Locale.US)))
        .isEqualTo("Redeemed a change.");

    assertThat(app.isPro()).isTrue();
  }

  @Test
  void aLicensesOwnCodeIsClaimedOnlyAfterASignIn() {
    assertFails(computer.open().shop().redeem(sale.code(), Locale.US), Kind.ADDRESS_UNPROVEN);
  }

  @Test
  void aWithdrawnCodeSendsTheBuyerToItsSeller() {
    Shop shop = activated().shop();
    assertSucceeds(computer.open().account().id());
    server.outage = StandInServer.Reply.unsigned(ErrorCode.LICENSE_REVOKED);
    assertThat(
            assertFails(shop.redeem(server.sell(1).code(), Locale.US), Kind.REFUSED)
                .message(Locale.US))
        .contains("ask the seller");
  }

  private Latchkey expired() {
    sale.lastDay = LocalDate.parse("2026-03-31");
    Latchkey app = activated();
    pass(Duration.ofDays(40));
    assertFails(app.refresh(), Kind.LICENSE_EXPIRED);
    return app;
  }

  private Order orderChange(Latchkey app, UnaryOperator<Purchase> adjust) {
    server.shop.changes = List.of("term");
    Offers changes = assertSucceeds(app.shop().changes(sale.code(), Locale.US));
    Purchase purchase = adjust.apply(Purchase.of(changes.products().get(0)));
    return assertSucceeds(
        app.shop()
            .order(
                assertSucceeds(
                    app.shop()
                        .price(purchase, changes.methods().get(0), "li@example.com", Locale.US))));
  }
}
