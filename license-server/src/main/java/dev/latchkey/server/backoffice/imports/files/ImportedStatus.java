package dev.latchkey.server.backoffice.imports.files;

import dev.latchkey.server.goods.licenses.rules.LicenseStanding;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** What a status column can say, and the words for it. Of two statuses, the later one counts. */
public enum ImportedStatus {
  GOOD(
      "paid completed complete success active valid activated used sold delivered 已支付 已付款 支付成功"
          + " 已完成 有效 正常 已激活 已使用 已售出",
      LicenseStanding.State.ACTIVE),
  /** Its term starts at the first activation. */
  UNUSED(
      "unused unsold unactivated unredeemed available 未激活 未使用 未售出", LicenseStanding.State.ACTIVE),
  UNPAID(
      "pending unpaid failed cancelled canceled closed 待支付 未支付 待付款 已取消 已关闭 支付失败",
      LicenseStanding.State.REVOKED),
  /** Of an order, it was never paid. Of a code it needs the last day, so it is not guessed at. */
  EXPIRED("expired 已过期", LicenseStanding.State.ACTIVE),
  SUSPENDED("suspended 已暂停 暂停 已冻结 冻结", LicenseStanding.State.SUSPENDED),
  REVOKED("revoked disabled banned blocked 已吊销 已作废 作废 已禁用 禁用 已封禁", LicenseStanding.State.REVOKED),
  REFUNDED("refunded 已退款 退款", LicenseStanding.State.REVOKED);

  private final String words;
  private final LicenseStanding.State state;

  ImportedStatus(String words, LicenseStanding.State state) {
    this.words = words;
    this.state = state;
  }

  static Optional<ImportedStatus> named(String word) {
    String plain = Normalizer.normalize(word, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    return Stream.of(values())
        .filter(status -> List.of(status.words.split(" ")).contains(plain))
        .findFirst();
  }

  boolean isLimit() {
    return compareTo(UNUSED) > 0;
  }

  public LicenseStanding.State state() {
    return state;
  }
}
