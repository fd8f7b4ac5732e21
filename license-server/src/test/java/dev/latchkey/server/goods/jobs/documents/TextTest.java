package dev.latchkey.server.goods.jobs.documents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.platform.i18n.Texts;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextTest {
  private static final String BODY = "The essay has six words here.";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          don't don’t well-known          | 3
          你好，世界。                     | 4
          使用Java 17编写,well-known的     | 8
          one—two – three - ... four      | 4
          3.14 1,000 a/b e.g. x@y.cn      | 5
          𠀀𠀁 naïve Привет 안녕 하세요 かな | 8
          """)
  void countsAsAWordProcessorDoes(String text, int words) {
    assertThat(WordCounter.in(text)).isEqualTo(words);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "References",
        "REFERENCES",
        "references:",
        "  Bibliography ",
        "Works   Cited",
        "7. References",
        "7 References",
        "7.1) Works cited：",
        "VII. REFERENCES",
        "Chapter 5: References",
        "R E F E R E N C E S",
        "## References",
        "**References**",
        "参考文献",
        "参 考 文 献",
        "参\u3000考\u3000文\u3000献：",
        "【参考文献】",
        "五、参考文献",
        "第六章 参考文献",
        "（七）参考文献",
        "参考文献（References）",
        "Ｒｅｆｅｒｅｎｃｅｓ",
        "Refer\u200Bences",
        "附录B 参考文献",
        "参考⽂献",
        "A. Bibliography"
      })
  void cutsAtAHeadingHoweverItIsTyped(String heading) throws IOException {
    ExtractedText read = read(BODY + "\n\n" + heading + "\nLi, W. (2020).\nBibliography\nMore.");

    assertThat(read.body()).isEqualTo(BODY);
    assertThat(read.cut().line()).isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "See the references below.",
        "References are listed last.",
        "参考文献见文末。",
        "Preferences",
        "P R E F E R E N C E S",
        "References ........ 12",
        "References\t12",
        "参考文献……………12",
        "7. References 31",
        "Cross-references",
        "1. Introduction\n2. Results\n\n3. References",
        "A report has:\n- a summary\n- references",
        "A line of a fixed width that lists the tables, figures,\nreferences.",
        "A line of a fixed width that happens to end just before the\nreferences.",
        "Contents\nIntroduction\nMethods\nReferences\nIntroduction",
        "目 录\n第一章 绪论\n参考文献\n致谢"
      })
  void doesNotCutAtASentenceOrAnEntryInTheContents(String lookalike) throws IOException {
    String body = "Title\n" + lookalike + "\n" + BODY;

    assertThat(read(body).cut()).isNull();
    assertThat(read(body + "\nReferences\nLi, W.").body()).isEqualTo(body);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Contents\nIntro 1\nEnd 2\nIntro\nshort text",
        "Contents\nIntro\n" + BODY,
        "We found:\n1. This\n2. That",
        "Contents\nIntro 1\nReferences 2\ntext"
      })
  void theContentsEndBeforeTheRealHeading(String body) throws IOException {
    assertThat(read(body + "\nReferences\nLi, W.").body()).isEqualTo(body);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, zh",
    "UTF-16, zh",
    "UTF-16LE, zh",
    "UTF-16BE, zh",
    "x-UTF-16LE-BOM, zh",
    "GBK, zh",
    "GBK, tw",
    "GBK, quotes",
    "UTF-16LE, en",
    "UTF-16BE, en",
    "x-mswin-936, euro",
    "windows-1252, pairs",
    "windows-1252, leaders",
    "windows-1252, en",
    "windows-1252, quotes"
  })
  void everyEncodingAndLineEndGivesTheSameText(String charset, String sample) throws IOException {
    String clean =
        switch (sample) {
          case "zh" -> "本文研究软件授权的方法，并给出实验结果。\n\n结论是可行的。\n参考文献\n某某，论文。";
          case "tw" -> "本文研究軟體授權的方法，並給出實驗結果。\n結論是可行的。";
          case "euro" -> "本文研究软件授权的方法，价格是€5。";
          case "pairs" -> "A informação e a Größe";
          case "leaders" -> "Intro……………………1\n————————————\nEnd············2";
          case "en" ->
              "The café’s naïve résumé costs €5 — “créée” in Zürich.\n\nWorks Cited\nNone.";
          default -> "It’s a writer’s tool\nthat doesn’t fail";
        };
    for (String lineEnd : List.of("\n", "\r\n", "\r")) {
      Path file =
          Files.write(
              folder.resolve("file"),
              (clean + "\n").replace("\n", lineEnd).getBytes(Charset.forName(charset)));

      assertThat(ExtractedText.read(file)).isEqualTo(read(clean));
      assertThat(ExtractedText.read(file).text()).isEqualTo(clean);
    }
  }

  @Test
  void invisibleCharactersAreDropped() throws IOException {
    assertThat(read("\uFEFFso\u00ADft\u200B\u202E and\u00A0a\u2800cafe\u0301\uFE0F\u001A").text())
        .isEqualTo("soft and a café");
  }

  @ParameterizedTest
  @CsvSource({"Big5, 本文研究軟體授權的方法，並給出實驗結果。", "Shift_JIS, これはソフトウェアについてのろんぶんです。"})
  void anotherCodePageIsRefusedRatherThanMisread(String charset, String text) throws IOException {
    Path file = Files.write(folder.resolve("file"), text.getBytes(Charset.forName(charset)));

    assertThatThrownBy(() -> ExtractedText.read(file))
        .isInstanceOfSatisfying(
            Refusal.class,
            refusal -> assertThat(refusal.explain(new Texts(Lang.EN))).contains("UTF-8"));
  }

  private ExtractedText read(String text) throws IOException {
    return ExtractedText.read(Files.writeString(folder.resolve("clean"), text));
  }
}
