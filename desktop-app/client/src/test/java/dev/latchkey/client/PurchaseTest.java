package dev.latchkey.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.latchkey.client.Problem.Kind;
import dev.latchkey.client.Shop.Payment;
import dev.latchkey.protocol.Offers;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Coupons, quantities, gifts and bank transfers. */
class PurchaseTest extends ClientFixture {
  private static final String EMAIL = "li@example.com";

  private Shop shop;
  private Offers offers;
  private Purchase pro;

  @BeforeEach
  void openShop() {
    shop = computer.open().shop();
    offers = assertSucceeds(shop.offers(Locale.US));
    pro = Purchase.of(offers.products().get(0));
  }

  @Test
  void whatWasPricedIsOrderedAtThatTotal() {
    Price price =
        assertSucceeds(price(pro.withQuantity(3, false).withCoupon(" TEN ").withRef("blog")));
    assertThat(price.lines()).extracting(Price.Line::amount).containsExactly("¥297.00", "-¥10.00");

    server.shop.surcharge = 1;
    assertFails(shop.order(price), Kind.PRICE_CHANGED);
    server.shop.surcharge = 0;
    Order order = assertSucceeds(shop.order(price));

    assertThat(List.of(order.productName(), order.price()))
        .containsExactly("Finder Pro × 3", "¥287.00");
    assertThat(server.shop.bodies.get(0).text("ref")).isEqualTo("blog");
    assertSucceeds(shop.order(price));
    assertThat(server.shop.orders.get(1).idempotencyKey())
        .isEqualTo(server.shop.orders.get(0).idempotencyKey());
  }

  @Test
  void aRefusedCouponComesWithTheServersReason() {
    assertThat(assertFails(price(pro.withCoupon("OLD")), Kind.COUPON_REFUSED).message(Locale.US))
        .isEqualTo("This coupon ended on May 1.");
  }

  @Test
  void aTotalOfZeroNamesNoGatewayAndActivatesAtOnce() {
    assertThat(order(pro.withCoupon("FREE")).isFree()).isTrue();
    assertThat(server.shop.bodies.get(0).has("gateway")).isFalse();
    assertThat(assertSucceeds(shop.checkPayment())).isEqualTo(Payment.ACTIVATED);
  }

  @Test
  void separateCodesAndGiftsLeaveThisComputerAlone() {
    Order order = order(pro.withQuantity(3, true));
    List<String> codes = server.shop.payForCodes(order.number(), 3);
    Shop restarted = computer.open().shop();
    restarted.activateIfPaid();
    assertThat(assertSucceeds(restarted.checkPayment())).isEqualTo(Payment.DELIVERED);
    assertThat(assertSucceeds(restarted.codes(order))).isEqualTo(codes);

    server.shop.pay(order(pro.asGift("wang@example.com", "Enjoy")).number());
    assertThat(assertSucceeds(shop.checkPayment())).isEqualTo(Payment.DELIVERED);

    assertThat(server.shop.bodies.get(1).object("gift").text("message")).isEqualTo("Enjoy");
    assertThat(server.requests).isEmpty();
  }

  @Test
  void anOrderThatHoldsACouponIsPaidAnotherWayAfterARestart() {
    order(pro.withCoupon("TEN"));
    Order open = computer.open().shop().pendingOrder().orElseThrow();
    assertThat(open.holdsCouponOf(pro.withCoupon("ten"), EMAIL)).isTrue();
    assertThat(open.holdsCouponOf(pro.withCoupon("TEN").withQuantity(2, false), EMAIL)).isFalse();

    assertSucceeds(shop.payAnotherWay(open, offers.methods().get(1), Locale.US));

    assertThat(shop.pendingOrder().orElseThrow().qrText()).isEqualTo("weixin://pay/LK1");
  }

  @Test
  void aBankTransferKeepsItsInstructionsAndIsActivatedDaysLater() {
    server.shop.takesTransfers = true;
    offers = assertSucceeds(shop.offers(Locale.US));
    assertSucceeds(shop.order(offers.products().get(0), offers.methods().get(1), EMAIL, Locale.US));
    pass(Duration.ofDays(5));
    assertThat(
            computer
                .open()
                .shop()
                .pendingOrder()
                .flatMap(Order::transfer)
                .map(Order.Transfer::reference))
        .contains("LK1");

    server.shop.pay("LK1");

    try (Latchkey app = computer.start()) {
      await().until(app::isPro);
    }
  }

  @Test
  void anOlderServerPricesNothingAndHasNoChanges() {
    server.shop.old = true;
    assertFails(price(pro.withQuantity(25, false)), Kind.SERVER_TOO_OLD);
    assertThat(assertSucceeds(activated().shop().changes(Locale.US)).products()).isEmpty();
  }

  private Outcome<Price> price(Purchase purchase) {
    return shop.price(purchase, offers.methods().get(0), EMAIL, Locale.US);
  }

  private Order order(Purchase purchase) {
    return assertSucceeds(shop.order(assertSucceeds(price(purchase))));
  }
}
