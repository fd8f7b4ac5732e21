package dev.latchkey.finder.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.testing.Mutations;
import java.nio.charset.Charset;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextDecoderTest {
  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "GB18030", "UTF-16", "UTF-16LE"})
  void aDamagedFileIsDecodedOrRefused(String charset) throws UnreadableException {
    Mutations mutations = new Mutations(1);
    String text = "本文研究软件授权的方法。\nThe harbour was quiet.";
    byte[] good = text.getBytes(Charset.forName(charset));
    int found = 0;

    assertThat(TextDecoder.decode(good)).isEqualTo(text);
    for (int i = 0; i < 500; i++) {
      try {
        found += TextDecoder.decode(mutations.of(good)).contains("harbour") ? 1 : 0;
      } catch (UnreadableException e) {
        assertThat(e.reason()).isEqualTo(UnreadFile.Reason.UNKNOWN_ENCODING);
      }
    }
    assertThat(found).isPositive();
  }
}
