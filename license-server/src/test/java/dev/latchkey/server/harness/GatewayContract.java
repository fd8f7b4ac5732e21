package dev.latchkey.server.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.latchkey.server.harness.StandInServer.Mood;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Reply;
import java.math.BigDecimal;
import java.net.URI;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * What every gateway has to do, against a stand-in that speaks its protocol. Each test sells a
 * license at 9.90 in the gateway's currency.
 */
@Tag("contract")
public abstract class GatewayContract extends ServerTest {
  /** How a notice differs from the true one of a payment. Only the first is wrongly signed. */
  public enum Flaw {
    SIGNATURE,
    AMOUNT,
    CURRENCY,
    MERCHANT,
    /** An earlier notice, from before the money came. */
    UNPAID
  }

  protected abstract String gatewayId();

  protected abstract String currency();

  /** Starts the stand-in and returns what to save in the console; empty if it is set up already. */
  protected abstract Map<String, String> start() throws Exception;

  protected abstract void stop();

  protected abstract void be(Mood mood);

  /** Those that this protocol can express. */
  protected abstract Set<Flaw> flaws();

  /** Follows the reply to an order as far as the buyer would before paying. */
  protected abstract void open(Reply placed);

  /** Makes the stand-in know a payment of 9.90 that was never sent to it. */
  protected abstract void invent(String reference);

  /** Takes the buyer's money, and sends no notice. */
  protected abstract void takeMoney(String reference);

  /** Sends the server the notice of that payment; a null flaw means the true one. */
  protected abstract Reply sendNotice(String reference, Flaw flaw);

  /** Whether the gateway would stop repeating a notice after this reply. */
  protected abstract boolean accepts(Reply reply);

  /** How much has gone back; null when the protocol has no refunds. */
  protected abstract BigDecimal refunded(String reference);

  /** Whether the gateway can be asked what became of a refund. */
  protected boolean tellsOfRefunds() {
    return true;
  }

  @BeforeEach
  protected void setUpTheGateway() throws Exception {
    Map<String, String> settings = start();
    if (!settings.isEmpty()) {
      admin.put("/api/v1/admin/settings/" + gatewayId(), settings).expect(200);
    }
    Map<String, String> prices = new HashMap<>(Map.of("CNY", "9.90"));
    prices.put(currency(), "9.90");
    admin
        .put(
            "/api/v1/admin/products/" + productId,
            Map.of(
                "app",
                "app",
                "name",
                Map.of("en", "Pro & 专业版"),
                "prices",
                prices,
                "license",
                Map.of("seats", 1)))
        .expect(200);
  }

  @AfterEach
  protected void switchTheGatewayOff() {
    admin.put("/api/v1/admin/settings/" + gatewayId(), "{}");
    stop();
  }

  protected Reply tryToOrder() {
    return http.post(
        "/api/v1/orders", Map.of("productId", productId, "email", email, "gateway", gatewayId()));
  }

  @Override
  protected Placed order() {
    Reply reply = tryToOrder().expect(201);
    open(reply);
    return new Placed(
        reply.text("orderNo"), reply.text("accessToken"), URI.create(reply.text("payUrl")));
  }

  protected Placed paidOrder() {
    Placed order = order();
    takeMoney(order.no());
    assertThat(accepts(sendNotice(order.no(), null))).isTrue();
    return order;
  }

  @Test
  protected void aPaymentIsDeliveredOnceHoweverOftenAndInWhateverOrderItIsReported()
      throws Exception {
    Placed order = order();
    takeMoney(order.no());

    assertThat(Machine.race(8, i -> accepts(sendNotice(order.no(), null)))).containsOnly(true);
    if (flaws().contains(Flaw.UNPAID)) {
      sendNotice(order.no(), Flaw.UNPAID);
    }

    assertDeliveredOnce(order);
  }

  @Test
  protected void aLateNoticeIsHonoured() {
    Placed order = order();
    takeMoney(order.no());
    be(Mood.GARBLED);
    world.clock.advance(Duration.ofHours(3));
    assertThat(history(order).text("order/status")).isEqualTo("expired");
    be(Mood.NORMAL);

    assertThat(accepts(sendNotice(order.no(), null))).isTrue();

    assertDeliveredOnce(order);
  }

  @Test
  protected void aLostNoticeIsMadeUpFor() {
    Placed order = order();
    takeMoney(order.no());

    world.clock.advance(Duration.ofSeconds(10));

    eventually().until(() -> read(order).text("status").equals("paid"));
    assertDeliveredOnce(order);
  }

  @Test
  protected void aNoticeThatDoesNotFitDeliversNothing() {
    for (Flaw flaw : flaws()) {
      Placed order = order();

      Reply reply = sendNotice(order.no(), flaw);

      assertThat(reply.status()).as("%s", flaw).isLessThan(500);
      assertThat(flaw != Flaw.UNPAID && accepts(reply)).as("%s is acknowledged", flaw).isFalse();
      assertThat(history(order).text("order/status")).as("%s", flaw).isEqualTo("pending");
    }
    assertThat(flaws()).contains(Flaw.SIGNATURE, Flaw.AMOUNT);
    assertThat(admin.get("/api/v1/admin/notices?verdict=bad_signature").text("0/gateway"))
        .isEqualTo(gatewayId());
  }

  @Test
  protected void anotherGatewaysOrderIsRefused() {
    Placed order = anotherGatewaysOrder();
    invent(order.no());
    takeMoney(order.no());

    assertThat(accepts(sendNotice(order.no(), null))).isFalse();

    assertThat(history(order).json().findValuesAsText("verdict")).containsExactly("wrong_gateway");
    assertThat(history(order).text("order/status")).isEqualTo("pending");
  }

  protected Placed anotherGatewaysOrder() {
    return super.order();
  }

  @Test
  protected void silenceAndNonsenseMeanUnknownAndAreReconciled() throws Exception {
    Placed order = order();
    takeMoney(order.no());
    String check = "/api/v1/admin/orders/" + order.no() + "/check";

    for (Mood mood : List.of(Mood.GARBLED, Mood.SILENT)) {
      be(mood);
      deadline.shorten(mood == Mood.SILENT);
      List<String> outcomes =
          Machine.race(2, i -> (i == 0 ? admin.post(check, "{}") : tryToOrder()).outcome());
      assertThat(outcomes.get(0)).isEqualTo("502 gateway_silent");
      // Some start with a link alone, and call nothing.
      assertThat(outcomes.get(1)).isIn("201", "502 gateway_silent");
    }
    be(Mood.NORMAL);
    deadline.shorten(false);

    eventually()
        .until(
            () -> {
              world.clock.advance(Duration.ofSeconds(30));
              return history(order).text("order/status").equals("paid");
            });
    assertDeliveredOnce(order);
  }

  @Test
  protected void moneyGoesBackOnceAndTakesTheLicenseWithIt() {
    Placed order = paidOrder();
    String code = read(order).text("licenseKey");
    String refund = "/api/v1/admin/orders/" + order.no() + "/refund";
    if (refunded(order.no()) == null) {
      assertThat(admin.post(refund, "{\"reason\": \"asked\"}").text("detail"))
          .contains("made elsewhere");
      admin.post(refund, "{\"reason\": \"asked\", \"elsewhere\": true}").expect(200);
    } else {
      for (int i = 0; i < 2; i++) {
        admin
            .with("Idempotency-Key", "part")
            .post(refund, "{\"amount\": \"2.00\", \"reason\": \"asked\"}")
            .expect(200);
      }
      assertThat(refunded(order.no())).isEqualByComparingTo("2.00");
      call("activate", code, "pc").expect(200);

      be(Mood.GARBLED);
      assertThat(admin.post(refund, "{\"reason\": \"rest\"}").outcome())
          .isEqualTo("409 refund_unsettled");
      be(Mood.NORMAL);
      assertThat(admin.post(refund, "{\"reason\": \"again\"}").outcome())
          .isEqualTo("409 refund_unsettled");
      world.clock.advance(Duration.ofMinutes(3));
      if (!tellsOfRefunds()) {
        admin
            .post(refund + "s/" + history(order).text("order/refunds/1/id"), "{\"made\": true}")
            .expect(200);
      }
      assertThat(refunded(order.no())).isEqualByComparingTo("9.90");
    }

    eventually().until(() -> call("activate", code, "pc").outcome().equals("403 license_revoked"));
  }

  protected void assertDeliveredOnce(Placed order) {
    call("activate", read(order).text("licenseKey"), "pc").expect(200);
    JsonNode history = history(order).json();
    assertThat(history.at("/order/payments")).hasSize(1);
    assertThat(history.at("/order/payments/0/amount/amount").asText()).isEqualTo("9.90");
    assertThat(history.path("mails")).hasSize(1);
  }
}
