package dev.latchkey.server.goods.jobs.documents;

import static dev.latchkey.server.goods.jobs.documents.Docx.paragraph;
import static dev.latchkey.server.goods.jobs.documents.Docx.run;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.testing.Mutations;
import dev.latchkey.testing.Slow;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DocxTest {
  private static final String STYLES =
      """
      <w:style w:styleId='Hidden'><w:rPr><w:vanish/></w:rPr></w:style>
      <w:style w:styleId='Child'><w:basedOn w:val='Hidden'/></w:style>
      <w:style w:styleId='Shown'><w:basedOn w:val='Hidden'/><w:rPr><w:vanish w:val='0'/></w:rPr></w:style>
      <w:style w:styleId='Circle'><w:basedOn w:val='Circle'/></w:style>
      <w:style w:styleId='Once'><w:rPr><w:rPrChange><w:rPr><w:vanish/></w:rPr></w:rPrChange></w:rPr></w:style>
      """;

  @TempDir Path folder;

  @Test
  void bodyAndTablesCountButNotWhatWasDeletedOrStandsBesideThem() throws IOException {
    String body =
        "<w:p><w:pPr><w:tabs><w:tab/></w:tabs></w:pPr>"
            + run("Sp")
            + run("lit ")
            + "<w:del><w:r><w:delText>gone</w:delText></w:r></w:del><w:ins>"
            + run("new")
            + "</w:ins>"
            + "<w:moveFrom>"
            + run("moved")
            + "</w:moveFrom>"
            + "<w:r><w:rPr><w:vanish/></w:rPr><w:t>hidden</w:t></w:r>"
            + "<w:r><w:tab/><w:t>well</w:t><w:noBreakHyphen/><w:t>known</w:t><w:instrText>CITATION x</w:instrText></w:r></w:p>"
            + "<w:p><w:pPr><w:rPr><w:del/></w:rPr></w:pPr>"
            + run("joi")
            + "</w:p>"
            + paragraph("ned")
            + "<w:tbl><w:tr><w:tc>"
            + paragraph("Author")
            + "</w:tc><w:tc>"
            + paragraph("References")
            + "</w:tc></w:tr></w:tbl>"
            + "<mc:AlternateContent><mc:Choice><w:txbxContent>"
            + paragraph("box")
            + "</w:txbxContent></mc:Choice>"
            + "<mc:Fallback>"
            + paragraph("box")
            + "</mc:Fallback></mc:AlternateContent>"
            + "<w:p><w:pPr><w:pStyle w:val='TOC1'/></w:pPr>"
            + run("参考文献")
            + "</w:p>"
            + "<w:p>"
            + run("Refer")
            + run("ences")
            + "</w:p>"
            + paragraph("Li, W.");

    ExtractedText read = read(Docx.of(body));

    assertThat(read.body())
        .isEqualTo("Split new\twell-known\njoined\nAuthor\nReferences\nbox\n参考文献");
    assertThat(read.cut().line()).isEqualTo(7);
  }

  @Test
  void aTextBoxNeitherSplitsItsParagraphNorCutsTheText() throws IOException {
    String box =
        "<w:r><w:pict><w:txbxContent>"
            + paragraph("References")
            + "</w:txbxContent></w:pict></w:r>";

    assertThat(
            read(Docx.of(
                    paragraph("A chart") + "<w:p>" + run("un") + box + run("broken") + "</w:p>"))
                .body())
        .isEqualTo("A chart\nReferences\nunbroken");
  }

  @Test
  void aFormsFrameMayHoldTheHeadingAndADeletedRowDoesNotCount() throws IOException {
    String inner = "<w:tbl>" + row(paragraph("References"), paragraph("12")) + "</w:tbl>";
    String deleted = "<w:tr><w:trPr><w:del/></w:trPr><w:tc>" + paragraph("gone") + "</w:tc></w:tr>";

    ExtractedText read =
        read(
            Docx.of(
                "<w:tbl>"
                    + row(paragraph("正文") + inner)
                    + deleted
                    + row(paragraph("五、参考文献") + paragraph("某某"))
                    + "</w:tbl>"));

    assertThat(read.body()).isEqualTo("正文\nReferences\n12");
  }

  @Test
  void theContentsFieldIsKnownWithoutTitleStylesOrPageNumbers() throws IOException {
    String begin = "<w:r><w:fldChar w:fldCharType='begin'/></w:r>";
    String end = "<w:r><w:fldChar w:fldCharType='end'/></w:r>";
    String body =
        paragraph("Title")
            + ("<w:p>" + begin + "<w:r><w:instrText> TOC \\n </w:instrText></w:r>")
            + (begin + run("Intro") + end + "</w:p>")
            + paragraph("References")
            + ("<w:p>" + end + run("Text") + "</w:p>")
            + ("<w:p><w:pPr><w:pStyle w:val='TOCHeading'/></w:pPr>" + run("References") + "</w:p>");

    assertThat(read(Docx.of(body)).body()).isEqualTo("Title\nIntro\nReferences\nText");
  }

  @ParameterizedTest
  @CsvSource({
    "'', Hidden, '', false",
    "Hidden, '', '', false",
    "Child, '', '', false",
    "'', Child, '', false",
    "Shown, '', '', true",
    "Hidden, Child, '', true",
    "Hidden, '', false, true",
    "Hidden, '', true, false",
    "Circle, Unknown, '', true",
    "Once, '', '', true"
  })
  void aStyleHidesTextAsInWord(String paragraph, String run, String vanish, boolean shown)
      throws IOException {
    String body = styled(paragraph, run, vanish) + paragraph("after");

    assertThat(read(withStyles(STYLES, body)).text().strip())
        .isEqualTo(shown ? "styled\nafter" : "after");
  }

  @Test
  void aTablesStyleAndTheDefaultsHideTextToo() throws IOException {
    String table =
        "<w:tbl><w:tblPr><w:tblStyle w:val='Hidden'/></w:tblPr>"
            + row(paragraph("no"))
            + "</w:tbl>";
    assertThat(read(withStyles(STYLES, table + paragraph("after"))).text().strip())
        .isEqualTo("after");

    for (String hidesAll :
        List.of(
            "<w:docDefaults><w:rPrDefault><w:rPr><w:vanish/></w:rPr></w:rPrDefault></w:docDefaults>",
            "<w:style w:type='paragraph' w:default='1' w:styleId='a'><w:rPr><w:vanish/></w:rPr></w:style>")) {
      assertThat(read(withStyles(hidesAll, styled("", "", "0") + paragraph("no"))).text())
          .isEqualTo("styled");
    }
  }

  @Test
  @Slow
  void oddXmlGivesTextOrARefusalAndNothingElse() {
    Mutations mutations = new Mutations(1);
    String body =
        styled("Child", "Shown", "0")
            + ("<w:tbl><w:tblPr><w:tblStyle w:val='Once'/></w:tblPr>" + row(paragraph("a"), ""))
            + "<w:tr><w:trPr><w:del/></w:trPr></w:tr></w:tbl>"
            + ("<w:p><w:r><w:txbxContent>" + paragraph("box") + "</w:txbxContent></w:r></w:p>");
    Set<String> outcomes = new HashSet<>();
    for (int i = 0; i < 300; i++) {
      outcomes.add(advice(withStyles(STYLES, mutations.ofXml(body))));
      outcomes.add(advice(withStyles(mutations.ofXml(STYLES), body)));
    }

    assertThat(outcomes).contains("read").anySatisfy(text -> assertThat(text).contains("damaged"));
  }

  @Test
  void theBodyMayHaveAnotherName() throws IOException {
    String index =
        "<Relationships><Relationship Type='x/officeDocument' Target='/word/document2.xml'/></Relationships>";

    assertThat(
            read(Docx.zip(
                    Map.of(
                        "_rels/.rels",
                        index,
                        "word/document2.xml",
                        Docx.document(paragraph("web")))))
                .text())
        .isEqualTo("web");
  }

  @Test
  void eachKindOfWrongFileIsToldWhatToDo() {
    byte[] good = Docx.of(paragraph("word"));
    String container = "\u00D0\u00CF\u0011\u00E0\u00A1\u00B1\u001A\u00E1";
    byte[] noise = new byte[2_000];
    new Random(1).nextBytes(noise);

    assertThat(advice(bytes("%PDF-1.7\n"))).contains("PDF");
    assertThat(advice(bytes(container + "W\0o\0r\0d\0"))).contains(".doc.", "Save As");
    assertThat(advice(bytes(container + String.join("\0", "EncryptedPackage".split("", -1)))))
        .contains("password");
    assertThat(advice(Arrays.copyOf(good, good.length / 2))).contains("damaged or incomplete");
    assertThat(advice(Docx.of("<w:p>"))).contains("damaged or incomplete");
    assertThat(advice(Docx.zip(Map.of("xl/workbook.xml", "<x/>")))).contains("not a Word document");
    assertThat(advice(bytes("<html xmlns:w='urn:schemas-microsoft-com:office:word'><p>Essay")))
        .contains("Save As");
    assertThat(advice(bytes("<html> opens a page"))).isEqualTo("read");
    assertThat(advice(Docx.of(paragraph("Title") + "<w:altChunk/>"))).contains("embedded");
    assertThat(advice(noise)).contains("not a Word document");
    assertThat(
            List.of(advice(new byte[0]), advice(bytes(" \r\n...")), advice(Docx.of(paragraph("")))))
        .allSatisfy(text -> assertThat(text).contains("no words"));
    assertThat(advice(new byte[ExtractedText.MAX_FILE_BYTES + 1])).contains("over 5 MB");
  }

  @Test
  void whatWouldFillTheMemoryOrReadAnotherFileIsRefused() throws IOException {
    Path other = Files.writeString(folder.resolve("other"), "secret");
    String entity =
        "<!DOCTYPE d [<!ENTITY x SYSTEM '"
            + other.toUri()
            + "'>]>"
            + Docx.document(paragraph("a &x;"));
    String names =
        IntStream.range(0, 6_000).mapToObj(i -> "<w:n" + i + "/>").collect(Collectors.joining());

    assertThat(advice(Docx.zip(Map.of("word/document.xml", entity)))).contains("damaged");
    assertThat(advice(Docx.of(names))).contains("damaged");
    assertThat(advice(Docx.of("<w:p>".repeat(300) + "</w:p>".repeat(300)))).contains("damaged");
    assertThat(advice(Docx.of("<w:p w:x='" + "a".repeat(3_000_000) + "'/>"))).contains("Unpacked");
    assertThat(advice(Docx.of(paragraph("a ".repeat(4_300_000))))).contains("Unpacked");
  }

  @Test
  void aDamagedByteGivesTheSameTextOrARefusalAndNothingElse() throws IOException {
    Random random = new Random(7);
    byte[] good = Docx.zip(Map.of("word/document.xml", Docx.document(paragraph("some words"))));
    Set<String> outcomes = new HashSet<>();
    for (int i = 0; i < 2_000; i++) {
      byte[] broken = good.clone();
      broken[random.nextInt(broken.length)] = (byte) random.nextInt();
      String outcome = advice(broken);
      outcomes.add(outcome);
      if (outcome.equals("read")) {
        assertThat(read(broken).text()).isEqualTo("some words");
      }
    }

    assertThat(outcomes).contains("read").anySatisfy(text -> assertThat(text).contains("damaged"));
  }

  private String advice(byte[] file) {
    try {
      read(file);
      return "read";
    } catch (Refusal refusal) {
      return refusal.explain(new Texts(Lang.EN));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private ExtractedText read(byte[] file) throws IOException {
    return ExtractedText.read(Files.write(folder.resolve("file"), file));
  }

  private static byte[] withStyles(String styles, String body) {
    return Docx.zip(
        Map.of(
            "word/document.xml",
            Docx.document(body),
            "word/styles.xml",
            "<w:styles " + Docx.NAMESPACES + ">" + styles + "</w:styles>"));
  }

  private static String styled(String paragraph, String run, String vanish) {
    return "<w:p><w:pPr><w:pStyle w:val='%s'/></w:pPr><w:r><w:rPr><w:rStyle w:val='%s'/>%s</w:rPr><w:t>styled</w:t></w:r></w:p>"
        .formatted(paragraph, run, vanish.isEmpty() ? "" : "<w:vanish w:val='" + vanish + "'/>");
  }

  private static String row(String... cells) {
    return "<w:tr><w:tc>" + String.join("</w:tc><w:tc>", cells) + "</w:tc></w:tr>";
  }

  private static byte[] bytes(String latin) {
    return latin.getBytes(StandardCharsets.ISO_8859_1);
  }
}
