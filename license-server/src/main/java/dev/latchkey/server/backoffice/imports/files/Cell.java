package dev.latchkey.server.backoffice.imports.files;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A value, with as much of its type as the file keeps. */
sealed interface Cell {
  /** Trimmed, and without the guards that keep a spreadsheet from taking it for a number. */
  static Text of(String raw) {
    int start = 0;
    int end = raw.length();
    while (start < end && isPadding(raw.charAt(start))) {
      start++;
    }
    while (start < end && isPadding(raw.charAt(end - 1))) {
      end--;
    }
    String text = raw.substring(start, end);
    if (text.length() > 2 && text.startsWith("=\"") && text.endsWith("\"")) {
      return new Text(text.substring(2, text.length() - 1));
    }
    return new Text(text.startsWith("'") ? text.substring(1) : text);
  }

  default boolean isBlank() {
    return this instanceof Text text && text.value().isEmpty();
  }

  private static boolean isPadding(char c) {
    return Character.isWhitespace(c)
        || Character.isSpaceChar(c)
        || Character.getType(c) == Character.FORMAT;
  }

  /** Text. */
  record Text(String value) implements Cell {}

  /** A number, and the date that it would be in its file's reckoning. */
  record Numeric(BigDecimal value, @Nullable Instant asDate) implements Cell {}

  /** A JSON list of texts. */
  record Listed(List<String> values) implements Cell {}

  /** Whatever a workbook shows struck through. */
  record Struck() implements Cell {}

  /** Anything else: an object, or a formula's error. */
  record Other() implements Cell {}
}
