package dev.latchkey.server.goods.jobs.documents;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The cleaned text of a document, and where its references begin if it has any. */
public record ExtractedText(String text, @Nullable Cut cut) {
  public static final int MAX_FILE_BYTES = 5 * 1_024 * 1_024;
  private static final int SHORT_BYTES = 1_024 * 1_024;

  /** Word's web page and XML formats, which many sites hand out under the name of a .doc. */
  private static final Pattern OFFICE_MARKUP =
      Pattern.compile(
          "(?is)[^\\w<]*(?:<.*(?:schemas-microsoft-com:office|progid=.word\\.document)|MIME-Version:.*multipart/related)");

  /**
   * The heading of the references.
   *
   * @param offset how many characters come before it
   * @param line its line or paragraph, from 1
   * @param heading as it was typed
   */
  public record Cut(int offset, int line, String heading) {}

  /**
   * By its contents, whatever it is called. Throws a {@link Refusal} for a file that will not do.
   */
  public static ExtractedText read(Path file) {
    TextCollector lines = isZip(headOf(file)) ? DocxFile.read(file) : linesOfText(file);
    String text = lines.text();
    if (!WordCounter.anyIn(text)) {
      throw DocumentProblem.EMPTY.refusal();
    }
    return new ExtractedText(text, ReferenceFinder.in(text, lines::mayBeHeading).orElse(null));
  }

  /** Whether it takes little time and memory to read. May refuse the file, like {@link #read}. */
  public static boolean isShort(Path file) {
    return (isZip(headOf(file)) ? DocxFile.unpackedSize(file) : file.toFile().length())
        <= SHORT_BYTES;
  }

  public static Refusal tooLarge() {
    return Refusal.because(ErrorCode.REQUEST_TOO_LARGE, "document.too_large");
  }

  /** What is billed and worked on. */
  public String body() {
    return cut == null ? text : text.substring(0, cut.offset()).stripTrailing();
  }

  private static TextCollector linesOfText(Path file) {
    String head = headOf(file);
    byte[] bytes = bytesOf(file, MAX_FILE_BYTES);
    if (head.stripLeading().startsWith("%PDF-")) {
      throw DocumentProblem.PDF.refusal();
    } else if (head.startsWith("\u00D0\u00CF\u0011\u00E0")) {
      throw (isEncryptedPackage(bytes) ? DocumentProblem.PASSWORD : DocumentProblem.OLD_WORD)
          .refusal();
    } else if (OFFICE_MARKUP.matcher(head.replace("\0", "")).lookingAt()) {
      throw DocumentProblem.OLD_WORD.refusal();
    } else if (head.startsWith("{\\rtf")) {
      throw DocumentProblem.OTHER_FORMAT.refusal();
    }
    TextCollector lines = new TextCollector();
    lines.add(TextDecoder.decode(bytes), true);
    return lines;
  }

  private static String headOf(Path file) {
    return new String(bytesOf(file, 1_024), StandardCharsets.ISO_8859_1);
  }

  private static byte[] bytesOf(Path file, int atMost) {
    try (InputStream in = Files.newInputStream(file)) {
      if (Files.size(file) > MAX_FILE_BYTES) {
        throw tooLarge();
      }
      return in.readNBytes(atMost);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static boolean isZip(String head) {
    return head.startsWith("PK\u0003\u0004") || head.startsWith("PK\u0005\u0006");
  }

  /** Word keeps a protected .docx in the old format's container, under this name. */
  private static boolean isEncryptedPackage(byte[] container) {
    return new String(container, StandardCharsets.ISO_8859_1)
        .contains(
            new String(
                "EncryptedPackage".getBytes(StandardCharsets.UTF_16LE),
                StandardCharsets.ISO_8859_1));
  }
}
