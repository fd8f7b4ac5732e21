package dev.latchkey.server.sales.payments.epay;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.latchkey.server.platform.http.OutboundHttp;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.payments.Browser;
import dev.latchkey.server.sales.payments.Gateway;
import dev.latchkey.server.sales.payments.GatewayId;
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
import java.io.IOException;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jboss.logging.Logger;

/** The 易支付 V2 protocol. */
final class Epay2Gateway implements Gateway {
  static final GatewayId ID = new GatewayId("epay2");
  private static final Logger LOG = Logger.getLogger(Epay2Gateway.class);

  private final Epay2Settings settings;
  private final Epay2Api api;

  Epay2Gateway(Epay2Settings settings, OutboundHttp http, ObjectMapper json, Clock clock) {
    this.settings = settings;
    this.api = new Epay2Api(settings, http, json, clock);
  }

  @Override
  public GatewayId id() {
    return ID;
  }

  @Override
  public List<CurrencyCode> currencies() {
    return List.of(CurrencyCode.CNY);
  }

  @Override
  public List<PaymentMethod> methods() {
    return settings.methods();
  }

  @Override
  public StartResult start(PaymentRequest request) {
    EpayFields order = EpayFields.ofPayment(settings.pid(), request);
    try {
      return new StartResult.Started(
          create(order, request).orElseGet(() -> api.submitForm(order)), null);
    } catch (IOException e) {
      return new StartResult.Failed(causeOf(e));
    }
  }

  /** Empty when the buyer has to go through the gateway's own page, as for its risk checks. */
  private Optional<PaymentPrompt> create(EpayFields order, PaymentRequest request)
      throws IOException {
    boolean desktop = request.payer().browser() == Browser.DESKTOP;
    EpayFields reply;
    try {
      reply =
          api.call(
              "create",
              order
                  .with("method", desktop && settings.qr() ? "web" : "jump")
                  .with("device", desktop ? "pc" : "mobile")
                  .with("clientip", request.payer().ip()));
    } catch (Epay2Api.Refused e) {
      if (!e.isAboutTheOrder()) {
        throw e;
      }
      LOG.warnf("api/pay/create refused: %s", causeOf(e));
      return Optional.empty();
    }
    return switch (reply.get("pay_type")) {
      case "qrcode" -> EpayPrompts.scan(reply.get("pay_info"), reply.get("money"), request);
      case "jump" -> EpayPrompts.redirect(reply.get("pay_info"), request);
      default -> Optional.empty();
    };
  }

  @Override
  public boolean suggestsPaid(Map<String, String> returnQuery) {
    return "TRADE_SUCCESS".equals(returnQuery.get("trade_status"));
  }

  @Override
  public NoticeReading read(RawNotice notice) {
    return EpayNotices.read(notice, settings.pid(), api::isFromThePlatform);
  }

  @Override
  public String acknowledgement() {
    return "success";
  }

  @Override
  public PaymentState query(PaymentRef payment) {
    EpayFields reply;
    try {
      reply = api.call("query", naming(payment));
    } catch (IOException e) {
      return e instanceof Epay2Api.Refused && EpayRefusals.isNoSuchOrder(causeOf(e))
          ? new PaymentState.NotPaid()
          : new PaymentState.Unknown(causeOf(e));
    }
    if (!reply.get("pid").equals(settings.pid())
        || !reply.get("out_trade_no").equals(payment.reference())) {
      return new PaymentState.Unknown("the reply is about another order or merchant");
    }
    return EpayNotices.stateOf(reply);
  }

  /**
   * Never true: the gateway withdraws the code at its payment channel, but keeps its own order
   * open, so the checks must go on.
   */
  @Override
  public boolean close(PaymentRef payment) {
    try {
      api.call("close", naming(payment));
    } catch (IOException e) {
      LOG.debugf("Payment %s was not withdrawn: %s", payment.reference(), causeOf(e));
    }
    return false;
  }

  @Override
  public RefundResult refund(RefundRequest request) {
    try {
      EpayFields fields =
          naming(request)
              .with("trade_no", request.tradeNo())
              .with("money", request.amount().decimal());
      return madeIfOurs(api.call("refund", fields), request);
    } catch (Epay2Api.Refused e) {
      return e.isFromTheChannel()
          ? new RefundResult.Unknown(causeOf(e))
          : EpayRefusals.ofRefund(causeOf(e));
    } catch (IOException e) {
      return new RefundResult.Unknown(causeOf(e));
    }
  }

  @Override
  public RefundResult queryRefund(RefundRequest request) {
    try {
      EpayFields reply = api.call("refundquery", naming(request));
      return reply.get("status").equals("1")
          ? madeIfOurs(reply, request)
          : new RefundResult.Unknown("the gateway has not finished the refund");
    } catch (IOException e) {
      // Even "no such refund": the gateway records one only when its channel has answered.
      return new RefundResult.Unknown(causeOf(e));
    }
  }

  private static RefundResult madeIfOurs(EpayFields reply, RefundRequest request) {
    return reply.get("out_refund_no").equals(request.id())
            && reply.get("trade_no").equals(request.tradeNo())
            && Money.parse(reply.get("money"), CurrencyCode.CNY)
                .equals(Optional.of(request.amount()))
        ? new RefundResult.Made()
        : new RefundResult.Unknown("the reply is about another refund or amount");
  }

  private static EpayFields naming(PaymentRef payment) {
    return EpayFields.of(Map.of("out_trade_no", payment.reference()));
  }

  private static EpayFields naming(RefundRequest refund) {
    return EpayFields.of(Map.of("out_refund_no", refund.id()));
  }

  private static String causeOf(IOException e) {
    return String.valueOf(e.getMessage());
  }
}
