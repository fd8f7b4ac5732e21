package dev.latchkey.sandbox.epay;

import dev.latchkey.sandbox.web.Fields;
import java.time.Instant;
import java.util.Optional;

/** An order as the gateway sees it. */
record GatewayOrder(
    String tradeNo,
    Submission submission,
    Instant createdAt,
    Optional<Instant> paidAt,
    Yuan refunded) {

  boolean isPaid() {
    return paidAt.isPresent();
  }

  GatewayOrder paid(Instant now) {
    return new GatewayOrder(tradeNo, submission, createdAt, Optional.of(now), refunded);
  }

  GatewayOrder withRefund(Yuan amount) {
    return new GatewayOrder(tradeNo, submission, createdAt, paidAt, refunded.plus(amount));
  }

  /** A fresh install hides the name, and drops the amount's trailing zeros. */
  Fields noticeFields(String pid) {
    Fields fields =
        Fields.NONE
            .with("pid", pid)
            .with("trade_no", tradeNo)
            .with("out_trade_no", submission.outTradeNo())
            .with("type", submission.method().type())
            .with("name", "product")
            .with("money", submission.money().withoutTrailingZeros())
            .with("trade_status", "TRADE_SUCCESS");
    return submission
        .param()
        .map(param -> fields.with("param", Submission.asStored(param)))
        .orElse(fields);
  }
}
