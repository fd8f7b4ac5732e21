package dev.latchkey.server.sales.payments.epay;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.harness.GatewayContract;
import dev.latchkey.server.harness.StandInServer.Mood;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.URI;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
  void whenCreateIsRefusedOurPagePostsTheSignedOrder() {
    epay.checksBuyers = true;
    Reply placed = tryToOrder().expect(201);
    assertThat(List.of(placed.text("payUrl"), placed.text("payment/url")))
        .containsOnly(placed.text("shortPayUrl"));

    // The link outlives the signature's five minutes.
    for (int minutes : List.of(0, 6)) {
      world.clock.advance(Duration.ofMinutes(minutes));
      String page = http.get(URI.create(placed.text("payUrl"))).expect(200).body();
      String action = epay.server.url() + "/api/pay/submit";
      Map<String, String> fields =
          Pattern.compile("type=\"hidden\" name=\"(\\w+)\" value=\"([^\"]*)\"")
              .matcher(page)
              .results()
              .collect(Collectors.toMap(field -> field.group(1), field -> field.group(2)));

      assertThat(page).contains("method=\"post\" action=\"" + action + '"');
      assertThat(http.submit(action, fields).body()).contains("cashier");
    }
  }

  @ParameterizedTest
  @CsvSource({"2.00, 7.90, paid", "9.90, '', refunded"})
  void aPaymentFirstSeenAfterARefundCountsWithThatRefund(String back, String left, String status) {
    Placed order = order();
    epay.pay(order.no());
    epay.refundOnTheMerchantPage(order.no(), back);

    for (int i = 0; i < 2; i++) {
      check(order).expect(200);
    }

    assertThat(read(order).text("status")).isEqualTo(status);
    assertThat(history(order).text("order/payments/0/left/amount")).isEqualTo(left);
  }

  @Test
  void askingAboutAPaidOrderFindsARefundMadeOnTheMerchantPage() {
    Placed order = paidOrder();
    admin
        .post(
            "/api/v1/admin/orders/" + order.no() + "/refund",
            Map.of("amount", "1.00", "reason", "asked"))
        .expect(200);
    epay.refundOnTheMerchantPage(order.no(), "2.00");

    check(order).expect(200);

    assertThat(history(order).text("order/payments/0/left/amount")).isEqualTo("6.90");
  }

  @Test
  void aFrozenPaymentIsDeliveredAndFlagged() {
    Placed order = order();
    epay.pay(order.no());
    epay.frozen.add(order.no());

    assertThat(check(order).expect(200).text("message")).containsAnyOf("frozen", "冻结");

    assertDeliveredOnce(order);
    assertThat(admin.get("/api/v1/admin/attention").expect(200).body()).contains(order.no());
  }

  @Test
  void aBannedMerchantLearnsNothingOfAnOrderAndStartsNoOther() {
    Placed order = order();
    epay.pay(order.no());
    epay.banned = true;

    assertThat(check(order).text("detail")).contains("商户已被封禁");
    assertThat(tryToOrder().text("code")).isEqualTo("gateway_silent");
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

  private Reply check(Placed order) {
    return admin.post("/api/v1/admin/orders/" + order.no() + "/check", "{}");
  }
}
