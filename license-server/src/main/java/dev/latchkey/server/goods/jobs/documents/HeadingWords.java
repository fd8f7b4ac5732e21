package dev.latchkey.server.goods.jobs.documents;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The ways in which a heading of references or of contents is worded and marked up. */
final class HeadingWords {
  /** Without spaces, like every word here. */
  private static final String NAMES =
      "references|referencelist|bibliography|bibliographies|webliography|workscited|workcited"
          + "|worksconsulted|worksreferenced|citedworks|literaturecited|citedliterature"
          + "|sourcescited|sourcesconsulted|refrences|referances|refferences|bibliograhy"
          + "|参考文献|參考文獻|参考资料|參考資料|参考书目|參考書目|引用文献|引用文獻|征引文献|徵引文獻"
          + "|참고문헌|참고자료|literaturverzeichnis|literaturliste|quellenverzeichnis|quellenangaben"
          + "|bibliographie|bibliografie|références|referencias|referências|bibliografía"
          + "|bibliografia|obrascitadas|riferimentibibliografici|literatuurlijst|kaynakça"
          + "|piśmiennictwo|källförteckning|βιβλιογραφία|списоклитературы|списокисточников"
          + "|списокиспользованнойлитературы|списокиспользованныхисточников|библиография"
          + "|использованнаялитература|списоквикористанихджерел|daftarpustaka|tàiliệuthamkhảo"
          + "|เอกสารอ้างอิง|บรรณานุกรม|المراجع|المصادروالمراجع|参考书籍|參考書籍|bronnenlijst"
          + "|litteraturliste|irodalomjegyzék|seznamliteratury|seznampoužitéliteratury"
          + "|použitáliteratura|списоквикористаноїлітератури|daftarreferensi";

  /** These may also head a chapter of prose. */
  private static final String VAGUE_NAMES =
      "reference|sources|sourcelist|citations|literature|literatura|literatur|quellen|referenzen"
          + "|referenties|referenser|referensi|rujukan|lähteet|литература|منابع|संदर्भ"
          + "|literatuur|bronnen|litteratur|referencer|kaynaklar|fuentes"
          + "|文献|文獻|书目|書目|参考|參考|引用来源|引用资料|引文|资料来源|資料來源";

  private static final String STYLE =
      "(?:apa|mla|ieee|harvard|chicago|vancouver)(?:\\d{1,2}(?:th)?)?(?:style|format|edition)?";
  private static final String BEFORE =
      "(?:(?:alist|list|table|bibliography)of|listade|قائمة|selected|select|annotated|main|key|my"
          + "|cited|literature|academic|primary|secondary|bibliographic(?:al)?"
          + "|(?:end)?notesand|notes|"
          + STYLE
          + "|本文|主要|部分|中文|英文|外文|引用|注释[与及和]?|註釋[與及和]?)";
  private static final String AFTER =
      "(?:list|page|section|cited|used(?:inthis[a-z]{4,12})?|materials?|works|books|continued|"
          + STYLE
          + "|(?:and)?(?:consulted|notes|furtherreadings?|sources)|bibliographiques"
          + "|bibliogr[aá]ficas|列表|目录|目錄|一覧|リスト|如下|部分|文章|论文|链接|来源|引用"
          + "|按.{2,8}[序列]|[与及和]?(?:注释|资料))";

  /** Once, or twice as in two languages. */
  private static final Pattern REFERENCES =
      Pattern.compile(
          "%1$s{0,2}(?:%2$s)%3$s{0,2}(?:(?:and|[与及和])?(?:%2$s|%4$s))?"
              .formatted(BEFORE, NAMES, AFTER, VAGUE_NAMES));

  private static final Pattern VAGUE =
      Pattern.compile("%s?(?:%s)%s?".formatted(BEFORE, VAGUE_NAMES, AFTER));
  private static final Pattern CONTENTS = Pattern.compile("(?:(?:tableof)?contents|目录|目錄|目次){1,2}");

  /** Every heading has one of these among its letters. They are kept by their first. */
  private static final Map<Character, List<String>> STEMS =
      Stream.of((NAMES + "|" + VAGUE_NAMES + "|contents|目录|目錄|目次").split("\\|"))
          .map(HeadingWords::letters)
          .collect(Collectors.groupingBy(stem -> stem.charAt(0)));

  /** HTML, BBCode, LaTeX, Textile, and the anchors and links of Markdown. */
  private static final Pattern MARKUP =
      Pattern.compile(
          "</?(?:h[1-6]|p|b|i|u|a|br|em|strong|div|span|center|font|mark|summary)\\b[^<>]*>"
              + "|&nbsp;|&amp;|(?<=\\p{L}) ?\\[\\d]$"
              + "|\\[/?(?:b|u|h[1-6]|center|size)(?:=\\w+)?]"
              + "|^h[1-6](?:\\([^()]*\\))?\\. |\\{[#.-][^{}]*}"
              + "|\\\\label\\{[^{}]*}|(?<=bibliography})\\{\\w*}|\\\\begin\\{the|\\\\print"
              + "|(?<=bibliography)\\[[^]]*]"
              + "|\\\\(?:(?:sub)*section|chapter|textbf|noindent|centering|large)\\b");

  private static final String TRIM = "[\\s\\p{P}\\p{S}]";
  private static final Pattern TRIMMED = Pattern.compile(TRIM);

  /** A letter needs its dot, or "Preferences" spaced out would pass. */
  private static final Pattern NUMBER =
      Pattern.compile(
          "^"
              + TRIM
              + "*(?:(?:chapter|section|part|appendix|annex)(?:\\s+\\w+|:)|\\d{1,3}(?:\\.\\d{1,3})*"
              + "|[ivx]{1,5}[\\s.)、]|[a-z][.)、]"
              + "|附[录錄]?\\s*[a-z\\d一二三四五]?|第?\\s*[\\d一二三四五六七八九十]{1,3}\\s*(?:章|节|節|部分)?)");

  private HeadingWords() {}

  /** Much cheaper than the other tests, and true whenever one of them is. */
  static boolean mayOccurIn(String line) {
    String letters = letters(line);
    for (int i = 0; i < letters.length() - 1; i++) {
      for (String stem : STEMS.getOrDefault(letters.charAt(i), List.of())) {
        if (letters.startsWith(stem, i)) {
          return true;
        }
      }
    }
    return false;
  }

  static boolean nameReferences(String bare) {
    return REFERENCES.matcher(bare).matches();
  }

  static boolean mayNameReferences(String bare) {
    return VAGUE.matcher(bare).matches();
  }

  static boolean nameContents(String bare) {
    return CONTENTS.matcher(bare).matches();
  }

  /** In small letters, without its markup, number, punctuation and spaces. */
  static String bare(String line) {
    String plain = MARKUP.matcher(folded(line)).replaceAll("");
    return TRIMMED.matcher(NUMBER.matcher(plain).replaceFirst("")).replaceAll("");
  }

  private static String letters(String line) {
    StringBuilder letters = new StringBuilder();
    folded(line).codePoints().filter(Character::isLetter).forEach(letters::appendCodePoint);
    return letters.toString();
  }

  private static String folded(String line) {
    return Normalizer.normalize(line, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
  }
}
