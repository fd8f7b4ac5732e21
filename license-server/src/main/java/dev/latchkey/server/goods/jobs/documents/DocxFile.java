package dev.latchkey.server.goods.jobs.documents;

import dev.latchkey.server.platform.office.OfficeFile;
import dev.latchkey.server.platform.office.PartTooLargeException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Opens a .docx. Headers, footers, notes and comments are other parts of it, and are never read.
 */
final class DocxFile {
  private static final long MAX_BODY_BYTES = 40L * 1_024 * 1_024;
  private static final long MAX_STYLES_BYTES = 8L * 1_024 * 1_024;

  private DocxFile() {}

  private interface Use<T> {
    T of(OfficeFile docx, String body, Optional<String> styles) throws IOException;
  }

  static TextCollector read(Path file) {
    return open(
        file,
        (docx, body, styles) -> {
          DocxStyles hiding =
              styles.isPresent()
                  ? docx.read(styles.get(), MAX_STYLES_BYTES, DocxStyles::read)
                  : new DocxStyles();
          return docx.read(body, MAX_BODY_BYTES, xml -> new DocxBody(xml, hiding).read());
        });
  }

  /** Of the larger part that is read. */
  static long unpackedSize(Path file) {
    return open(
        file,
        (docx, body, styles) ->
            Math.max(docx.size(body), styles.isPresent() ? docx.size(styles.get()) : 0));
  }

  private static <T> T open(Path file, Use<T> use) {
    try (OfficeFile docx = new OfficeFile(file)) {
      String body = docx.mainPart("word/document.xml");
      if (!docx.has(body)) {
        throw DocumentProblem.OTHER_FORMAT.refusal();
      }
      if (docx.size(body) > MAX_BODY_BYTES) {
        throw DocumentProblem.TOO_MUCH_TEXT.refusal();
      }
      String styles = docx.linked(body, "styles").orElse("word/styles.xml");
      return use.of(docx, body, Optional.of(styles).filter(docx::has));
    } catch (PartTooLargeException e) {
      throw DocumentProblem.TOO_MUCH_TEXT.refusal();
    } catch (IOException | IllegalArgumentException e) {
      throw (String.valueOf(e.getMessage()).contains("encrypted")
              ? DocumentProblem.PASSWORD
              : DocumentProblem.DAMAGED)
          .refusal();
    }
  }
}
