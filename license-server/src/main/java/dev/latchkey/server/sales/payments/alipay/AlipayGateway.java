package dev.latchkey.server.sales.payments.alipay;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.latchkey.server.platform.http.OutboundHttp;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.PlainText;
import dev.latchkey.server.sales.payments.Browser;
import dev.latchkey.server.sales.payments.ChargeLimits;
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
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** Alipay, with one app. */
final class AlipayGateway implements Gateway {
  static final GatewayId ID = new GatewayId("alipay");
  private static final Duration CODE_LIFETIME = Duration.ofHours(2);
  private static final int MAX_TITLE_LENGTH = 80;

  private final AlipaySettings settings;
  private final AlipayApi api;
  private final Clock clock;

  AlipayGateway(AlipaySettings settings, OutboundHttp http, ObjectMapper json, Clock clock) {
    this.settings = settings;
    this.api = new AlipayApi(settings, http, json, clock);
    this.clock = clock;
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
  public ChargeLimits limitsIn(CurrencyCode currency) {
    return new ChargeLimits(1, 100_000_000_00L);
  }

  @Override
  public List<PaymentMethod> methods() {
    return settings.methods().stream().map(AlipayMethod::method).toList();
  }

  /** A phone gets a code only for want of the mobile page. WeChat blocks Alipay's links. */
  @Override
  public List<PaymentMethod> methodsFor(Browser browser) {
    Stream<AlipayMethod> fitting =
        switch (browser) {
          case DESKTOP -> settings.methods().stream().filter(method -> method != AlipayMethod.WAP);
          case PHONE ->
              Stream.of(AlipayMethod.WAP, AlipayMethod.QR)
                  .filter(settings.methods()::contains)
                  .limit(1);
          case WECHAT -> Stream.empty();
        };
    return fitting.map(AlipayMethod::method).toList();
  }

  @Override
  public StartResult start(PaymentRequest request) {
    String title =
        PlainText.line(
            request.title().replaceAll("[/=&]|[^\\u0000-\\uFFFF]", " "), MAX_TITLE_LENGTH);
    ObjectNode trade =
        about(request.reference())
            .put("total_amount", request.amount().decimal())
            .put("subject", title.isEmpty() ? "product" : title)
            .put("time_expire", AlipayApi.TIME.format(request.expiresAt()));
    return switch (AlipayMethod.named(request.method().value())) {
      case QR -> code(trade.put("product_code", settings.qrProduct()), request);
      case PAGE ->
          link(
              "alipay.trade.page.pay",
              trade.put("product_code", "FAST_INSTANT_TRADE_PAY"),
              request);
      case WAP ->
          link(
              "alipay.trade.wap.pay",
              trade
                  .put("product_code", "QUICK_WAP_WAY")
                  .put("quit_url", request.links().cancel().toString()),
              request);
    };
  }

  @Override
  public NoticeReading read(RawNotice notice) {
    return AlipayNotice.read(notice, settings);
  }

  @Override
  public String acknowledgement() {
    return "success";
  }

  @Override
  public PaymentState query(PaymentRef payment) {
    try {
      AlipayReply reply = trade(payment);
      if (!reply.isAccepted()) {
        return reply.text("sub_code").equals("ACQ.TRADE_NOT_EXIST")
            ? new PaymentState.NotPaid()
            : new PaymentState.Unknown(reply.error());
      }
      return AlipayNotice.state(
              reply.text("trade_status"), reply.text("trade_no"), reply.text("total_amount"))
          .filter(state -> reply.isAbout(payment))
          .orElse(new PaymentState.Unknown("the reply is incomplete, or about another order"));
    } catch (IOException e) {
      return new PaymentState.Unknown(String.valueOf(e.getMessage()));
    }
  }

  /** A trade that does not exist yet can still be paid: it begins when the buyer scans. */
  @Override
  public boolean close(PaymentRef payment) {
    try {
      AlipayReply reply = api.call("alipay.trade.close", about(payment.reference()), null);
      if (!reply.text("sub_code").equals("ACQ.TRADE_STATUS_ERROR")) {
        return reply.isAbout(payment);
      }
      // Either closed already, or paid.
      AlipayReply trade = trade(payment);
      return trade.isAbout(payment) && trade.text("trade_status").equals("TRADE_CLOSED");
    } catch (IOException e) {
      return false;
    }
  }

  @Override
  public RefundResult refund(RefundRequest request) {
    try {
      AlipayReply reply =
          api.call(
              "alipay.trade.refund",
              about(request).put("refund_amount", request.amount().decimal()),
              null);
      if (reply.isAbout(request.payment()) && reply.text("fund_change").equals("Y")) {
        return new RefundResult.Made();
      }
      return reply.isRefused()
          ? new RefundResult.Declined(reply.error())
          : new RefundResult.Unknown("Alipay did not say that money moved: " + reply.error());
    } catch (IOException e) {
      return new RefundResult.Unknown(String.valueOf(e.getMessage()));
    }
  }

  @Override
  public RefundResult queryRefund(RefundRequest request) {
    try {
      AlipayReply reply = api.call("alipay.trade.fastpay.refund.query", about(request), null);
      if (!reply.isAccepted()) {
        return new RefundResult.Unknown(reply.error());
      }
      if (reply.text("refund_status").isEmpty()) {
        return new RefundResult.Declined("Alipay has made no such refund");
      }
      return reply.text("refund_status").equals("REFUND_SUCCESS")
              && reply.text("out_request_no").equals(request.id())
          ? new RefundResult.Made()
          : new RefundResult.Unknown("the reply does not confirm this refund");
    } catch (IOException e) {
      return new RefundResult.Unknown(String.valueOf(e.getMessage()));
    }
  }

  private StartResult code(ObjectNode trade, PaymentRequest request) {
    Instant until =
        Collections.min(List.of(clock.instant().plus(CODE_LIFETIME), request.expiresAt()));
    try {
      AlipayReply reply = api.call("alipay.trade.precreate", trade, request.links().notice());
      String code = reply.text("qr_code");
      return reply.isAbout(new PaymentRef(request.reference(), null))
              && code.matches("\\p{Graph}{1,1024}")
          ? new StartResult.Started(new PaymentPrompt.Scan(code, until), null)
          : new StartResult.Failed("no QR code: " + reply.error());
    } catch (IOException e) {
      return new StartResult.Failed(String.valueOf(e.getMessage()));
    }
  }

  private StartResult link(String method, ObjectNode trade, PaymentRequest request) {
    return new StartResult.Started(
        new PaymentPrompt.Redirect(api.link(method, trade, request.links()), request.expiresAt()),
        null);
  }

  private AlipayReply trade(PaymentRef payment) throws IOException {
    return api.call("alipay.trade.query", about(payment.reference()), null);
  }

  private static ObjectNode about(RefundRequest refund) {
    return about(refund.payment().reference()).put("out_request_no", refund.id());
  }

  private static ObjectNode about(String reference) {
    return JsonNodeFactory.instance.objectNode().put("out_trade_no", reference);
  }
}
