package dev.latchkey.server.platform.values;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EmailTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "Li.Wei@Example.com ",
        "li.wei＠example。com",
        "ＬＩ．ＷＥＩ＠ＥＸＡＭＰＬＥ．ＣＯＭ",
        "\u200Bli.wei@example.com\u3000\n",
        "li｡wei@example｡com"
      })
  void spellingsOfOneAddressAreOne(String typed) {
    assertThat(Email.parse(typed)).contains(new Email("li.wei@example.com"));
  }

  @Test
  void aChineseDomainIsSentAsPunycode() {
    assertThat(Email.parse("li@例子。中国")).contains(new Email("li@xn--fsqu00a.xn--fiqs8s"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "li",
        "@qq.com",
        "li@",
        "li@qq",
        "li@@qq.com",
        "l i@qq.com",
        "li@qq..com",
        "li.@qq.com",
        "a@qq.com,b@qq.com",
        "a@qq.com\r\nBcc: b@qq.com",
        "<a>@qq.com"
      })
  void refusesWhatIsNotOneAddress(String typed) {
    assertThat(Email.parse(typed)).isEmpty();
  }
}
