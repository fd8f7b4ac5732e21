package dev.latchkey.server.sales.payments.epay;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.harness.GatewayContract;
import dev.latchkey.server.harness.StandInServer.Mood;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** 易支付 V2, with its QR code on our own page. */
@QuarkusTest
class Epay2ContractTest extends GatewayContract {
  private Epay2StandIn epay;

  @Override
  protected String gatewayId() {
    return "epay2";
  }

  @Override
  protected String currency() {
    return "CNY";
  }

  @Override
  protected Map<String, String> start() throws IOException {
    epay = new Epay2StandIn(world.clock);
    return epay.settings();
  }

  @Override
  protected void stop() {
    epay.close();
  }

  @Override
  protected void be(Mood mood) {
    epay.server.be(mood);
  }

  @Override
  protected Set<Flaw> flaws() {
    return EnumSet.complementOf(EnumSet.of(Flaw.CURRENCY));
  }

  @Override
  protected void open(Reply placed) {
    assertThat(placed.body()).contains("weixin://wxpay/" + placed.text("orderNo"));
  }

  @Override
  protected void invent(String reference) {
    epay.create(reference, "9.90");
  }

  @Override
  protected void takeMoney(String reference) {
    epay.pay(reference);
  }

  @Override
  protected Reply sendNotice(String reference, Flaw flaw) {
    String query =
        flaw == null
            ? epay.notice(reference, Map.of())
            : switch (flaw) {
              case AMOUNT -> epay.notice(reference, Map.of("money", "0.01"));
              case MERCHANT -> epay.notice(reference, Map.of("pid", "42"));
              case UNPAID -> epay.notice(reference, Map.of("trade_status", "WAIT_BUYER_PAY"));
              default -> epay.notice(reference, Map.of()) + "&unsigned=1";
            };
    return http.get("/pay/notify/epay2?" + query);
  }

  @Override
  protected boolean accepts(Reply reply) {
    return reply.body().toLowerCase(Locale.ROOT).contains("success");
  }

  @Override
  protected BigDecimal refunded(String reference) {
    return epay.refunded(reference);
  }

  @Test
  void aPhoneGoesToTheGatewaysPage() {
    http = http.with("User-Agent", "Mozilla/5.0 (iPhone) Mobile");

    assertThat(tryToOrder().expect(201).text("payUrl"))
        .startsWith(epay.server.url() + "/pay/submit/");
  }

  @Test
  void whenCreateIsRefusedTheBuyerGetsASignedLink() {
    epay.checksBuyers = true;

    String link = tryToOrder().expect(201).text("payUrl");

    assertThat(link).startsWith(epay.server.url() + "/api/pay/submit?");
    assertThat(http.get(link).body()).contains("cashier");
  }

  @Test
  void anExpiredOrderIsWithdrawnAndStillWatched() {
    Placed order = order();
    world.clock.advance(Duration.ofHours(1));
    eventually().until(() -> epay.withdrawn.contains(order.no()));

    epay.pay(order.no());
    admin.post("/api/v1/admin/orders/" + order.no() + "/check", "{}").expect(200);

    assertDeliveredOnce(order);
  }
}
