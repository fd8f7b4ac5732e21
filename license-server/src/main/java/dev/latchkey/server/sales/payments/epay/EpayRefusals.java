package dev.latchkey.server.sales.payments.epay;

import dev.latchkey.server.sales.payments.RefundResult;
import java.util.regex.Pattern;

/** What a refusal means. The code -1 stands for many, so only the words tell them apart. */
final class EpayRefusals {
  private static final Pattern ACCOUNT = Pattern.compile("封禁|密钥|商户(ID)?不存在|商户ID不能为空");
  private static final Pattern NO_SUCH_ORDER = Pattern.compile("订单.{0,3}不存在");
  private static final String CHANNEL_FAILED = "退款失败";

  private EpayRefusals() {}

  /** The merchant is banned or unknown, which says nothing of any order. */
  static boolean isAboutTheAccount(String reason) {
    return ACCOUNT.matcher(reason).find();
  }

  /** The buyer never reached the gateway, or it has purged the unpaid order. */
  static boolean isNoSuchOrder(String reason) {
    return NO_SUCH_ORDER.matcher(reason).find();
  }

  /**
   * The gateway reports any failure of its own call to Alipay or WeChat alike, even a timeout after
   * the money went. Its other refusals come before that call.
   */
  static RefundResult ofRefund(String reason) {
    return reason.contains(CHANNEL_FAILED)
        ? new RefundResult.Unknown(reason)
        : new RefundResult.Declined(reason);
  }
}
