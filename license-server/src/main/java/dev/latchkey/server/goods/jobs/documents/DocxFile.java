package dev.latchkey.server.goods.jobs.documents;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * Opens a .docx. Headers, footers, notes and comments are other parts of it, and are never read.
 */
final class DocxFile {
  private static final String USUAL_BODY = "word/document.xml";
  private static final long MAX_BODY_BYTES = 40L * 1_024 * 1_024;
  private static final long MAX_INDEX_BYTES = 256 * 1_024;

  private DocxFile() {}

  private interface Use<T> {
    T of(ZipFile zip, ZipEntry body) throws IOException, XMLStreamException;
  }

  static TextCollector read(Path file) {
    return open(
        file,
        (zip, body) -> {
          TextCollector lines = new TextCollector();
          try (CheckedInputStream xml =
              new CheckedInputStream(zip.getInputStream(body), new CRC32())) {
            new DocxBody(LimitedXmlParser.of(xml, body.getSize()), lines).read();
            // ZipFile does not look, and a damaged byte can leave the XML sound and the words
            // wrong.
            if (xml.getChecksum().getValue() != body.getCrc()) {
              throw DocumentProblem.DAMAGED.refusal();
            }
          }
          return lines;
        });
  }

  /** As the file declares it. Reading holds it to that. */
  static long unpackedSize(Path file) {
    return open(file, (zip, body) -> body.getSize());
  }

  private static <T> T open(Path file, Use<T> use) {
    try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
      ZipEntry body = zip.getEntry(nameOfBody(zip));
      if (body == null) {
        throw DocumentProblem.OTHER_FORMAT.refusal();
      }
      if (body.getSize() > MAX_BODY_BYTES) {
        throw DocumentProblem.TOO_MUCH_TEXT.refusal();
      }
      return use.of(zip, body);
    } catch (ZipException e) {
      throw (String.valueOf(e.getMessage()).contains("encrypted")
              ? DocumentProblem.PASSWORD
              : DocumentProblem.DAMAGED)
          .refusal();
    } catch (IOException
        | XMLStreamException
        | IllegalArgumentException
        | java.util.MissingResourceException e) {
      // The last is the JDK's parser failing to word its own error.
      throw DocumentProblem.DAMAGED.refusal();
    }
  }

  /** Word on the web calls it document2.xml. */
  private static String nameOfBody(ZipFile zip) throws IOException, XMLStreamException {
    ZipEntry index = zip.getEntry("_rels/.rels");
    if (index == null) {
      return USUAL_BODY;
    }
    try (InputStream bytes = zip.getInputStream(index)) {
      XMLStreamReader xml = LimitedXmlParser.of(bytes, MAX_INDEX_BYTES);
      for (int seen = 0; xml.hasNext() && seen < 1_000; seen++) {
        if (xml.next() == XMLStreamConstants.START_ELEMENT
            && String.valueOf(xml.getAttributeValue(null, "Type")).endsWith("/officeDocument")) {
          return String.valueOf(xml.getAttributeValue(null, "Target")).replaceFirst("^/", "");
        }
      }
    }
    return USUAL_BODY;
  }
}
