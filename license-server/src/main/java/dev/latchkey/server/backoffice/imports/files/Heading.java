package dev.latchkey.server.backoffice.imports.files;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** A cell of a header, and what its words hint at. */
public record Heading(String text) {
  static final int MAX_LENGTH = 100;

  private static final Pattern REMARK = Pattern.compile("\\([^()]*\\)");
  private static final Pattern DECORATION = Pattern.compile("[^\\p{L}\\p{N}]");
  private static final Pattern WORD_BREAK =
      Pattern.compile("[^\\p{L}\\p{N}\\p{Sc}]+|(?<=[a-z])(?=[A-Z])|(?<=\\p{L})(?=\\p{Sc})");
  private static final Pattern LIMIT =
      Pattern.compile(
          "expir|valid|refund|revo[kc]|disabl|enabl|activ|suspend|cancel|chargeback|disput|status"
              + "|seat|device|machine|limit|trial|duration|lifetime|perpetual|renew|subscription"
              + "|\\b(ends?|until|till|thru|through|term|period|days?|months?|years?|max|maximum"
              + "|users|pcs|computers|installs|sites|licen[sc]es|banned|blocked|void|deleted)\\b"
              + "|期限|有效|到期|过期|失效|截止|天数|退款|禁用|停用|封禁|冻结|作废|吊销|状态|设备|台数|席位|次数|上限|试用|永久|循环");
  private static final Pattern MONEY =
      Pattern.compile("price|amount|total|paid|cost|revenue|\\p{Sc}|金额|价|实付|实收");
  private static final Pattern UNIT = Pattern.compile("currenc|\\b(ccy|curr?|unit)\\b|币|单位");
  private static final Pattern HISTORY =
      Pattern.compile(
          "\\b(updated|modified|birth\\w*|last (seen|login|used|validated|activ\\w+))\\b"
              + "|更新时间|修改时间|登录|生日");

  /** Whatever its case, width, punctuation or remark in brackets. */
  String name() {
    String plain = Normalizer.normalize(text, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    return DECORATION.matcher(REMARK.matcher(plain).replaceAll("")).replaceAll("");
  }

  /** In lower case, those of its remark included. */
  List<String> words() {
    return WORD_BREAK
        .splitAsStream(Normalizer.normalize(text, Normalizer.Form.NFKC))
        .filter(word -> !word.isEmpty())
        .map(word -> word.toLowerCase(Locale.ROOT))
        .toList();
  }

  boolean hintsAtLimit() {
    return mentions(LIMIT) && !isHistory();
  }

  boolean hintsAtAmount() {
    return mentions(MONEY);
  }

  boolean hintsAtCurrency() {
    return mentions(UNIT);
  }

  /** Whether its dates only say when something was last touched. */
  boolean isHistory() {
    return mentions(HISTORY);
  }

  boolean isUtc() {
    return text.matches("(?is).*(?<![a-z])(utc|gmt)(?![a-z]|\\s*[+-]).*");
  }

  private boolean mentions(Pattern pattern) {
    return pattern.matcher(String.join(" ", words())).find();
  }
}
