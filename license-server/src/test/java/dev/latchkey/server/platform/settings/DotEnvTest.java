package dev.latchkey.server.platform.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DotEnvTest {
  private static final String TEXT =
      """
      # 商店
      LATCHKEY_VENDOR_NAME = 文智搜\u3000# shown on pages

      export SMTP_PASS=p$a#s\\u=
      QUOTED="a # b "  # note
      SINGLE='x'#y
      EMPTY=
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false, false",
    "UTF-8, true, true",
    "UTF-16LE, true, true",
    "UTF-16BE, true, false"
  })
  void readsTheFileAsEditorsSaveIt(String charset, boolean marked, boolean windows)
      throws IOException {
    assertThat(
            read(
                ((marked ? "\uFEFF" : "") + (windows ? TEXT.replace("\n", "\r\n") : TEXT))
                    .getBytes(Charset.forName(charset))))
        .isEqualTo(
            Map.of(
                "LATCHKEY_VENDOR_NAME",
                "文智搜",
                "SMTP_PASS",
                "p$a#s\\u=",
                "QUOTED",
                "a # b ",
                "SINGLE",
                "x",
                "EMPTY",
                ""));
  }

  @Test
  void saysWhatIsWrongWithoutRepeatingIt() {
    assertThatThrownBy(() -> read(TEXT.getBytes(Charset.forName("GBK"))))
        .hasMessageContaining("save it as UTF-8");
    assertThatThrownBy(() -> read("A=1\nYIPAY_KEY: hunter2".getBytes(UTF_8)))
        .hasMessageContaining("Line 2")
        .hasMessageNotContaining("hunter2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"“key”", "\"key", "'key"})
  void refusesAQuoteThatWouldBecomePartOfTheValue(String value) {
    assertThatThrownBy(() -> read(("A=" + value).getBytes(UTF_8))).hasMessageContaining("Line 1");
  }

  private Map<String, String> read(byte[] bytes) throws IOException {
    return DotEnv.read(Files.write(folder.resolve(".env"), bytes));
  }
}
