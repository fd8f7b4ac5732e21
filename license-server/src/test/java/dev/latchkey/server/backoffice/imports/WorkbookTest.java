package dev.latchkey.server.backoffice.imports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.backoffice.imports.files.Column;
import dev.latchkey.server.backoffice.imports.files.Finding;
import dev.latchkey.server.backoffice.imports.files.ImportFile;
import dev.latchkey.server.backoffice.imports.files.Row;
import dev.latchkey.server.backoffice.imports.files.RowHandler;
import dev.latchkey.server.backoffice.imports.files.UnreadableException;
import dev.latchkey.server.goods.jobs.documents.Docx;
import dev.latchkey.testing.Mutations;
import dev.latchkey.testing.Slow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Workbooks as Excel and other programs write them. */
class WorkbookTest {
  private static final ZoneId ZONE = ZoneId.of("America/New_York");
  private static final String LINKS =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  private static final String MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
  private static final String SHEET = "xl/worksheets/sheet1.xml";
  private static final String CODE = "<c t='s'><v>0</v></c>";
  private static final String DATE = "<c t='d' s='1'><v>2027-01-31</v></c>";
  private static final String READ = "AAAA-0001 2027-01-31T00:00";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <c t='d'><v>2027-01-31</v></c>                               | 2027-01-31T00:00
          <c t='d'><v>2027-01-31T00:00:00.000Z</v></c>                 | 2027-01-31T00:00
          <c t='d'><v>2027-01-31T10:19:59.99999999999987225</v></c>    | 2027-01-31T10:20
          <c t='d'><v>9999-12-31T23:59:59.999</v></c>                  | 9999-12-31T23:59:59
          <c t='d'><v>10:20:00</v></c>                                 | NOT_TEXT
          <c t='d'><v>2027-02-30</v></c>                               | NOT_TEXT
          <c><v>46418</v></c>                                          | 2027-01-31T00:00
          <c s='1'><v>2958465</v></c>                                  | 9999-12-31T00:00
          <c s='2'><v>401768</v></c>                                   | 2999-12-31T00:00
          <c s='1'><v>20270131</v></c>                                 | 2027-01-31T00:00
          <c s='3'><v>202701</v></c>                                   | BAD_DATE
          <c s='1'><v>365</v></c>                                      | BAD_DATE
          <c s='1'><f>E2+365</f><v>46418</v></c>                       | 2027-01-31T00:00
          <c s='1'><f>E2+365</f><v/></c>                               | NOT_TEXT
          <c t='e'><f>E2+365</f><v>#N/A</v></c>                        | NOT_TEXT
          <c t='str'><f>T(E2)</f><v/></c>                              | none
          <c r='E2'><v>46418</v></c>                                   | none
          """)
  void aDateIsTheOneThatTheSheetShows(String cell, String expected) throws IOException {
    assertThat(read(parts(CODE, cell))).singleElement().asString().endsWith(expected);
  }

  @Test
  void aMacsWorkbookCountsFrom1904() throws IOException {
    for (String cell : List.of(DATE, "<c s='1'><v>44956</v></c>")) {
      Map<String, String> parts = parts(CODE, cell);
      parts.replaceAll(
          (name, xml) -> xml.replace("<sheets>", "<workbookPr date1904='1'/><sheets>"));

      assertThat(read(parts)).containsExactly(READ);
    }
  }

  @Test
  void strictOpenXmlReadsAsTheUsualForm() throws IOException {
    Map<String, String> parts = parts(CODE, DATE);
    parts.replaceAll(
        (name, xml) ->
            xml.replace(LINKS, "http://purl.oclc.org/ooxml/officeDocument/relationships")
                .replace(MAIN, "http://purl.oclc.org/ooxml/spreadsheetml/main"));

    assertThat(read(parts)).containsExactly(READ);
  }

  @Test
  void aPartIsFoundHoweverItsNameIsSpelled() throws IOException {
    for (String target : List.of("/" + SHEET, "../" + SHEET, "./Worksheets/Sheet1.xml")) {
      Map<String, String> parts = parts(CODE, DATE);
      parts.replaceAll((name, xml) -> xml.replace("worksheets/sheet1.xml", target));

      assertThat(read(parts)).as(target).containsExactly(READ);
    }
  }

  @Test
  void aCodeThatTheSpreadsheetTookForADateIsGivenAway() throws IOException {
    assertThat(read(parts(DATE, DATE))).containsExactly("BECAME_NUMBER");
  }

  @Test
  void aMergedCellCountsInEachOfItsRows() throws IOException {
    String rows =
        """
        <row r='3'>%s</row><row r='4'/><row r='6'>%s<c r='D6'><v>40000</v></c></row>
        <row r='7'>%s</row><row r='9'>%s</row></sheetData>
        <mergeCells><mergeCell ref='A3:A4'/><mergeCell ref='D2:E6'/><mergeCell ref='D8:D9'/></mergeCells>
        """
            .formatted(text("B"), text("C"), text("D") + "<c r='D7'><v>46419</v></c>", text("E"));
    Map<String, String> parts = parts(CODE, DATE);
    parts.computeIfPresent(SHEET, (name, xml) -> xml.replace("</sheetData>", rows));

    assertThat(read(parts))
        .containsExactly(
            READ, "B 2027-01-31T00:00", "C 2027-01-31T00:00", "D 2027-02-01T00:00", "E none");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          165 | #,##0.00\\ [$€-407]           | €19.9
          165 | [$USD]\\ 0.00                  | USD19.9
          165 | "US$"0.00;[Red]-"US$"0.00      | US$19.9
          165 | 0.00"美元"                      | 美元19.9
          165 | _ "¥"* #,##0.00_               | ¥19.9
          165 | [$-409]0.00\\ _€               | 19.9
          165 | 0.00" zł"                      | zł19.9
          165 | 0.00" NET"                     | 19.9
          165 | "$"0.00                        | $19.9
          7   | "¥"0.00                        | ¥19.9
          """)
  void anAmountIsInTheCurrencyThatTheSheetShows(String id, String format, String expected)
      throws IOException {
    Map<String, String> parts = parts(CODE, "<c s='3'><v>19.899999999999999</v></c>");
    parts.replaceAll(
        (name, xml) ->
            xml.replace("expires", "amount").replace("165", id).replace("[Red]0\" days\"", format));

    assertThat(read(parts)).containsExactly(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "<strike/>, true",
    "<strike val='true'/>, true",
    "<strike val='0'/>, false",
    "<b/>, false"
  })
  void aCodeThatIsStruckThroughIsReported(String font, boolean struck) throws IOException {
    Map<String, String> parts = parts("<c s='3' t='str'><v>AAAA-0001</v></c>", DATE);
    String fonts = "<fonts><font/><font>" + font + "</font></fonts><cellStyleXfs>";
    parts.replaceAll(
        (name, xml) ->
            xml.replace("<cellStyleXfs>", fonts).replace("'165'/>", "'165' fontId='1'/>"));

    assertThat(read(parts)).containsExactly(struck ? "STRUCK_OUT" : READ);
  }

  @Test
  void aBuiltInCurrencyFormatShowsDollars() throws IOException {
    Map<String, String> parts = parts(CODE, "<c s='1'><v>19</v></c>");
    parts.replaceAll((name, xml) -> xml.replace("expires", "amount").replace("'14'", "'44'"));

    assertThat(read(parts)).containsExactly("$19");
  }

  @Test
  void aDamagedByteGivesTheSameRowsOrARefusal() throws IOException {
    Mutations mutations = new Mutations(1);
    byte[] good = Docx.zip(parts(CODE, DATE));
    Set<List<String>> outcomes = new HashSet<>();
    for (int i = 0; i < 400; i++) {
      outcomes.add(read(mutations.of(good)));
    }

    assertThat(outcomes)
        .contains(List.of("BROKEN_WORKBOOK"))
        .allSatisfy(rows -> assertThat(rows).singleElement().asString().matches(READ + "|[A-Z_]+"));
  }

  @Test
  @Slow
  void oddXmlGivesRowsOrFindingsAndNothingElse() throws IOException {
    Mutations mutations = new Mutations(2);
    Set<String> outcomes = new HashSet<>();
    for (int i = 0; i < 100; i++) {
      for (String part : parts(CODE, DATE).keySet()) {
        Map<String, String> parts = parts(CODE, DATE);
        parts.computeIfPresent(part, (name, xml) -> mutations.ofXml(xml));
        outcomes.addAll(read(parts));
      }
    }

    assertThat(outcomes).contains(READ, "BROKEN_WORKBOOK", "NO_HEADER");
  }

  @Test
  void aDamagedTextFileGivesRowsOrFindingsAndNothingElse() throws IOException {
    Mutations mutations = new Mutations(3);
    String document =
        "{\"licenseKey\":\"AAAA-0001\",\"paidAt\":{\"$date\":{\"$numberLong\":\"1706630400000\"}}}";
    Set<String> outcomes = new HashSet<>();
    for (int i = 0; i < 200; i++) {
      for (String good :
          List.of(
              "code,email,product,expires\nAAAA-0001,a@example.com,\"专业版\",2027/1/31 12:00 AM\n",
              document + "\n" + document,
              "[" + document + "]")) {
        outcomes.addAll(read(mutations.of(good.getBytes(UTF_8))));
      }
    }

    assertThat(outcomes).contains(READ, "BAD_DATE", "BROKEN_QUOTES", "BROKEN_JSON");
  }

  private static Map<String, String> parts(String code, String expires) {
    return new TreeMap<>(
        Map.of(
            "xl/workbook.xml",
            "<workbook xmlns='%s' xmlns:r='%s'><sheets><sheet name='Codes' sheetId='1' r:id='a'/></sheets></workbook>"
                .formatted(MAIN, LINKS),
            "xl/_rels/workbook.xml.rels",
            "<Relationships><Relationship Id='a' Type='%s/worksheet' Target='worksheets/sheet1.xml'/></Relationships>"
                .formatted(LINKS),
            "xl/sharedStrings.xml",
            "<sst><si><r><t>AAAA</t></r> <r><t>_x002D_0001</t></r><rPh><t>エー</t></rPh></si></sst>",
            "xl/styles.xml",
            "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='yyyy\"年\"m\"月\"'/>"
                + "<numFmt numFmtId='165' formatCode='[Red]0\" days\"'/></numFmts>"
                + "<cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs><xf numFmtId='0'/>"
                + "<xf numFmtId='14'/><xf numFmtId='164'/><xf numFmtId='165'/></cellXfs></styleSheet>",
            SHEET,
            "<worksheet xmlns='%s'><sheetData><row>%s</row><row r='2'>%s</row></sheetData>"
                .concat("<mergeCells><mergeCell ref='B2:B3'/></mergeCells></worksheet>")
                .formatted(
                    MAIN,
                    text("code") + text("email") + text("product") + text("expires"),
                    code + text("a@example.com") + text("pro") + expires)));
  }

  private static String text(String value) {
    return "<c t='inlineStr'><is><t>" + value + "</t></is></c>";
  }

  private List<String> read(Map<String, String> parts) throws IOException {
    return read(Docx.zip(parts));
  }

  private List<String> read(byte[] content) throws IOException {
    List<String> lines = new ArrayList<>();
    RowHandler rows =
        new RowHandler() {
          @Override
          public void accept(Row row) {
            try {
              if (row.has(Column.AMOUNT)) {
                lines.add(row.required(Column.AMOUNT));
                return;
              }
              lines.add(
                  row.exact(Column.CODE).orElse("none")
                      + " "
                      + row.time(Column.EXPIRES, ZONE)
                          .map(at -> at.atZone(ZONE).toLocalDateTime().toString())
                          .orElse("none"));
            } catch (UnreadableException e) {
              reject(e.finding());
            }
          }

          @Override
          public void reject(Finding finding) {
            lines.add(finding.cause().name());
          }

          @Override
          public void note(Finding finding) {}
        };
    try {
      ImportFile.read(Files.write(folder.resolve("file"), content), ZONE, rows);
    } catch (UnreadableException e) {
      rows.reject(e.finding());
    }
    return lines;
  }
}
