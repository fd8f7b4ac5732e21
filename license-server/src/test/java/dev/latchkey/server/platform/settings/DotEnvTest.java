package dev.latchkey.server.platform.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latchkey.testing.Mutations;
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
    "UTF-16LE, false, true",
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

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void aQuotedValueMaySpanLines(String lineEnd) throws IOException {
    String key = "-----BEGIN KEY-----\n# kept\n\nYQ==\n-----END KEY-----";
    String text = "A=\"" + key + "\" # note\nB='\n" + key + "\n'\nC=1";

    assertThat(read(text.replace("\n", lineEnd).getBytes(UTF_8)))
        .isEqualTo(Map.of("A", key, "B", "\n" + key + "\n", "C", "1"));
  }

  @Test
  void aForgottenQuoteDoesNotSwallowTheNextSetting() {
    assertThatThrownBy(() -> read("A=1\nB=\"open\nC=\"#closed\"".getBytes(UTF_8)))
        .hasMessageContaining("Line 2");
  }

  @ParameterizedTest
  @CsvSource({"GBK, 店铺设置", "Big5, 許功蓋", "Shift_JIS, 表示ソフト", "windows-1252, café…"})
  void aCommentMayBeInAnyEncoding(String charset, String comment) throws IOException {
    String text = "# %1$s\r\nA=1 # %1$s\r\nB=\"2\" #%1$s\r\n".formatted(comment);

    assertThat(read(text.getBytes(Charset.forName(charset)))).isEqualTo(Map.of("A", "1", "B", "2"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"文智搜", "小猫", "\"a\n文智搜\""})
  void aValueInAnotherEncodingIsRefusedByItsLine(String value) {
    assertThatThrownBy(() -> read(("# 商店\nA=" + value).getBytes(Charset.forName("GBK"))))
        .hasMessageContainingAll("Line 2", "UTF-8");
  }

  @Test
  void aLineThatPowerShellAddedInUtf16IsNamed() {
    String added = new String("B=2\r\n".getBytes(Charset.forName("UTF-16LE")), UTF_8);

    assertThatThrownBy(() -> read(("A=1\r\n" + added).getBytes(UTF_8)))
        .hasMessageContainingAll("Line 2", "UTF-8");
  }

  @Test
  void aDamagedFileIsReadOrRefusedByItsLine() throws IOException {
    Mutations mutations = new Mutations(1);
    byte[] good = (TEXT + "KEY=\"a\nb\"\n").getBytes(UTF_8);
    for (int i = 0; i < 1_000; i++) {
      try {
        assertThat(read(mutations.of(good)).values()).noneMatch(value -> value.contains("\uFFFF"));
      } catch (StartRefused refused) {
        assertThat(refused).hasMessageContaining("Line ").hasMessageNotContaining("p$a");
      }
    }
  }

  private Map<String, String> read(byte[] bytes) throws IOException {
    return DotEnv.read(Files.write(folder.resolve(".env"), bytes));
  }
}
