package dev.latchkey.sandbox.epay;

import com.github.benmanes.caffeine.cache.Caffeine;
import dev.latchkey.sandbox.epay.ApiReply.Failure;
import dev.latchkey.sandbox.epay.SandboxGateway.Mode;
import dev.latchkey.sandbox.web.Fields;
import dev.latchkey.sandbox.web.Reply;
import dev.latchkey.sandbox.web.Request;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** {@code api.php}: order queries and refunds. Errors come with HTTP 200, as at the real one. */
public final class MerchantApi {
  private static final String MAINTENANCE_PAGE = "<!doctype html><title>维护中</title><h1>网站维护中</h1>";

  private final Merchant merchant;
  private final OrderRepository orders;
  private final Map<String, Integer> queries =
      Caffeine.newBuilder().maximumSize(OrderRepository.CAPACITY).<String, Integer>build().asMap();
  private volatile Mode mode = Mode.NORMALLY;

  public MerchantApi(Merchant merchant, OrderRepository orders) {
    this.merchant = merchant;
    this.orders = orders;
  }

  public Reply answer(Request request) {
    return switch (request.query().get("act")) {
      case "order" -> query(request.query());
      case "refund" ->
          inThisMode(withOrder(request.form(), order -> refund(order, request.form())));
      default -> Reply.json(Failure.UNKNOWN_CALL);
    };
  }

  void answerQueries(Mode mode) {
    this.mode = mode;
  }

  int queries(String outTradeNo) {
    return queries.getOrDefault(OrderRepository.folded(outTradeNo), 0);
  }

  private Reply query(Fields fields) {
    Reply reply = inThisMode(withOrder(fields, order -> ApiReply.Found.of(order, merchant)));
    // Counted last: a test that waits for the count may then change the order or the mode.
    String outTradeNo =
        find(fields)
            .map(order -> order.submission().outTradeNo())
            .orElse(fields.get("out_trade_no"));
    queries.merge(OrderRepository.folded(outTradeNo), 1, Integer::sum);
    return reply;
  }

  private Reply inThisMode(ApiReply outcome) {
    return switch (mode) {
      case NORMALLY -> Reply.json(outcome);
      case NEVER -> {
        java.util.concurrent.locks.LockSupport.parkNanos(Duration.ofSeconds(20).toNanos());
        yield Reply.text(504, "Gateway Timeout");
      }
      case WITH_HTML -> Reply.html(MAINTENANCE_PAGE);
      case WITH_ERROR_500 -> Reply.text(500, "Internal Server Error");
    };
  }

  private ApiReply refund(GatewayOrder order, Fields fields) {
    Yuan amount = Yuan.parse(fields.get("money")).orElse(null);
    if (amount == null) {
      return Failure.BAD_AMOUNT;
    }
    return orders
        .refund(order, amount)
        .<ApiReply>map(refundNo -> ApiReply.Refunded.of(order, merchant, refundNo, amount))
        .orElse(Failure.NOT_REFUNDABLE);
  }

  private ApiReply withOrder(Fields fields, Function<GatewayOrder, ApiReply> action) {
    if (!merchant.isNamedWithKeyIn(fields)) {
      return Failure.WRONG_KEY;
    }
    if (fields.get("trade_no").isEmpty() && fields.get("out_trade_no").isEmpty()) {
      return Failure.NO_ORDER_NUMBER;
    }
    return find(fields).map(action).orElse(Failure.UNKNOWN_ORDER);
  }

  private Optional<GatewayOrder> find(Fields fields) {
    return fields.get("trade_no").isEmpty()
        ? orders.byOutTradeNo(fields.get("out_trade_no"))
        : orders.byTradeNo(fields.get("trade_no"));
  }
}
