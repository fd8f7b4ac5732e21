package dev.latchkey.server.sales.orders.coupons;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latchkey.server.harness.CouponFixture;
import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.orders.checkout.CheckoutService;
import dev.latchkey.server.sales.orders.checkout.PaymentStarter;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.PurchaseRequest;
import dev.latchkey.server.sales.orders.model.Selection;
import dev.latchkey.server.sales.payments.Browser;
import dev.latchkey.server.sales.payments.GatewayId;
import dev.latchkey.server.sales.payments.Payer;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A coupon's caps, under races, expiry and late payments. */
@QuarkusTest
class CouponCapTest extends CouponFixture {
  private static final Duration PAST_EXPIRY = Duration.ofMinutes(31);

  @Inject CheckoutService checkout;
  @Inject PaymentStarter paymentStarter;

  @Test
  void theTotalCapHoldsUnderRacesAndCountsALatePayment() throws Exception {
    coupon("{\"percent\": 10, \"maxUses\": 3}").expect(200);
    List<Reply> first = winners("a");
    assertThat(first).hasSize(3);
    assertRefused(place(), "Unpaid orders hold");
    price().expect(200);

    world.clock.advance(PAST_EXPIRY);
    settle(first.get(0));
    List<Reply> second = winners("b");
    assertThat(second).hasSize(2);
    second.forEach(this::settle);
    settle(first.get(1));

    assertThat(stateOf(first.get(1)).text("status")).isEqualTo("paid");
    assertThat(counted("uses")).isEqualTo("4");
    assertRefused(place(), "used up");
    assertRefused(price(), "used up");
  }

  @Test
  void aCapThatIsAddedLaterCountsTheEarlierOrders() throws Exception {
    coupon("{\"percent\": 10}").expect(200);
    place().expect(201);
    coupon("{\"percent\": 10, \"maxUses\": 3, \"perBuyer\": 1}").expect(200);

    assertRefused(place(), "for this address");
    assertThat(winners("a")).hasSize(2);
  }

  @Test
  void tagsAreOneBuyerAndAStrangerCannotHoldTheOwnersUse() throws Exception {
    buy();
    coupon("{\"percent\": 10, \"perBuyer\": 1}").expect(200);
    List<Reply> strangers =
        Machine.race(6, i -> place("email", email.replace("@", "+" + i + "@"))).stream()
            .filter(reply -> reply.status() == 201)
            .toList();
    assertThat(strangers).hasSize(1);
    assertRefused(place(), "sign in");

    Http owner = signInByMail(http);
    Reply own = owner.post("/api/v1/orders", body()).expect(201);

    assertThat(stateOf(strangers.get(0)).text("status")).isEqualTo("expired");
    assertRefused(owner.post("/api/v1/orders", body()), "for your address");
    settle(own);
    assertRefused(price(), "1 per buyer");
    place("email", "other" + email).expect(201);
  }

  @Test
  void aBrowserThatComesBackHoldsOneUse() {
    coupon("{\"percent\": 10, \"maxUses\": 1}").expect(200);
    Order first = fromBrowser(1, email);

    assertThat(fromBrowser(1, email).no()).isEqualTo(first.no());
    assertThat(fromBrowser(2, email).details().quantity()).isEqualTo(2);
    assertThat(fromBrowser(2, "corrected" + email).email().value()).startsWith("corrected");
    assertThat(counted("reserved")).isEqualTo("1");
    assertRefused(place(), "Unpaid orders hold");
  }

  @Test
  void anOrderThatWasPaidUnnoticedKeepsItsUseWhenItsBrowserComesBack() {
    coupon("{\"percent\": 10, \"maxUses\": 1}").expect(200);
    Order first = fromBrowser(1, email);
    gateway.submit(paymentStarter.payUrl(first));
    gateway.pay(first.no().value());

    assertThatThrownBy(() -> fromBrowser(2, email)).hasMessage("coupon_refused");
    assertThat(counted("uses")).isEqualTo("1");
  }

  @Test
  void anEarlierOrderThatBlocksNothingCanStillBePaid() {
    coupon("{\"percent\": 10, \"maxUses\": 5, \"perBuyer\": 2}").expect(200);
    fromBrowser(1, email);
    fromBrowser(2, email);
    assertThat(counted("reserved")).isEqualTo("2");

    fromBrowser(3, email);
    assertThat(counted("reserved")).isEqualTo("2");
  }

  @Test
  void aBrowsersRepeatedFreeOrderIsOneOrder() {
    coupon("{\"percent\": 100}").expect(200);
    Order first = fromBrowser(1, email);

    assertThat(fromBrowser(1, email).no()).isEqualTo(first.no());
    world.clock.advance(PAST_EXPIRY);
    assertThat(fromBrowser(1, email).no()).isNotEqualTo(first.no());
  }

  private List<Reply> winners(String round) throws Exception {
    List<Reply> replies = Machine.race(8, i -> place("email", round + i + email));
    replies.stream()
        .filter(reply -> reply.status() != 201)
        .forEach(reply -> assertRefused(reply, "Unpaid orders hold"));
    return replies.stream().filter(reply -> reply.status() == 201).toList();
  }

  private Order fromBrowser(int quantity, String address) {
    return checkout
        .place(
            new PurchaseRequest(
                Selection.checked(productId, null, quantity, null, productId, null),
                null,
                null,
                new Email(address),
                null,
                Lang.EN,
                new GatewayId("epay"),
                null,
                new Payer("127.0.0.1", Browser.DESKTOP, null, null),
                new PurchaseRequest.Repeats(
                    "browser of " + email, PurchaseRequest.Scope.WHILE_PAYABLE)),
            null)
        .order();
  }
}
