package dev.latchkey.server.goods.subscriptions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latchkey.server.harness.RenewingGateway;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.accounts.Account;
import dev.latchkey.server.sales.accounts.AccountRepository;
import dev.latchkey.server.sales.accounts.Handle;
import dev.latchkey.server.sales.catalog.Sale;
import dev.latchkey.server.sales.orders.appstore.AppStoreSaleService;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.payments.Agreement;
import dev.latchkey.server.sales.payments.GatewayEvent;
import dev.latchkey.server.sales.payments.RenewalStatus;
import dev.latchkey.server.services.mail.Outbox;
import dev.latchkey.testing.Machine;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class AppStorePlanTest extends AgreementTest {
  @Inject AppStoreSaleService sales;
  @Inject AccountRepository accounts;
  @Inject Outbox outbox;
  private Account buyer;
  private Account other;
  private String pack;

  @BeforeEach
  void openStore() {
    scripted.store = true;
    buyer = accounts.open(Handle.of(new Email(email)));
    other = accounts.open(new Handle(Handle.Kind.EXTERNAL, agreement));
    pack = productId + "-pack";
    admin
        .put(
            "/api/v1/admin/products/" + pack,
            Map.of(
                "app",
                "app",
                "name",
                Map.of("en", "Pack"),
                "prices",
                prices("9.00"),
                "credits",
                Map.of("unit", "plan-pages", "amount", 100, "bonus", 0)))
        .expect(200);
  }

  @Test
  void aChangeToALicenseIsRefusedAndMakesNoOrder() {
    admin
        .put(
            "/api/v1/admin/products/" + pack,
            Map.of(
                "app",
                "app",
                "name",
                Map.of("en", "Seat"),
                "prices",
                prices("9.00"),
                "change",
                Map.of("of", List.of(product("{\"seats\": 1}")), "seats", 1)))
        .expect(200);

    assertThatThrownBy(() -> sales.claim(RenewingGateway.ID, packs("a", 1, buyer, null), buyer))
        .isInstanceOfSatisfying(
            Refusal.class,
            refusal ->
                assertThat(refusal.explain(new Texts(Lang.EN))).contains("buy it in the shop"));
    assertThat(admin.get("/api/v1/admin/orders?email=" + email).json()).isEmpty();
  }

  private GatewayEvent.AppStoreSale packs(
      String trade, int quantity, @Nullable Account named, @Nullable Money price) {
    String token = named == null ? null : sales.tokenOf(named).toString().toUpperCase(Locale.ROOT);
    return new GatewayEvent.AppStoreSale(
        agreement + trade, pack, quantity, token, price, start, null, null);
  }

  private GatewayEvent.AppStoreSale period(String plan, int paid, int until) {
    return new GatewayEvent.AppStoreSale(
        agreement + paid,
        plan,
        1,
        null,
        PRICE,
        day(paid),
        new Agreement(agreement, day(until)),
        null);
  }

  private Order claim(GatewayEvent.AppStoreSale sale, Account account) {
    return sales.claim(RenewingGateway.ID, sale, account);
  }

  private void refunded(String trade, int share, int day) {
    tell(new GatewayEvent.AppStoreRefund(agreement + trade, share, day(day))).expect(200);
  }

  @Test
  void aSaleIsGrantedOnceAndToOneAccount() throws Exception {
    tell(packs("a", 2, null, PRICE)).expect(200);
    assertThat(balance(email)).isEqualTo("0");
    Machine.race(4, i -> claim(packs("a", 2, null, PRICE), buyer));
    assertThatThrownBy(() -> claim(packs("a", 2, null, PRICE), other)).hasMessage("forbidden");
    assertThatThrownBy(() -> claim(packs("b", 1, buyer, PRICE), other)).hasMessage("forbidden");
    tell(packs("b", 1, buyer, PRICE)).expect(200);
    claim(packs("b", 1, buyer, PRICE), buyer);
    tell(packs("c", 101, buyer, PRICE)).expect(400);
    assertThat(balance(email)).isEqualTo("300");
  }

  @Test
  void aRefundTakesItsOwnSaleEvenWhenItComesFirst() {
    refunded("early", 100_000, 1);
    assertThatThrownBy(() -> claim(packs("early", 1, null, PRICE), buyer))
        .hasMessage("order_refunded");
    claim(packs("part", 1, null, PRICE), buyer);
    refunded("part", 25_000, 1);
    refunded("part", 25_000, 1);
    Order free = claim(packs("free", 1, null, null), buyer);
    assertThat(balance(email)).isEqualTo("175");
    staff("owner").http().get("/console/customer?focus=" + free.no().value()).expect(200);
    refunded("free", 100_000, 1);
    assertThat(balance(email)).isEqualTo("75");

    refunded("free", 0, 2);
    assertThat(admin.get("/api/v1/admin/notices?orderNo=" + free.no().value()).body())
        .contains("refund_reversed");
    refunded("early", 0, 2);
    refunded("early", 100_000, 1);
    claim(packs("early", 1, null, PRICE), buyer);
    assertThat(balance(email)).isEqualTo("175");
  }

  @Test
  void anUpgradeReplacesTheOldPlanAndNoticesFollowTheAgreement() {
    claim(period(basic, -2, 360), buyer);
    assertThatThrownBy(() -> claim(period(premium, 0, 30), other)).hasMessage("forbidden");
    tell(period(premium, 0, 30)).expect(200);
    tell(period(basic, -2, 360)).expect(200);
    tell(period(basic, -1, 361)).expect(200);
    assertThat(through(email)).isEqualTo(date(30));
    assertThat(balance(email)).isEqualTo("1000");

    tell(period(basic, 29, 60)).expect(200);
    assertThat(subscriptions(email).text("0/next/from")).isEqualTo(date(30).toString());
    assertThat(through(email)).isEqualTo(date(60));
    assertThat(change("cancel").expect(400).body()).contains("app store");
  }

  @Test
  void aProratedRefundEndsThePeriodAndTheBuyerMayComeBack() {
    claim(period(basic, -1, 30), buyer);
    refunded("-1", 90_000, 0);
    report(RenewalStatus.ENDED, start, null);
    claim(period(basic, -1, 30), buyer);
    assertThat(subscriptions(email).text("0/state")).isEqualTo("ended");

    tell(period(basic, 1, 31)).expect(200);
    assertThat(through(email)).isEqualTo(date(31));
    assertThat(subscriptions(email).text("0/renewsItself")).isEqualTo("true");
  }

  @Test
  void aPlanOnTopAsksTheBuyerToCancelAtTheStore() {
    claim(period(basic, 0, 30), buyer);
    subscribe(premium, email);
    assertThat(awaitMail(email, 3)).anyMatch(mail -> mail.text().contains("go on charging"));
  }

  @Test
  void anAccountWithoutAnAddressBuysAndIsNeverMailed() {
    Map<String, String> order =
        Map.of("productId", basic, "gateway", "epay", "accountId", other.id().value());
    http.post("/api/v1/orders", order).expect(400);
    Sale sale = paid(admin.post("/api/v1/orders", order));
    assertThat(signIn(read(sale).text("licenseKey")).text("accountId"))
        .isEqualTo(other.id().value());

    Order sold = claim(packs("a", 1, other, PRICE), other);
    assertThat(sold.email().domain()).isEqualTo("account.invalid");
    assertThat(outbox.about(List.of(sale.no(), sold.no().value()))).isEmpty();
  }
}
