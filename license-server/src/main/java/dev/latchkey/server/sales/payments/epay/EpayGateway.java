package dev.latchkey.server.sales.payments.epay;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.latchkey.server.platform.http.OutboundHttp;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.PlainText;
import dev.latchkey.server.platform.values.Secret;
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
import java.net.URI;
import java.net.http.HttpRequest;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jboss.logging.Logger;

/** The 易支付 V1 protocol. */
final class EpayGateway implements Gateway {
  static final GatewayId ID = new GatewayId("epay");
  private static final Logger LOG = Logger.getLogger(EpayGateway.class);

  private final EpaySettings settings;
  private final OutboundHttp http;
  private final ObjectMapper json;

  EpayGateway(EpaySettings settings, OutboundHttp http, ObjectMapper json) {
    this.settings = settings;
    this.http = http;
    this.json = json;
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
    Optional<PaymentPrompt> direct =
        settings.qr() && request.payer().browser() == Browser.DESKTOP
            ? askForCode(order, request)
            : Optional.empty();
    String link = settings.root() + "/submit.php?" + signed(order).encode();
    return new StartResult.Started(
        direct.orElse(new PaymentPrompt.Redirect(link, request.expiresAt())), null);
  }

  /** When this gives nothing, the same order can still be paid through {@code submit.php}. */
  private Optional<PaymentPrompt> askForCode(EpayFields order, PaymentRequest request) {
    EpayFields fields = signed(order.with("clientip", request.payer().ip()).with("device", "pc"));
    JsonNode reply;
    try {
      reply = call(fields.postTo(settings.root() + "/mapi.php"));
    } catch (IOException e) {
      LOG.warnf("mapi.php gave no QR code: %s", e.getMessage());
      return Optional.empty();
    }
    if (!reply.path("code").asText().equals("1")) {
      LOG.warnf("mapi.php refused: %s", reasonIn(reply));
      return Optional.empty();
    }
    return EpayPrompts.scan(
            reply.path("qrcode").asText(""), reply.path("money").asText(""), request)
        .or(() -> EpayPrompts.redirect(reply.path("payurl").asText(""), request));
  }

  @Override
  public boolean suggestsPaid(Map<String, String> returnQuery) {
    return "TRADE_SUCCESS".equals(returnQuery.get("trade_status"));
  }

  @Override
  public NoticeReading read(RawNotice notice) {
    return EpayNotices.read(
        notice,
        settings.pid(),
        fields ->
            new Secret(signatureOf(fields)).matches(fields.get("sign").toLowerCase(Locale.ROOT)));
  }

  @Override
  public PaymentState query(PaymentRef payment) {
    String reference = payment.reference();
    try {
      return stateIn(
          call(
              HttpRequest.newBuilder(
                  URI.create(
                      settings.root()
                          + "/api.php?act=order&"
                          + withKey(Map.of("out_trade_no", reference)).encode()))),
          reference);
    } catch (IOException e) {
      return new PaymentState.Unknown(String.valueOf(e.getMessage()));
    }
  }

  @Override
  public RefundResult refund(RefundRequest request) {
    JsonNode reply;
    try {
      reply =
          call(
              withKey(Map.of("trade_no", request.tradeNo(), "money", request.amount().decimal()))
                  .postTo(settings.root() + "/api.php?act=refund"));
    } catch (IOException e) {
      return new RefundResult.Unknown(String.valueOf(e.getMessage()));
    }
    String code = reply.path("code").asText();
    if (code.equals(Integer.toString(settings.refundCode()))) {
      return new RefundResult.Made();
    }
    return code.startsWith("-") || code.equals("error")
        ? EpayRefusals.ofRefund(reasonIn(reply))
        : new RefundResult.Unknown(
            "code " + PlainText.line(code, 10) + " is not YIPAY_REFUND_CODE");
  }

  @Override
  public String acknowledgement() {
    return "success";
  }

  // Builds differ in whether numbers come as numbers or as text, so all is read as text.
  private PaymentState stateIn(JsonNode reply, String reference) {
    String code = reply.path("code").asText();
    if (code.equals("-1") || code.equals("error")) {
      // Forks word "no such order" in many ways, and some use its code for a refused merchant too.
      return EpayRefusals.isAboutTheAccount(reasonIn(reply))
          ? new PaymentState.Unknown(reasonIn(reply))
          : new PaymentState.NotPaid();
    }
    if (!code.equals("1")) {
      return new PaymentState.Unknown(
          "code " + PlainText.line(code, 10) + " (-3 means a wrong YIPAY_KEY)");
    }
    Map<String, String> order = new HashMap<>();
    reply.forEachEntry((name, value) -> order.put(name, value.asText("")));
    PaymentState state = EpayNotices.stateOf(EpayFields.of(order));
    boolean ours = !reply.hasNonNull("pid") || reply.path("pid").asText().equals(settings.pid());
    return state instanceof PaymentState.Paid
            && !(ours && reply.path("out_trade_no").asText().equals(reference))
        ? new PaymentState.Unknown("the reply is about another order or merchant")
        : state;
  }

  private String reasonIn(JsonNode reply) {
    String reason = reply.path("msg").asText(reply.path("code").asText());
    return PlainText.line(reason.replace(settings.key().reveal(), "****"), 200);
  }

  private EpayFields withKey(Map<String, String> fields) {
    return EpayFields.of(fields).with("pid", settings.pid()).with("key", settings.key().reveal());
  }

  private JsonNode call(HttpRequest.Builder request) throws IOException {
    byte[] reply = http.fetch(request.build());
    try {
      return json.readTree(reply);
    } catch (IOException e) {
      // Not the parser's message: an error page may repeat the URL, and the key in it.
      throw new IOException("the reply is not JSON");
    }
  }

  private String signatureOf(EpayFields fields) {
    return fields.signature(settings.key(), settings.keyAsField());
  }

  private EpayFields signed(EpayFields fields) {
    return fields.with("sign", signatureOf(fields)).with("sign_type", "MD5");
  }
}
