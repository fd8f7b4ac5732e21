package dev.latchkey.server.goods.jobs.documents;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDateTime;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes small Word documents. */
public final class Docx {
  static final String NAMESPACES =
      "xmlns:w='http://schemas.openxmlformats.org/wordprocessingml/2006/main'"
          + " xmlns:mc='http://schemas.openxmlformats.org/markup-compatibility/2006'";

  private Docx() {}

  public static String paragraph(String text) {
    return "<w:p>" + run(text) + "</w:p>";
  }

  static String run(String text) {
    return "<w:r><w:t xml:space='preserve'>" + text + "</w:t></w:r>";
  }

  /** With a header, a footer and a comment, none of which may count. */
  public static byte[] of(String body) {
    return zip(
        Map.of(
            "word/document.xml", document(body),
            "word/header1.xml", "<w:hdr " + NAMESPACES + ">" + paragraph("header") + "</w:hdr>",
            "word/footer1.xml", "<w:ftr " + NAMESPACES + ">" + paragraph("footer") + "</w:ftr>",
            "word/comments.xml",
                "<w:comments " + NAMESPACES + ">" + paragraph("comment") + "</w:comments>"));
  }

  static String document(String body) {
    return "<w:document " + NAMESPACES + "><w:body>" + body + "</w:body></w:document>";
  }

  public static byte[] zip(Map<String, String> entries) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> entry : entries.entrySet()) {
        ZipEntry part = new ZipEntry(entry.getKey());
        // The same bytes on every run, for the fuzzers.
        part.setTimeLocal(LocalDateTime.of(2024, 1, 1, 0, 0));
        zip.putNextEntry(part);
        zip.write(entry.getValue().getBytes(UTF_8));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
