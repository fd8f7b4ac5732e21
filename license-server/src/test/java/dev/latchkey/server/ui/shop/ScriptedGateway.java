package dev.latchkey.server.ui.shop;

import dev.latchkey.server.harness.TestWorld;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.sales.payments.Browser;
import dev.latchkey.server.sales.payments.Gateway;
import dev.latchkey.server.sales.payments.GatewayId;
import dev.latchkey.server.sales.payments.GatewayProvider;
import dev.latchkey.server.sales.payments.NoticeReading;
import dev.latchkey.server.sales.payments.PaymentMethod;
import dev.latchkey.server.sales.payments.PaymentPrompt;
import dev.latchkey.server.sales.payments.PaymentRef;
import dev.latchkey.server.sales.payments.PaymentRequest;
import dev.latchkey.server.sales.payments.PaymentState;
import dev.latchkey.server.sales.payments.RawNotice;
import dev.latchkey.server.sales.payments.RefundRequest;
import dev.latchkey.server.sales.payments.RefundResult;
import dev.latchkey.server.sales.payments.StartResult;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A gateway in dollars with a method for each kind of prompt. It has none until it is opened. */
@Singleton
class ScriptedGateway {
  static final Duration PROMPT_LIFETIME = Duration.ofMinutes(2);
  private static final GatewayId ID = new GatewayId("scripted");

  volatile boolean open;

  @Produces
  @Singleton
  GatewayProvider scripted(TestWorld world) {
    return new GatewayProvider(ID, settings -> Optional.of(new Script(world.clock)));
  }

  private final class Script implements Gateway {
    private final Clock clock;

    Script(Clock clock) {
      this.clock = clock;
    }

    @Override
    public GatewayId id() {
      return ID;
    }

    @Override
    public List<CurrencyCode> currencies() {
      return open ? List.of(CurrencyCode.parse("USD").orElseThrow()) : List.of();
    }

    @Override
    public List<PaymentMethod> methods() {
      return methodsFor(Browser.WECHAT);
    }

    @Override
    public List<PaymentMethod> methodsFor(Browser browser) {
      return Stream.of("alipay", "coin", "broken", "bridge")
          .filter(name -> open && (browser == Browser.WECHAT || !name.equals("bridge")))
          .map(PaymentMethod::new)
          .toList();
    }

    @Override
    public StartResult start(PaymentRequest request) {
      Instant end = clock.instant().plus(PROMPT_LIFETIME);
      String reference = request.reference();
      return switch (request.method().value()) {
        case "alipay" ->
            new StartResult.Started(
                new PaymentPrompt.Scan("https://qr.example.com/" + reference, end), null);
        case "coin" ->
            new StartResult.Started(
                new PaymentPrompt.Transfer(
                    "T" + reference, "1.41", "USDT-TRC20", "https://pay.example.com/", end),
                null);
        case "bridge" ->
            new StartResult.Started(
                new PaymentPrompt.Bridge("wx1", "17", "n", "prepay_id=1", "c2ln", end), null);
        default -> new StartResult.Failed("no <wallet>");
      };
    }

    @Override
    public NoticeReading read(RawNotice notice) {
      return new NoticeReading.Rejected(NoticeReading.Flaw.MALFORMED, null);
    }

    @Override
    public String acknowledgement() {
      return "ok";
    }

    @Override
    public PaymentState query(PaymentRef payment) {
      return new PaymentState.NotPaid();
    }

    @Override
    public boolean close(PaymentRef payment) {
      return true;
    }

    @Override
    public RefundResult refund(RefundRequest request) {
      return new RefundResult.Declined("nothing is ever paid here");
    }
  }
}
