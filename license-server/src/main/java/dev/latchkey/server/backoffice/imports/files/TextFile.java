package dev.latchkey.server.backoffice.imports.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.latchkey.server.platform.values.Encodings;
import java.io.BufferedReader;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;

/** A text file, and the encoding that it turned out to have. */
record TextFile(Path path, Charset charset) {
  static final Charset GBK = Encodings.CHINESE;
  static final Charset WESTERN = Charset.forName("windows-1252");

  private static final int MAX_ROW_CHARACTERS = 500_000;

  static TextFile open(Path path, byte[] head) throws IOException {
    TextFile file = new TextFile(path, Encodings.markedIn(head));
    if (file.decodes()) {
      return file;
    }
    TextFile chinese = new TextFile(path, GBK);
    if (file.charset.equals(UTF_8) && chinese.decodes() && looksChinese(path)) {
      return chinese;
    }
    // Only a guess, but code pages agree on ASCII. A file marked as UTF-8 is damaged instead.
    TextFile western = new TextFile(path, WESTERN);
    if (file.charset.equals(UTF_8)
        && !new String(head, UTF_8).startsWith("\uFEFF")
        && western.decodes()) {
      return western;
    }
    throw Finding.of(FilePosition.FILE, FindingCause.ENCODING_UNCLEAR).raise();
  }

  /** The text after any byte-order mark. */
  Guarded reader() throws IOException {
    BufferedReader text = Files.newBufferedReader(path, charset);
    text.mark(1);
    if (text.read() != '\uFEFF') {
      text.reset();
    }
    return new Guarded(text);
  }

  /** Stops a parser that would hold the rest of the file as one row. */
  static final class Guarded extends FilterReader {
    private int row;
    private long sinceRow;

    private Guarded(Reader text) {
      super(text);
    }

    /** The row that has just been read in full. */
    void passed(int number) {
      row = number;
      sinceRow = 0;
    }

    FilePosition next() {
      return new FilePosition(null, row + 1);
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      if (sinceRow > MAX_ROW_CHARACTERS) {
        throw Finding.of(next(), FindingCause.ROW_TOO_LONG, MAX_ROW_CHARACTERS).raise();
      }
      int count = super.read(buffer, offset, length);
      sinceRow += count;
      return count;
    }
  }

  private boolean decodes() throws IOException {
    try (Reader text = Files.newBufferedReader(path, charset)) {
      text.transferTo(Writer.nullWriter());
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }

  /** Other code pages often decode as GBK too, but into its rare characters. */
  private static boolean looksChinese(Path path) throws IOException {
    long common = 0;
    long rare = 0;
    int lead = 0;
    byte[] buffer = new byte[65_536];
    try (InputStream bytes = Files.newInputStream(path)) {
      for (int count = bytes.read(buffer); count > 0; count = bytes.read(buffer)) {
        for (int i = 0; i < count; i++) {
          int value = Byte.toUnsignedInt(buffer[i]);
          if (lead == 0) {
            lead = value > 0x80 ? value : 0;
            continue;
          }
          if (lead > 0xA0 && value > 0xA0) {
            common++;
          } else {
            rare++;
          }
          lead = 0;
        }
      }
    }
    return common > 4 * rare;
  }
}
