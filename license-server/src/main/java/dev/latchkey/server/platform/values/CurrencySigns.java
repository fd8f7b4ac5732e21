package dev.latchkey.server.platform.values;

import java.text.Normalizer;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The signs and words that people write for currencies. */
public final class CurrencySigns {
  /** The currencies that a sign or a word can stand for. */
  private static final Map<String, List<String>> SIGNS =
      Stream.of(
              "$ DOLLAR DOLLARS=USD CAD AUD NZD HKD SGD TWD MXN",
              "¥=CNY JPY",
              "元=CNY TWD HKD",
              "RMB YUAN CN¥ 人民币 人民币元=CNY",
              "US$ 美元 美金 美分=USD",
              "HK$ 港币 港元=HKD",
              "NT$ 新台币=TWD",
              "A$ AU$=AUD",
              "CA$=CAD",
              "R$=BRL",
              "JP¥ YEN 日元 円=JPY",
              "€ EURO EUROS 欧元=EUR",
              "£ PENCE 英镑=GBP",
              "₹=INR",
              "₩=KRW")
          .map(line -> line.split("=", 2))
          .flatMap(
              line ->
                  Stream.of(line[0].split(" "))
                      .map(sign -> Map.entry(sign, List.of(line[1].split(" ")))))
          .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));

  /** Looked up first, since most words are no currency and parsing those throws. */
  private static final Set<String> CODES =
      Stream.concat(
              Stream.of("USDT", "USDC"),
              Currency.getAvailableCurrencies().stream().map(Currency::getCurrencyCode))
          .filter(code -> CurrencyCode.parse(code).isPresent())
          .collect(Collectors.toUnmodifiableSet());

  private CurrencySigns() {}

  /** The codes that a sign, a word or a code can stand for; none if it is unknown. */
  public static List<String> meaningsOf(String mark) {
    String upper = Normalizer.normalize(mark, Normalizer.Form.NFKC).toUpperCase(Locale.ROOT);
    return SIGNS.getOrDefault(upper, CODES.contains(upper) ? List.of(upper) : List.of());
  }
}
