package dev.latchkey.server.goods.jobs.documents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.testing.Mutations;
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
          ฉันชอบอ่านหนังสือภาษาไทย | 6
          ฉันชอบJava ๑,๐๐๐ | 4
          ຂ້ອຍມັກອ່ານປຶ້ມ | 4
          ខ្ញុំចូលចិត្តអានសៀវភៅ។ | 4
          ကျွန်တော်စာအုပ်ဖတ်တယ်။ | 4
          བཀྲ་ཤིས་བདེ་ལེགས། | 4
          ሰላም፡ለዓለም። | 2
          ꆈꌠꁱꂷ | 4
          ﾊﾟｿｺﾝ パソコン | 8
          ᦅᧄᦺᦑᦟᦹᧉ | 2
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
        "A. Bibliography",
        "Reference List",
        "List of References",
        "Literature Cited",
        "Selected Bibliography",
        "Notes & References",
        "References and Further Reading",
        "References (APA 7th edition)",
        "References (APA 7th ed.)",
        "References [in alphabetical order]",
        "参考文献（GB/T 7714）",
        "Academic References",
        "Bibliography of Works Cited",
        "参考书籍",
        "Bronnenlijst",
        "Seznam použité literatury",
        "Список використаної літератури",
        "قائمة المصادر والمراجع",
        "Works Cited and Consulted",
        "MLA Works Cited",
        "References used in this essay",
        "Appendix: References",
        "Annex 2 References",
        "References [1]",
        "Refrences",
        "Source List",
        "Ⅴ、参考文献",
        "参考文献（按拼音排序）",
        "参考链接",
        "引用・参考文献",
        "Riferimenti bibliografici",
        "h1(#references). References",
        "\\printbibliography[title=Works]",
        "Reference",
        "Sources:",
        "主要参考文献",
        "八、参考资料",
        "參考書目",
        "参考文献列表",
        "참고 문헌",
        "6 Literaturverzeichnis",
        "Références bibliographiques",
        "СПИСОК ЛИТЕРАТУРЫ",
        "บรรณานุกรม",
        "<h2 id=\"refs\">7. References</h2>",
        "[b]References[/b]",
        "## References {#refs}",
        "\\section*{References}",
        "\\begin{thebibliography}{99}",
        "━━ 📚 References ━━",
        "参考文献：[1] 李伟. 港口[M]. 2020.",
        "References: Lee, A. (2020). Harbours."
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
        "Literature Review",
        "文献综述",
        "Sources\nThe letters were found in an attic in 1920.",
        "Reference\n12345",
        "References (two pages)\nList every source there.",
        "Primary Sources\nThe letters were found in an attic in 1920.",
        "Source:\nhttps://example.com/figure",
        "引用：\nhttps://example.com/figure",
        "Reference: Lee, A. (2020). Harbours.",
        "References: these are listed last.",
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
    "GBK, dashes",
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
          case "dashes" -> "The author’s view – “quite so” – is on pages 12–15 and 20–22.";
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
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Big5         | 本文研究軟體授權的方法，並給出實驗結果。
          Shift_JIS    | これはソフトウェアについてのろんぶんです。
          Shift_JIS    | 本研究では、港の歴史を調査した。
          EUC-JP       | 本研究では、港の歴史を調査した。
          ISO-2022-JP  | The harbour, which its people call 港, was quiet in the winter, and all of the boats stayed at home.
          EUC-KR       | 겨울의 항구는 조용했다.
          windows-1251 | Зимой в гавани было тихо.
          windows-1251 | Зима была тиха
          KOI8-R       | Зимой в гавани было тихо.
          windows-1253 | Το λιμάνι ήταν ήσυχο τον χειμώνα.
          windows-1255 | הנמל היה שקט בחורף.
          windows-1256 | كان الميناء هادئا في الشتاء.
          TIS-620      | ฉันชอบอ่านหนังสือภาษาไทย
          windows-1250 | Zimą w porcie było cicho, a łodzie stały przy brzegu.
          windows-1250 | Přístav byl v zimě tichý a lodě se houpaly na vodě, protože nikdo nepřišel.
          windows-1257 | Žiemą uoste buvo tylu, ir žvejai išėjo namo.
          windows-1257 | Šį rytą aš ilgai ėjau į uostą.
          x-MacRoman   | It wasn’t the harbour’s fault.
          x-MacRoman   | Le café était fermé.
          windows-1254 | Liman kışın çok sessizdi ve balıkçılar bir süre için evlerinde kalmıştı.
          """)
  void anotherCodePageIsRefusedRatherThanMisread(String charset, String text) throws IOException {
    Path file = Files.write(folder.resolve("file"), text.getBytes(Charset.forName(charset)));

    assertThatThrownBy(() -> ExtractedText.read(file))
        .isInstanceOfSatisfying(
            Refusal.class,
            refusal -> assertThat(refusal.explain(new Texts(Lang.EN))).contains("UTF-8"));
  }

  @Test
  void aLongTextWithoutSpacesCountsAsItsSentencesDo() {
    assertThat(WordCounter.in("ฉันชอบอ่านหนังสือภาษาไทย".repeat(1_000))).isBetween(6_000, 6_010);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "GB18030", "UTF-16", "windows-1252"})
  void aDamagedFileGivesAStartOfItsTextOrARefusal(String charset) throws IOException {
    Mutations mutations = new Mutations(1);
    byte[] good =
        "目录\n1. Café 1\n本文研究软件授权。ภาษาไทย\n<b>2. Sources</b>\n[1] Li\nReferences: [1] Li"
            .getBytes(Charset.forName(charset));
    int read = 0;
    for (int i = 0; i < 300; i++) {
      try {
        ExtractedText text =
            ExtractedText.read(Files.write(folder.resolve("file"), mutations.of(good)));
        assertThat(text.text()).startsWith(text.body());
        assertThat(WordCounter.in(text.body())).isBetween(1, WordCounter.in(text.text()));
        read++;
      } catch (Refusal refusal) {
        assertThat(refusal.explain(new Texts(Lang.EN))).containsIgnoringCase("upload");
      }
    }

    assertThat(read).isPositive();
  }

  private ExtractedText read(String text) throws IOException {
    return ExtractedText.read(Files.writeString(folder.resolve("clean"), text));
  }
}
