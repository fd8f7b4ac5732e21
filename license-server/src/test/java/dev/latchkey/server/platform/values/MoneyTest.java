package dev.latchkey.server.platform.values;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MoneyTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ¥0.10        | CNY | 10
          ￥ 99        | CNY | 9900
          1,299        | CNY | 129900
          １，２９９．５０ | CNY | 129950
          9。9元       | CNY | 990
          $15          | USD | 1500
          USD 1,000.25 | USD | 100025
          ¥1,299       | JPY | 1299
          """)
  void readsAnAmountAsPeopleTypeIt(String typed, String currency, long minorUnits) {
    assertThat(Money.typed(typed, new CurrencyCode(currency)))
        .contains(new Money(minorUnits, new CurrencyCode(currency)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "", "$5", "9,90", "0,100", "1,2999", "1 299", "-5", "1万", "9.999", "1e3", "10²", "①"
      })
  void refusesWhatCouldMeanAnotherAmountOfYuan(String typed) {
    assertThat(Money.typed(typed, CurrencyCode.CNY)).isEmpty();
  }
}
