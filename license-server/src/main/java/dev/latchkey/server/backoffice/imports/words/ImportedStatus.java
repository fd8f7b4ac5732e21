package dev.latchkey.server.backoffice.imports.words;

import dev.latchkey.server.goods.licenses.rules.LicenseStanding;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a status column can say, and the words for it. Of two statuses, the later one counts. */
public enum ImportedStatus {
  GOOD(
      "paid completed complete success active valid activated used sold delivered redeemed enabled 已支付 已付款 支付成功"
          + " 已完成 有效 正常 已激活 已使用 已兑换 已售出",
      LicenseStanding.State.ACTIVE),
  /** Its term starts at the first activation. */
  UNUSED(
      "unused notused unsold unactivated notactivated unredeemed notredeemed available instock 未激活"
          + " 待激活 未使用 待使用 未兑换 未售出",
      LicenseStanding.State.ACTIVE),
  UNPAID(
      "pending unpaid failed cancelled canceled closed 待支付 未支付 待付款 已取消 已关闭 支付失败",
      LicenseStanding.State.REVOKED),
  /** Of an order, it was never paid. Of a code it needs the last day, so it is not guessed at. */
  EXPIRED("expired 已过期 过期 已到期", LicenseStanding.State.ACTIVE),
  SUSPENDED("suspended 已暂停 暂停 已冻结 冻结", LicenseStanding.State.SUSPENDED),
  REVOKED(
      "revoked disabled banned blocked chargeback chargedback 已吊销 已作废 作废 已禁用 禁用 已封禁",
      LicenseStanding.State.REVOKED),
  REFUNDED("refunded fullyrefunded 已退款 退款 退款成功", LicenseStanding.State.REVOKED);

  private static final Map<String, ImportedStatus> BY_WORD =
      Stream.of(values())
          .flatMap(
              status -> Stream.of(status.words.split(" ")).map(word -> Map.entry(word, status)))
          .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));

  private final String words;
  private final LicenseStanding.State state;

  ImportedStatus(String words, LicenseStanding.State state) {
    this.words = words;
    this.state = state;
  }

  public static Optional<ImportedStatus> named(String word) {
    return Optional.ofNullable(BY_WORD.get(Spelling.folded(word).replace("_", "")));
  }

  public LicenseStanding.State state() {
    return state;
  }
}
