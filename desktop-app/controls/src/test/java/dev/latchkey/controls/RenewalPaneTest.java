package dev.latchkey.controls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.latchkey.client.LatchkeyConfig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RenewalPaneTest extends DialogFixture {
  @Test
  void anExpiredAppOffersItsRenewalAndUnlocksByItself() {
    server.shop.changes = List.of("seats", "term");
    openAfter(40);
    press("#latchkey-renew");
    fill("#latchkey-email", "li@example.com");
    assertThat(isShown("#latchkey-offer-more-seats")).isFalse();
    press("#latchkey-order");
    awaitText(".note", "Your code stays the same.");
    press("#latchkey-place");
    awaitText("#latchkey-waiting", "order LK1");

    sale.lastDay = LocalDate.parse("2027-03-31");
    server.shop.payWithoutCode("LK1");

    awaitText("#latchkey-state", "Active");
    assertThat(server.shop.orders.get(0).productId()).isEqualTo("more-term");
  }

  @Test
  void aRenewalThatIsPaidAfterGoingBackIsNotOfferedAgain() {
    server.shop.changes = List.of("term");
    openAfter(40);
    press("#latchkey-renew");
    fill("#latchkey-email", "li@example.com");
    press("#latchkey-order");
    press("#latchkey-place");
    press("#latchkey-start-over");

    sale.lastDay = LocalDate.parse("2027-03-31");
    server.shop.payWithoutCode("LK1");

    awaitText("#latchkey-state", "Active");
  }

  @Test
  void withNoRenewalOnSaleItOffersTheProducts() {
    server.shop.changes = List.of("seats");
    activateAndWait(40);
    interact(
        () ->
            LicenseDialog.showRenewal(
                owner, new LicenseModel(latchkey, Locale.US), openedPages::add));
    await().until(() -> isShown("#latchkey-offer-finder-pro"));
  }

  @Test
  void aTermThatEndsSoonCanBeRenewedAndAnyLicenseUpgraded() {
    server.shop.changes = List.of("term", "upgrade");
    openAfter(20);
    awaitText("#latchkey-state", "Active");
    awaitText("#latchkey-renew", "Renew");
    press("#latchkey-changes");
    await().until(() -> isShown("#latchkey-offer-more-upgrade"));
  }

  @Test
  void aVersionAfterTheLastUpdateOffersMoreUpdates(@TempDir Path folder) throws IOException {
    server.shop.changes = List.of("seats", "updates");
    Path file = server.writeConfig(folder);
    computer.config =
        LatchkeyConfig.bundledOr(
            Files.writeString(file, Files.readString(file) + "releaseDate=2026-02-01"));
    sale.updatesThrough = LocalDate.parse("2026-01-31");
    latchkey.close();
    latchkey = computer.open();
    openAfter(0);
    awaitText("#latchkey-renew", "Renew updates");
    press("#latchkey-renew");
    await().until(() -> isShown("#latchkey-offer-more-updates"));
  }

  @Test
  void aRenewalPaidElsewhereIsFoundWhenTheWindowOpens() {
    latchkey.close();
    latchkey = computer.open();
    activateAndWait(40);
    sale.lastDay = LocalDate.parse("2027-03-31");
    openDialog(Locale.US);
    awaitText("#latchkey-state", "Active");
  }

  @Test
  void aCodeWithNoFreeSeatCanBuyMore() {
    server.shop.changes = List.of("term", "seats");
    sale.devices.add("a colleague");
    enter(sale.code());
    press("#latchkey-change");
    fill("#latchkey-quantity", "2");
    fill("#latchkey-email", "li@example.com");
    press("#latchkey-order");
    press("#latchkey-place");
    awaitText("#latchkey-waiting", "order LK1");
    assertThat(server.shop.bodies.get(0).text("key")).isEqualTo(sale.code());

    sale.devices.clear();
    server.shop.payWithoutCode("LK1");

    awaitText("#latchkey-state", "Active");
  }

  @Test
  void whereTheOwnerFreesSeatsAMemberIsToldSo() {
    sale.ownerFreesSeats = true;
    sale.devices.add("a colleague");
    enter(sale.code());
    press("#latchkey-free-seat");
    awaitText("#latchkey-allowance", "Ask the owner");
    assertThat(onFxThread(() -> lookup("#latchkey-free").query().isDisabled())).isTrue();
  }

  @Test
  void aResellersCodeForAPlanIsRedeemedAndActivated() {
    sale.redeemsAs = "plan";
    enter(sale.code());
    press("#latchkey-redeem-now");
    awaitText("#latchkey-state", "Active");
  }

  private void enter(String code) {
    openDialog(Locale.US);
    fill("#latchkey-code", code);
    press("#latchkey-activate");
  }

  private void openAfter(int days) {
    activateAndWait(days);
    openDialog(Locale.US);
  }

  private void activateAndWait(int days) {
    sale.lastDay = LocalDate.parse("2026-03-31");
    latchkey.activate(sale.code());
    server.clock.advance(Duration.ofDays(days));
    computer.clock.advance(Duration.ofDays(days));
  }
}
