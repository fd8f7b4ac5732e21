package dev.latchkey.sandbox.epay;

import dev.latchkey.sandbox.web.Fields;
import dev.latchkey.sandbox.web.LocalHttp;
import dev.latchkey.sandbox.web.Loopback;
import dev.latchkey.sandbox.web.Reply;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Map;

/** The merchant account at the sandbox's 易支付 V1 gateway, and the controls that tests need. */
public final class SandboxGateway {
  /** How the gateway answers queries and refunds. A refund is carried out in any mode. */
  public enum Mode {
    NORMALLY,
    WITH_HTML,
    WITH_ERROR_500,
    NEVER
  }

  private final URI url;
  private final Merchant merchant;
  private final OrderRepository orders;
  private final MerchantApi api;
  private final LocalHttp http;

  public SandboxGateway(
      URI url, Merchant merchant, OrderRepository orders, MerchantApi api, LocalHttp http) {
    this.url = url;
    this.merchant = merchant;
    this.orders = orders;
    this.api = api;
    this.http = http;
  }

  /** The site's root, ending in a slash. */
  public URI url() {
    return url;
  }

  public String pid() {
    return merchant.pid();
  }

  public String key() {
    return merchant.key();
  }

  /**
   * Opens a payment link as the buyer's browser would.
   *
   * @throws IllegalStateException with the reason, if the gateway refuses the order
   */
  public void submit(URI payUrl) {
    if (!Loopback.includes(payUrl) || payUrl.getPort() != url.getPort()) {
      throw new IllegalArgumentException("The link does not lead to this sandbox: " + payUrl);
    }
    HttpResponse<String> reply;
    try {
      reply = http.send(HttpRequest.newBuilder(payUrl));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (reply.statusCode() != Reply.SEE_OTHER) {
      String reason =
          reply
              .headers()
              .firstValue(CashierPages.REFUSAL_HEADER)
              .orElse("HTTP " + reply.statusCode());
      throw new IllegalStateException("The gateway refused the order: " + reason);
    }
  }

  /** Marks a submitted order as paid, and sends no notice. */
  public void pay(String outTradeNo) {
    orders.pay(order(outTradeNo));
  }

  /** The signed notice for a submitted order, whether or not it has been paid. */
  public URI noticeUrl(String outTradeNo) {
    return noticeUrl(outTradeNo, Map.of());
  }

  /** The same notice with some fields changed or added before it is signed. */
  public URI noticeUrl(String outTradeNo, Map<String, String> changes) {
    GatewayOrder order = order(outTradeNo);
    Fields fields = order.noticeFields(merchant.pid()).with(changes);
    return merchant.signed(fields).appendedTo(order.submission().notifyUrl());
  }

  /** How often the merchant has asked about an order, submitted or not, in any mode. */
  public int queries(String outTradeNo) {
    return api.queries(outTradeNo);
  }

  public BigDecimal refunded(String outTradeNo) {
    return new BigDecimal(order(outTradeNo).refunded().withTwoDecimals());
  }

  public void answerQueries(Mode mode) {
    api.answerQueries(mode);
  }

  private GatewayOrder order(String outTradeNo) {
    return orders
        .byOutTradeNo(outTradeNo)
        .orElseThrow(() -> new IllegalArgumentException("No order was submitted as " + outTradeNo));
  }
}
