package dev.latchkey.server.sales.payments.wechat;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.latchkey.server.platform.http.OutboundHttp;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.PlainText;
import dev.latchkey.server.sales.payments.Browser;
import dev.latchkey.server.sales.payments.Gateway;
import dev.latchkey.server.sales.payments.GatewayEvent;
import dev.latchkey.server.sales.payments.GatewayId;
import dev.latchkey.server.sales.payments.NoticeReading;
import dev.latchkey.server.sales.payments.PaymentMethod;
import dev.latchkey.server.sales.payments.PaymentRef;
import dev.latchkey.server.sales.payments.PaymentRequest;
import dev.latchkey.server.sales.payments.PaymentState;
import dev.latchkey.server.sales.payments.RawNotice;
import dev.latchkey.server.sales.payments.RefundRequest;
import dev.latchkey.server.sales.payments.RefundResult;
import dev.latchkey.server.sales.payments.StartResult;
import java.io.IOException;
import java.net.URLEncoder;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jboss.logging.Logger;

/** WeChat Pay, with one merchant account. */
final class WechatGateway implements Gateway {
  static final GatewayId ID = new GatewayId("wechat");
  private static final Logger LOG = Logger.getLogger(WechatGateway.class);
  private static final String TRADES = "/v3/pay/transactions/out-trade-no/";
  private static final String REFUNDS = "/v3/refund/domestic/refunds";

  private final WechatSettings settings;
  private final WechatApi api;
  private final WechatCheckout starts;
  private final WechatReports reports;

  WechatGateway(WechatSettings settings, OutboundHttp http, ObjectMapper json, Clock clock) {
    WechatSignatures signatures = new WechatSignatures(settings, clock);
    this.settings = settings;
    this.api = new WechatApi(settings, signatures, http, json);
    this.starts = new WechatCheckout(settings, api, signatures, clock);
    this.reports = new WechatReports(settings, signatures, json);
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
    return settings.methods().stream().map(WechatMethod::method).toList();
  }

  /** The one made for that browser, or else a code that another device can scan. */
  @Override
  public List<PaymentMethod> methodsFor(Browser browser) {
    return Stream.concat(
            settings.methods().stream()
                .filter(method -> method.browser == browser)
                .filter(method -> method != WechatMethod.JSAPI || settings.signIn() != null),
            settings.methods().stream().filter(method -> method == WechatMethod.NATIVE))
        .limit(1)
        .map(WechatMethod::method)
        .toList();
  }

  @Override
  public StartResult start(PaymentRequest request) {
    return starts.start(request);
  }

  /** Its mobile page sends every buyer back in the same way, paid or not. */
  @Override
  public boolean suggestsPaid(Map<String, String> returnQuery) {
    return false;
  }

  @Override
  public NoticeReading read(RawNotice notice) {
    return reports.read(notice);
  }

  /** WeChat looks only at the status. */
  @Override
  public String acknowledgement() {
    return "success";
  }

  @Override
  public PaymentState query(PaymentRef payment) {
    if (WechatCheckout.SIGN_IN_ONLY.equals(payment.handle())) {
      return new PaymentState.NotPaid();
    }
    try {
      JsonNode trade = api.get(pathOf(payment) + "?mchid=" + settings.merchantId());
      return reports.transaction(trade) instanceof NoticeReading.Genuine report
              && report.reference().equals(payment.reference())
          ? report.state()
          : new PaymentState.Unknown("the reply is incomplete, or about another order or merchant");
    } catch (IOException e) {
      return isRefusal(e, "ORDER_NOT_EXIST")
          ? new PaymentState.NotPaid()
          : new PaymentState.Unknown(String.valueOf(e.getMessage()));
    }
  }

  /** "No such order" is not enough: the call that makes it may still be on its way. */
  @Override
  public boolean close(PaymentRef payment) {
    if (WechatCheckout.SIGN_IN_ONLY.equals(payment.handle())) {
      return true;
    }
    try {
      return api.post(
              pathOf(payment) + "/close",
              JsonNodeFactory.instance.objectNode().put("mchid", settings.merchantId()))
          .isEmpty();
    } catch (IOException e) {
      return false;
    }
  }

  @Override
  public RefundResult refund(RefundRequest request) {
    ObjectNode refund =
        JsonNodeFactory.instance
            .objectNode()
            .put("out_trade_no", request.payment().reference())
            .put("out_refund_no", request.id())
            .put("notify_url", request.noticeUrl().toString());
    refund
        .putObject("amount")
        .put("refund", request.amount().minorUnits())
        .put("total", request.paid().minorUnits())
        .put("currency", request.paid().currency().value());
    try {
      return resultIn(api.post(REFUNDS, refund), request);
    } catch (IOException e) {
      String cause = String.valueOf(e.getMessage());
      return e instanceof WechatApi.Refused refused && refused.definite
          ? new RefundResult.Declined(cause)
          : new RefundResult.Unknown(cause);
    }
  }

  @Override
  public RefundResult queryRefund(RefundRequest request) {
    try {
      return resultIn(api.get(REFUNDS + "/" + request.id()), request);
    } catch (IOException e) {
      return isRefusal(e, "RESOURCE_NOT_EXISTS")
          ? new RefundResult.Declined("WeChat Pay never got this refund")
          : new RefundResult.Unknown(String.valueOf(e.getMessage()));
    }
  }

  @Override
  public Optional<GatewayEvent.RefundFailed> queryRefundFailure(RefundRequest request) {
    try {
      JsonNode refund = api.get(REFUNDS + "/" + request.id());
      return WechatReports.failure(
              refund.path("status").asText(""), request.tradeNo(), request.id(), request.amount())
          .filter(failed -> refund.path("out_refund_no").asText("").equals(request.id()));
    } catch (IOException e) {
      LOG.warnf("WeChat Pay did not say how refund %s ended: %s", request.id(), e.getMessage());
      return Optional.empty();
    }
  }

  private static RefundResult resultIn(JsonNode refund, RefundRequest request) {
    if (!refund.path("out_refund_no").asText("").equals(request.id())) {
      return new RefundResult.Unknown("the reply is about another refund");
    }
    String status = refund.path("status").asText("");
    return switch (status) {
      case "SUCCESS", "PROCESSING" -> new RefundResult.Made();
      case "CLOSED" -> new RefundResult.Declined("WeChat Pay closed this refund");
      // An ABNORMAL one can still be paid out from the merchant platform.
      default ->
          new RefundResult.Unknown(
              "the refund is "
                  + PlainText.line(status, 32)
                  + "; see to it on the merchant platform");
    };
  }

  private static boolean isRefusal(IOException e, String code) {
    return e instanceof WechatApi.Refused refused && refused.definite && refused.code.equals(code);
  }

  private static String pathOf(PaymentRef payment) {
    return TRADES + URLEncoder.encode(payment.reference(), UTF_8);
  }
}
