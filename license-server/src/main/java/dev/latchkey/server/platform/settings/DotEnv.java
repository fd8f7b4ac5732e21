package dev.latchkey.server.platform.settings;

import dev.latchkey.server.platform.values.Encodings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CodingErrorAction;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.ListIterator;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a {@code .env} file. Values are literal: passwords hold $, # and backslashes. */
final class DotEnv {
  private static final int MAX_BYTES = 65_536;
  private static final Pattern ASSIGNMENT =
      Pattern.compile("(?s)(?:export\\s+)?([A-Za-z_][\\w.-]*)\\s*=(.*)");
  private static final Pattern QUOTED = Pattern.compile("(?s)([\"'])(.*?)\\1(?:\\h*#.*)?");

  /** A quoted name before an address is closed, and so no such case. */
  private static final Pattern OPEN_QUOTE = Pattern.compile("\"[^\"]*|'[^']*");

  private static final Pattern CURLY_QUOTE = Pattern.compile("[“”‘’]");
  private static final Pattern AFTER_QUOTE = Pattern.compile("(?s)\\h*|\\h+#.*");

  /** Stands for bytes of another encoding, which only a comment may have. */
  private static final String UNDECODED = "\uFFFF";

  /** Some Chinese words in GBK are valid UTF-8 too, for a few accented or Cyrillic letters. */
  private static final Pattern CHANCE_UTF8 =
      Pattern.compile("(?<![A-Za-z\\x80-\\u07FF])[\\x80-\\u07FF]++(?![A-Za-z])");

  private DotEnv() {}

  static Map<String, String> read(Path file) {
    if (!Files.isRegularFile(file)) {
      return Map.of();
    }
    String text = decode(file);
    boolean mixed = text.contains(UNDECODED);
    Map<String, String> values = new HashMap<>();
    ListIterator<String> lines = text.lines().toList().listIterator();
    while (lines.hasNext()) {
      String line = trim(lines.next());
      int number = lines.nextIndex();
      // PowerShell's >> adds UTF-16 to a file of any encoding.
      if (line.contains("\0")) {
        throw StartRefused.because("operator.dotenv.not_utf8", number);
      }
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      Matcher assignment = ASSIGNMENT.matcher(line);
      if (!assignment.matches() || CURLY_QUOTE.matcher(trim(assignment.group(2))).lookingAt()) {
        throw StartRefused.because(
            line.contains(UNDECODED) ? "operator.dotenv.not_utf8" : "operator.dotenv.bad_line",
            number);
      }
      String raw = assignment.group(2);
      String value =
          OPEN_QUOTE.matcher(trim(raw)).matches()
              ? continued(trim(raw), lines, number)
              : value(raw);
      if (value.contains(UNDECODED) || (mixed && CHANCE_UTF8.matcher(value).find())) {
        throw StartRefused.because("operator.dotenv.not_utf8", number);
      }
      values.put(assignment.group(1), value);
    }
    return values;
  }

  /** The next quote must end its line, or a forgotten one would swallow other settings. */
  private static String continued(String start, ListIterator<String> lines, int number) {
    StringBuilder value = new StringBuilder(start.substring(1));
    while (lines.hasNext()) {
      String line = lines.next();
      int quote = line.indexOf(start.charAt(0));
      value.append('\n').append(quote < 0 ? line : line.substring(0, quote));
      if (quote >= 0) {
        if (AFTER_QUOTE.matcher(line.substring(quote + 1)).matches()) {
          return value.toString();
        }
        break;
      }
    }
    throw StartRefused.because("operator.dotenv.bad_line", number);
  }

  private static String value(String raw) {
    Matcher quoted = QUOTED.matcher(trim(raw));
    return quoted.matches() ? quoted.group(2) : trim(raw.replaceFirst("(?s)\\h#.*", ""));
  }

  private static String trim(String text) {
    return text.replaceAll("^[\\h\\uFEFF]+|\\h+$", "");
  }

  private static String decode(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw StartRefused.because("operator.dotenv.too_large");
      }
      return Encodings.markedIn(Arrays.copyOf(bytes, Math.min(bytes.length, 4)))
          .newDecoder()
          .onMalformedInput(CodingErrorAction.REPLACE)
          .replaceWith(UNDECODED)
          .decode(ByteBuffer.wrap(bytes))
          .toString();
    } catch (IOException e) {
      throw StartRefused.because("operator.dotenv.unreadable");
    }
  }
}
