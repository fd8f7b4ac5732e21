package dev.latchkey.server.sales.payments.epay;

import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Updates;
import dev.latchkey.sandbox.epay.SandboxGateway;
import dev.latchkey.server.harness.GatewayContract;
import dev.latchkey.server.harness.StandInServer.Mood;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.testing.Reply;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.net.URI;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** 易支付 V1, whose stand-in is the demo's sandbox. */
@QuarkusTest
class EpayContractTest extends GatewayContract {
  @Inject Database database;

  @Override
  protected String gatewayId() {
    return "epay";
  }

  @Override
  protected String currency() {
    return "CNY";
  }

  @Override
  protected Map<String, String> start() {
    return Map.of();
  }

  @Override
  protected void stop() {
    be(Mood.NORMAL);
  }

  @Override
  protected void be(Mood mood) {
    gateway.answerQueries(
        switch (mood) {
          case NORMAL -> SandboxGateway.Mode.NORMALLY;
          case SILENT -> SandboxGateway.Mode.NEVER;
          case GARBLED -> SandboxGateway.Mode.WITH_HTML;
        });
  }

  @Override
  protected Set<Flaw> flaws() {
    return EnumSet.complementOf(EnumSet.of(Flaw.CURRENCY));
  }

  @Override
  protected void open(Reply placed) {
    gateway.submit(URI.create(placed.text("payUrl")));
  }

  @Override
  protected Placed anotherGatewaysOrder() {
    return order();
  }

  /** The sandbox has it already, so it is the order that moves. */
  @Override
  protected void invent(String reference) {
    database
        .collection("orders", Order.class)
        .updateOne(Filters.eq("_id", reference), Updates.set("attempts.0.gateway", "dormant"));
  }

  @Override
  protected void takeMoney(String reference) {
    gateway.pay(reference);
  }

  @Override
  protected Reply sendNotice(String reference, Flaw flaw) {
    if (flaw == null) {
      return http.get(gateway.noticeUrl(reference));
    }
    return http.get(
        switch (flaw) {
          case AMOUNT -> gateway.noticeUrl(reference, Map.of("money", "0.01"));
          case MERCHANT -> gateway.noticeUrl(reference, Map.of("pid", "42"));
          case UNPAID -> gateway.noticeUrl(reference, Map.of("trade_status", "WAIT_BUYER_PAY"));
          default -> URI.create(gateway.noticeUrl(reference) + "&unsigned=1");
        });
  }

  @Override
  protected boolean accepts(Reply reply) {
    return reply.body().toLowerCase(Locale.ROOT).contains("success");
  }

  @Override
  protected BigDecimal refunded(String reference) {
    return gateway.refunded(reference);
  }

  @Override
  protected boolean tellsOfRefunds() {
    return false;
  }
}
