package dev.latchkey.server.platform.limits;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.platform.i18n.Texts;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RateLimitedTest {
  @ParameterizedTest
  @CsvSource({
    "1, in a minute., 请一分钟后",
    "61, in 2 minutes., 请 2 分钟后",
    "1191, in 20 minutes., 请 20 分钟后",
    "86399, in 24 hours., 请 24 小时后"
  })
  void theWaitIsRoundedUpToWhatAPersonWouldSay(long seconds, String english, String chinese) {
    RateLimited refusal = new RateLimited(seconds);

    assertThat(refusal.explain(new Texts(Lang.EN))).endsWith(english);
    assertThat(refusal.explain(new Texts(Lang.ZH))).contains(chinese);
    assertThat(refusal.retryAfterSeconds()).isEqualTo(seconds);
  }
}
