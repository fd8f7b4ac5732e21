package dev.latchkey.server.backoffice.imports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.backoffice.imports.files.Column;
import dev.latchkey.server.backoffice.imports.files.Finding;
import dev.latchkey.server.backoffice.imports.files.ImportFile;
import dev.latchkey.server.backoffice.imports.files.Row;
import dev.latchkey.server.backoffice.imports.files.RowHandler;
import dev.latchkey.server.backoffice.imports.files.UnreadableException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as people save them read as a clean one does. */
class FilesTest {
  private static final ZoneId ZONE = ZoneId.of("Asia/Shanghai");
  private static final String CLEAN = "激活码,邮箱,产品,购买日期\nAAAA-0001,a@example.com,专业版,2024-01-31\n";
  private static final String READ = "AAAA-0001 a@example.com 专业版 2024-01-30T16:00:00Z";
  private static final String DOCUMENT =
      """
      {"licenseKey": "AAAA-0001", "userEmail": "a@example.com", "productId": "专业版", \
      "paidAt": {"$date": {"$numberLong": "1706630400000"}}}""";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "GBK", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM"})
  void anyEncoding(String charset) throws IOException {
    assertThat(read(CLEAN.getBytes(charset))).containsExactly(READ);
  }

  @Test
  void anyLayout() throws IOException {
    for (String file :
        List.of(
            "\uFEFF" + CLEAN,
            "sep=;\r\n" + CLEAN.replace(',', ';').replace("\n", "\r\n"),
            "客户名单\n\n" + CLEAN.replace(',', '\t') + "\t\t\n",
            CLEAN.replace("激活码,邮箱", " License KEY ,E-Mail (required)"),
            CLEAN.replace("AAAA-0001", "=\"AAAA-0001\""),
            DOCUMENT,
            "[" + DOCUMENT + "]",
            DOCUMENT.replace("{", "{\n"))) {
      assertThat(read(file.getBytes(UTF_8))).as(file).containsExactly(READ);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2024/1/31, 2024-01-30T16:00:00Z",
    "2024年1月31日 下午3:04, 2024-01-31T07:04:00Z",
    "1/31/2024 12:05 AM, 2024-01-30T16:05:00Z",
    "01.02.2024, 2024-01-31T16:00:00Z",
    "31-Jan-2024, 2024-01-30T16:00:00Z",
    "2024-01-31T01:02:03.4+01:00, 2024-01-31T00:02:03.400Z",
    "01/02/2024, DATE_AMBIGUOUS",
    "2024-02-30, BAD_DATE"
  })
  void anyDateThatIsOneDay(String spelled, String expected) throws IOException {
    assertThat(read(CLEAN.replace("2024-01-31", spelled).getBytes(UTF_8)).get(0))
        .endsWith(expected);
  }

  @Test
  void whatCannotBeReadIsNamed() throws IOException {
    assertThat(read("code,email,product\nA,a,Caf\u0081\n".getBytes(StandardCharsets.ISO_8859_1)))
        .containsExactly("0 ENCODING_UNCLEAR");
    assertThat(read((CLEAN + "\"open,a,b\n").getBytes(UTF_8)))
        .containsExactly(READ, "3 BROKEN_QUOTES");
    assertThat(read((CLEAN + "x".repeat(600_000)).getBytes(UTF_8)))
        .containsExactly(READ, "3 ROW_TOO_LONG");
    assertThat(read((DOCUMENT + "\n{\"cut\n" + DOCUMENT).getBytes(UTF_8)))
        .containsExactly(READ, "2 NOT_AN_OBJECT", READ);
    assertThat(read(("[" + DOCUMENT + ",").getBytes(UTF_8))).containsExactly(READ, "2 BROKEN_JSON");
  }

  @Test
  void aWorkbookKeepsDatesAndGivesAwayCodesThatBecameNumbers() throws IOException {
    String rest =
        text("B%d", "a@example.com") + text("C%<d", "专业版") + "<c r='D%<d'><v>45322</v></c></row>";
    String header =
        text("A2", "code") + text("B2", "email") + text("C2", "product") + text("D2", "date");

    assertThat(
            read(
                workbook(
                    "<row r='2'>"
                        + header
                        + "</row>"
                        + "<row r='3'>"
                        + text("A3", "AAAA-0001")
                        + rest.formatted(3)
                        + "<row r='5'><c r='A5'><v>12345678</v></c>"
                        + rest.formatted(5))))
        .containsExactly(READ, "5 BECAME_NUMBER");
    assertThat(read(workbook(" ".repeat(3 << 20)))).containsExactly("0 WORKBOOK_TOO_LARGE");
  }

  private static String text(String cell, String value) {
    return "<c r='" + cell + "' t='inlineStr'><is><t>" + value + "</t></is></c>";
  }

  private static byte[] workbook(String rows) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part :
          Map.of(
                  "[Content_Types].xml",
                  "<Types><Override PartName='/xl/workbook.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml'/></Types>",
                  "xl/workbook.xml",
                  "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><sheets><sheet name='Codes' sheetId='1' r:id='a'/></sheets></workbook>",
                  "xl/_rels/workbook.xml.rels",
                  "<Relationships><Relationship Id='a' Type='http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet' Target='worksheets/sheet1.xml'/></Relationships>",
                  "xl/worksheets/sheet1.xml",
                  "<worksheet><sheetData>" + rows + "</sheetData></worksheet>")
              .entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  private List<String> read(byte[] content) throws IOException {
    List<String> lines = new ArrayList<>();
    RowHandler rows =
        new RowHandler() {
          @Override
          public void accept(Row row) {
            try {
              lines.add(
                  String.join(
                      " ",
                      row.exact(Column.CODE).orElseThrow(),
                      row.required(Column.EMAIL),
                      row.required(Column.PRODUCT),
                      row.time(Column.PAID_AT, ZONE).orElseThrow().toString()));
            } catch (UnreadableException e) {
              reject(e.finding());
            }
          }

          @Override
          public void reject(Finding finding) {
            lines.add(finding.place().row() + " " + finding.cause());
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
