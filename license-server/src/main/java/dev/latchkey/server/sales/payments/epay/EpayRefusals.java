package dev.latchkey.server.sales.payments.epay;

import dev.latchkey.server.sales.payments.RefundResult;

/** What a refused refund means, in either version of the protocol. */
final class EpayRefusals {
  private static final String CHANNEL_CODE = "-2";
  private static final String CHANNEL_FAILED = "退款失败";

  private EpayRefusals() {}

  /**
   * The gateway reports any failure of its own call to Alipay or WeChat alike, even a timeout after
   * the money went. Its other refusals come before that call.
   */
  static RefundResult ofRefund(String code, String reason) {
    return code.equals(CHANNEL_CODE) || reason.contains(CHANNEL_FAILED)
        ? new RefundResult.Unknown(reason)
        : new RefundResult.Declined(reason);
  }
}
