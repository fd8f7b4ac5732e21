package dev.latchkey.server.backoffice.imports;

import dev.latchkey.server.goods.licenses.rules.LicenseStanding;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** What a status column can say, and the words for it. */
enum ImportedStatus {
  GOOD(
      "paid completed complete success active valid activated unused used 已支付 已付款 支付成功 已完成"
          + " 有效 正常 已激活 未激活 已使用 未使用",
      LicenseStanding.State.ACTIVE),
  UNPAID(
      "pending unpaid failed cancelled canceled closed 待支付 未支付 待付款 已取消 已关闭 支付失败",
      LicenseStanding.State.REVOKED),
  /** Of an order, it was never paid. Of a code it needs the last day, so it is not guessed at. */
  EXPIRED("expired 已过期", LicenseStanding.State.ACTIVE),
  REFUNDED("refunded 已退款 退款", LicenseStanding.State.REVOKED),
  REVOKED("revoked disabled 已吊销 已作废 作废 已禁用 禁用", LicenseStanding.State.REVOKED),
  SUSPENDED("suspended 已暂停 暂停", LicenseStanding.State.SUSPENDED);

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

  LicenseStanding.State state() {
    return state;
  }
}
