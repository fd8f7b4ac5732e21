package dev.latchkey.sandbox.epay;

import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import dev.latchkey.sandbox.web.Fields;
import dev.latchkey.sandbox.web.PhpJson;
import dev.latchkey.sandbox.web.Reply;
import dev.latchkey.sandbox.web.Request;
import java.net.URI;
import java.util.List;

/** {@code mapi.php}: takes an order from the merchant's server, and gives a QR code's text. */
public final class QrApi {
  @JsonNaming(SnakeCaseStrategy.class)
  record Created(int code, String tradeNo, String qrcode) {}

  private final Merchant merchant;
  private final OrderRepository orders;
  private final URI site;

  public QrApi(Merchant merchant, OrderRepository orders, URI site) {
    this.merchant = merchant;
    this.orders = orders;
    this.site = site;
  }

  /** The real gateway labels this JSON as HTML. */
  public Reply create(Request request) {
    try {
      String tradeNo = orders.submit(check(request.form())).tradeNo();
      return Reply.html(
          PhpJson.write(new Created(1, tradeNo, site + "cashier?trade_no=" + tradeNo)));
    } catch (Refusal refusal) {
      int code = refusal.reason() == Refusal.Reason.BAD_SIGNATURE ? -3 : -1;
      return Reply.html(
          PhpJson.write(new ApiReply.Failure(code, refusal.reason() + " " + refusal.field())));
    }
  }

  private Submission check(Fields fields) throws Refusal {
    for (String name : List.of("type", "clientip")) {
      if (fields.get(name).isBlank()) {
        throw new Refusal(Refusal.Reason.MISSING_FIELD, name);
      }
    }
    return Submission.check(fields, merchant);
  }
}
