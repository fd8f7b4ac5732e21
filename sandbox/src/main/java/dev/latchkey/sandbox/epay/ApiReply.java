package dev.latchkey.sandbox.epay;

import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The bodies of {@code api.php}, with the real gateway's fields in the real gateway's order. */
sealed interface ApiReply {
  record Failure(int code, String msg) implements ApiReply {
    static final Failure UNKNOWN_ORDER = new Failure(-1, "订单号不存在");
    static final Failure BAD_AMOUNT = new Failure(-1, "金额输入错误");
    static final Failure NOT_REFUNDABLE = new Failure(-1, "订单未支付，或退款金额超过可退金额");
    static final Failure WRONG_KEY = new Failure(-3, "商户ID或密钥错误");
    static final Failure NO_ORDER_NUMBER = new Failure(-4, "订单号不能为空");
    static final Failure UNKNOWN_CALL = new Failure(-5, "No Act!");
  }

  /** Its {@code code} of 1 means found, not paid. */
  @JsonNaming(SnakeCaseStrategy.class)
  record Found(
      int code,
      String msg,
      String tradeNo,
      String outTradeNo,
      @Nullable String apiTradeNo,
      @Nullable String billTradeNo,
      String type,
      int pid,
      String addtime,
      @Nullable String endtime,
      String name,
      String money,
      @Nullable String param,
      @Nullable String buyer,
      int status,
      @Nullable String payurl)
      implements ApiReply {
    private static final int UNPAID = 0;
    private static final int PAID = 1;
    private static final int REFUNDED = 2;
    private static final DateTimeFormatter TIME =
        DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT)
            .withZone(OrderRepository.GATEWAY_ZONE);

    static Found of(GatewayOrder order, Merchant merchant) {
      Submission terms = order.submission();
      return new Found(
          1,
          "succ",
          order.tradeNo(),
          terms.outTradeNo(),
          order.isPaid() ? "UP" + order.tradeNo() : null,
          null,
          terms.method().type(),
          Integer.parseInt(merchant.pid()),
          TIME.format(order.createdAt()),
          order.paidAt().map(TIME::format).orElse(null),
          Submission.asStored(terms.name()),
          terms.money().withTwoDecimals(),
          terms.param().map(Submission::asStored).orElse(null),
          null,
          statusOf(order),
          null);
    }

    private static int statusOf(GatewayOrder order) {
      if (!order.isPaid()) {
        return UNPAID;
      }
      return order.refunded().equals(Yuan.ZERO) ? PAID : REFUNDED;
    }
  }

  /** Here success is a {@code code} of 0. */
  @JsonNaming(SnakeCaseStrategy.class)
  record Refunded(
      int code,
      String refundNo,
      String outRefundNo,
      String tradeNo,
      String outTradeNo,
      int uid,
      String money,
      String reducemoney,
      String msg)
      implements ApiReply {
    static Refunded of(GatewayOrder order, Merchant merchant, String refundNo, Yuan amount) {
      String money = amount.withTwoDecimals();
      return new Refunded(
          0,
          refundNo,
          refundNo,
          order.tradeNo(),
          order.submission().outTradeNo(),
          Integer.parseInt(merchant.pid()),
          money,
          money,
          "退款成功！退款金额¥" + money);
    }
  }
}
