package dev.latchkey.server.backoffice.imports.words;

import java.text.Normalizer;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * A cell of a header. It is taken apart once, since every row asks about it.
 *
 * @param text as the file has it
 * @param name whatever its case, width, punctuation or remark in brackets
 * @param words in lower case, those of its remark included
 * @param hints what they suggest
 */
public record Heading(String text, String name, List<String> words, Set<Hint> hints) {
  public static final int MAX_LENGTH = 100;

  private static final Pattern DECORATION = Pattern.compile("\\([^()]*\\)|[^\\p{L}\\p{N}]");
  private static final String CHINESE_CURRENCY = "[美欧日港]元|美金|港币|英镑|人民币";
  private static final Pattern WORD_BREAK =
      Pattern.compile(
          "[^\\p{L}\\p{N}\\p{Sc}]+|(?<=[a-z])(?=[A-Z])|(?<=[^A-Z])(?=\\p{Sc})"
              + "|(?<=[A-Z]{3})(?=\\p{Sc})|(?<=\\p{IsHan})(?=[A-Za-z])|(?<=[额价格])(?=[元分])"
              + "|(?=%1$s)|(?<=%1$s)".formatted(CHINESE_CURRENCY));

  public static final Heading NONE = of("");

  /** What the words of a heading can suggest about its column. */
  public enum Hint {
    END(
        "expir|\\b(ends?|until|till|thru|through|deadline)\\b|\\b(use|redeem) by|到期|过期|過期|失效|截止"
            + "|ablauf|vencim|caduc|scadenz"),
    LIMIT(
        "valid|activ|enabl|status|seat|device|machine|limit(?!ed)|\\btrial|duration|lifetime"
            + "|perpetual|renew|subscription|\\b(term|period|days?|months?|years?|max|maximum"
            + "|users|pcs|computers|installs|sites|copies|licen[sc]es)\\b"
            + "|期限|有效|天数|状态|狀態|设备|設備|台数|人数|用户数|席位|次数|上限|试用|永久|循环|激活"
            + "|gültig|zustand|statut|estado|stato\\b|статус|срок"),
    WITHDRAWAL(
        "refund|revo[kc]|disabl|suspend|cancel|charge ?back|disput|inactiv|deactiv|invalid"
            + "|\\b(expired|banned|blocked|void|voided|deleted|returned)\\b|退款|退货|禁用|停用|封禁|冻结|作废|吊销|取消"
            + "|已[过到]期|已失效|^(过期|失效)$|gesperrt|erstatt|storn|rembours|reembols|返金|возврат"),
    /** A second column of codes, or the real one beside a column of coupons. */
    CODE("^((licen[sc]e|activation) )?(licen[sc]e|code|key|cdkey|serial|卡密|激活码|授权码|兑换码)s? ?\\d?$"),
    AMOUNT("price|amount|total|paid|cost|revenue|\\bsum\\b|\\p{Sc}|金额|金額|价|價|实付|实收|付款|费用"),
    /** What the buyer was charged, which a price need not be. */
    PAID(
        "^(net |actually )?(paid|charged)( price)?$|^(amount|total|price) charged$|^实际?(支付|付款?|收款?)?(金额)?$"),
    CURRENCY("currenc|\\b(ccy|curr?|unit)\\b|币|幣|单位"),
    /** Amounts in thousands, say. */
    SCALE("thousand|million|micro|milli|\\b(k|m|000s?)\\b|[万萬千百亿角]"),
    /** Its dates only say when something happened. */
    HISTORY(
        "\\b(created|updated|modified|added|registered|registration|signup|signed up|joined|sent"
            + "|delivered|shipped|exported|birth\\w*|last (seen|login|used|validated|activ\\w+))\\b"
            + "|更新|修改|登录|注册|发货|发送|导出|生日"),
    /** It tells how a license was used, not how it may be. */
    USAGE(
        "(device|machine|computer) (name|model|type)$|times activated$|activation (count|usage)$"
            + "|activations used$|used activations$|设备名|设备型号|已激活次数|已用次数"),
    /** Its numbers, dates and ticks are about the buyer or the bookkeeping. */
    ASIDE(
        "\\b(ids?|no|nr|num|number|row|index|name)$|\\b(notes?|comments?|remarks?|memo|phone|tel"
            + "|telephone|mobile|qq|zip|postcode|postal|plz|address|street|city|country|region|company"
            + "|age|rating|review|score|points|version|newsletter|marketing|consent|contact|opt|vip"
            + "|sent|notified|emailed|by|tax|taxes|vat|fees?|discount|coupon|shipping|language"
            + "|source|channel|gender|sex)\\b|序号|编号|[\\p{IsHan}] ?id$|备注|姓名|电话|手机|微信|邮编|地址|年龄|评分|积分|版本|通知"
            + "|发送|税|手续费|优惠|折扣|渠道|来源"),
    UTC("\\b(utc|gmt)\\b(?! \\d)");

    private final Pattern pattern;

    Hint(String pattern) {
      this.pattern = Pattern.compile(pattern);
    }
  }

  public static Heading of(String text) {
    String plain = Normalizer.normalize(text, Normalizer.Form.NFKC);
    List<String> words = wordsIn(text);
    Set<Hint> hints = EnumSet.allOf(Hint.class);
    hints.removeIf(hint -> !hint.pattern.matcher(String.join(" ", words)).find());
    return new Heading(
        text, DECORATION.matcher(plain.toLowerCase(Locale.ROOT)).replaceAll(""), words, hints);
  }

  public static List<String> wordsIn(String text) {
    return WORD_BREAK
        .splitAsStream(Normalizer.normalize(text, Normalizer.Form.NFKC))
        .filter(word -> !word.isEmpty())
        .map(word -> word.toLowerCase(Locale.ROOT))
        .toList();
  }

  public boolean hintsAt(Hint hint) {
    return hints.contains(hint);
  }
}
