package dev.latchkey.server.sales.payments.upay;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.latchkey.server.platform.http.OutboundHttp;
import dev.latchkey.server.platform.http.Site;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.platform.values.PlainText;
import dev.latchkey.server.platform.values.WebLink;
import dev.latchkey.server.sales.payments.Gateway;
import dev.latchkey.server.sales.payments.GatewayId;
import dev.latchkey.server.sales.payments.NoticeReading;
import dev.latchkey.server.sales.payments.NoticeReading.Flaw;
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
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.net.URI;
import java.net.http.HttpRequest;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The UPAY_PRO protocol. It closes nothing: the operator can still complete an expired trade. */
final class UpayGateway implements Gateway {
  static final GatewayId ID = new GatewayId("upay");
  private static final Pattern TRADE_ID = Pattern.compile("[\\w-]{1,64}");
  private static final Pattern ADDRESS = Pattern.compile("[\\w:-]{16,128}");
  private static final String WAITING = "1";
  private static final String PAID = "2";
  private static final String EXPIRED = "3";

  private final UpaySettings settings;
  private final OutboundHttp http;

  UpayGateway(UpaySettings settings, OutboundHttp http) {
    this.settings = settings;
    this.http = http;
  }

  @Override
  public GatewayId id() {
    return ID;
  }

  @Override
  public List<CurrencyCode> currencies() {
    return List.of(settings.currency());
  }

  @Override
  public List<PaymentMethod> methods() {
    return settings.coins();
  }

  @Override
  public StartResult start(PaymentRequest request) {
    OutboundHttp.Answer answer;
    try {
      answer =
          http.exchange(
              HttpRequest.newBuilder(URI.create(settings.root() + "/api/create_order"))
                  .header("Content-Type", "application/json")
                  .POST(HttpRequest.BodyPublishers.ofString(orderFor(request)))
                  .build());
    } catch (IOException e) {
      return new StartResult.Failed(String.valueOf(e.getMessage()));
    }
    JsonNode reply = UpayJson.parse(answer.body());
    if (answer.isSuccess() && reply.path("status_code").asInt() == 200) {
      return started(reply.path("data"), request);
    }
    String reason =
        reply.path("message").asText(reply.path("error").asText("with no usable reply"));
    return new StartResult.Failed(
        PlainText.line(
            "HTTP " + answer.status() + " " + reason.replace(settings.secret().reveal(), "****"),
            200));
  }

  @Override
  public NoticeReading read(RawNotice notice) {
    JsonNode body = UpayJson.parse(notice.body());
    String reference = body.path("order_id").asText("");
    if (reference.isEmpty()) {
      return new NoticeReading.Rejected(Flaw.MALFORMED, null);
    }
    String tradeId = body.path("trade_id").asText("");
    String status = body.path("status").asText("");
    BigDecimal amount = UpayJson.amount(body.path("amount")).orElse(null);
    BigDecimal coins = UpayJson.amount(body.path("actual_amount")).orElse(null);
    if (amount == null || coins == null || !TRADE_ID.matcher(tradeId).matches()) {
      return new NoticeReading.Rejected(Flaw.MALFORMED, reference);
    }
    String fields =
        String.join(
            "&",
            "actual_amount=" + UpaySigning.number(coins),
            "amount=" + UpaySigning.number(amount),
            "block_transaction_id=" + body.path("block_transaction_id").asText(""),
            "order_id=" + reference,
            "status=" + status,
            "token=" + body.path("token").asText(""),
            "trade_id=" + tradeId);
    if (!UpaySigning.verifies(fields, settings.secret(), body.path("signature").asText(""))) {
      return new NoticeReading.Rejected(Flaw.BAD_SIGNATURE, reference);
    }
    if (!status.equals(PAID)) {
      return new NoticeReading.Genuine(reference, new PaymentState.NotPaid());
    }
    return Money.parse(amount.toPlainString(), settings.currency())
        .<NoticeReading>map(
            price ->
                new NoticeReading.Genuine(
                    reference, new PaymentState.Paid(tradeId, price, tradeId, null)))
        .orElse(new NoticeReading.Rejected(Flaw.MALFORMED, reference));
  }

  @Override
  public String acknowledgement() {
    return "ok";
  }

  @Override
  public PaymentState query(PaymentRef payment) {
    String tradeId = payment.handle();
    if (tradeId == null) {
      // The start failed, so the buyer never saw an address.
      return new PaymentState.NotPaid();
    }
    URI url = URI.create(settings.root() + "/pay/check-status/" + tradeId);
    try {
      return switch (UpayJson.parse(http.fetch(HttpRequest.newBuilder(url).build()))
          .at("/data/status")
          .asText()) {
        case PAID -> new PaymentState.Paid(tradeId, null, tradeId, null);
        case WAITING, EXPIRED -> new PaymentState.NotPaid();
        case "0" -> new PaymentState.Unknown("the gateway does not know trade " + tradeId);
        default -> new PaymentState.Unknown("the reply has no known status");
      };
    } catch (IOException e) {
      return new PaymentState.Unknown(String.valueOf(e.getMessage()));
    }
  }

  @Override
  public boolean canRefund() {
    return false;
  }

  @Override
  public RefundResult refund(RefundRequest request) {
    return new RefundResult.Declined("UPAY_PRO cannot send coins back");
  }

  private String orderFor(PaymentRequest request) {
    BigDecimal amount = new BigDecimal(request.amount().decimal());
    String fields =
        String.join(
            "&",
            "amount=" + UpaySigning.number(amount),
            "notify_url=" + request.links().notice(),
            "order_id=" + request.reference(),
            "redirect_url=" + request.links().back(),
            "type=" + request.method().value());
    return JsonNodeFactory.instance
        .objectNode()
        .put("type", request.method().value())
        .put("order_id", request.reference())
        .put("amount", amount)
        .put("notify_url", request.links().notice().toString())
        .put("redirect_url", request.links().back().toString())
        .put("signature", UpaySigning.sign(fields, settings.secret()))
        .toString();
  }

  private StartResult started(JsonNode trade, PaymentRequest request) {
    // A status answer has no amount, so only this check ties the trade to our price.
    Optional<Money> price =
        UpayJson.amount(trade.path("amount"))
            .flatMap(amount -> Money.parse(amount.toPlainString(), settings.currency()));
    if (!trade.path("order_id").asText("").equals(request.reference())
        || !price.equals(Optional.of(request.amount()))) {
      return new StartResult.Failed("the reply is about another order or amount");
    }
    String tradeId = trade.path("trade_id").asText("");
    String address = trade.path("token").asText("");
    BigDecimal coins = UpayJson.amount(trade.path("actual_amount")).orElse(null);
    long expiry = trade.path("expiration_time").asLong();
    if (coins == null
        || expiry <= 0
        || !TRADE_ID.matcher(tradeId).matches()
        || !ADDRESS.matcher(address).matches()) {
      return new StartResult.Failed(
          "the reply lacks a trade id, an address, an amount or an expiry");
    }
    return new StartResult.Started(
        new PaymentPrompt.Transfer(
            address,
            coins.setScale(Math.max(2, coins.scale()), RoundingMode.UNNECESSARY).toPlainString(),
            request.method().value(),
            checkoutPage(trade.path("payment_url").asText(""), tradeId),
            Instant.ofEpochMilli(Math.min(expiry, request.expiresAt().toEpochMilli()))),
        tradeId);
  }

  /** Until its operator enters the site's address, the gateway links to localhost. */
  private String checkoutPage(String offered, String tradeId) {
    return WebLink.parse(offered)
        .filter(url -> !Site.isLoopback(url))
        .map(URI::toString)
        .orElse(settings.root() + "/pay/checkout-counter/" + tradeId);
  }
}
