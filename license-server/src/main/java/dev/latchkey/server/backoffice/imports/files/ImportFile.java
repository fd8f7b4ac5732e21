package dev.latchkey.server.backoffice.imports.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.regex.Pattern;

/** Tells what a file is from its content, since its name often lies, and reads it. */
public final class ImportFile {
  public static final int MAX_MB = 200;

  private static final int HEAD = 4_096;
  private static final Pattern ONE_A_LINE =
      Pattern.compile("\\{[^\\r\\n]+(?<![,\\s])\\s*[\\r\\n]\\{|\\{[^\\r\\n]+$");
  private static final Pattern JSON = Pattern.compile("\\{|\\[\\s*[{\\]]");

  private ImportFile() {}

  public static void read(Path path, ZoneId zone, RowHandler rows) throws IOException {
    if (Files.size(path) > MAX_MB << 20) {
      throw Finding.of(FilePosition.FILE, FindingCause.FILE_TOO_LARGE, MAX_MB).raise();
    }
    byte[] head;
    try (InputStream bytes = Files.newInputStream(path)) {
      head = bytes.readNBytes(HEAD);
    }
    String magic = new String(head, StandardCharsets.ISO_8859_1);
    if (magic.startsWith("PK\3\4")) {
      new WorkbookReader(zone, rows).read(path);
    } else if (magic.startsWith("\u00D0\u00CF\u0011\u00E0")) {
      throw Finding.of(FilePosition.FILE, FindingCause.OLD_EXCEL).raise();
    } else {
      readText(TextFile.open(path, head), rows);
    }
  }

  private static void readText(TextFile file, RowHandler rows) throws IOException {
    if (file.charset().equals(TextFile.GBK)) {
      rows.note(Finding.of(FilePosition.FILE, FindingCause.READ_AS_GBK));
    } else if (file.charset().equals(TextFile.WESTERN)) {
      rows.note(Finding.of(FilePosition.FILE, FindingCause.READ_AS_WESTERN));
    }
    char[] buffer = new char[HEAD];
    String start;
    try (Reader text = file.reader()) {
      start = new String(buffer, 0, Math.max(0, text.read(buffer))).strip();
    }
    if (start.isEmpty()) {
      throw Finding.of(FilePosition.FILE, FindingCause.EMPTY_FILE).raise();
    } else if (ONE_A_LINE.matcher(start).lookingAt()) {
      MongoExportReader.readLines(file, rows);
    } else if (JSON.matcher(start).lookingAt()) {
      MongoExportReader.readStream(file, rows);
    } else {
      CsvReader.read(file, rows);
    }
  }
}
