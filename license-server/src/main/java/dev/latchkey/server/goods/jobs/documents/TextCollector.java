package dev.latchkey.server.goods.jobs.documents;

import java.text.Normalizer;
import java.util.BitSet;

/** Collects a document's text, without its invisible characters and with one kind of line end. */
final class TextCollector {
  /** In UTF-8: what 5 MB of GBK comes to, and well within a stored document. */
  static final int MAX_TEXT_BYTES = 8 * 1_024 * 1_024;

  /** It looks like a space, and would make one word of an essay. */
  private static final int BRAILLE_BLANK = 0x2800;

  private final StringBuilder text = new StringBuilder();
  private final BitSet noHeading = new BitSet();
  private long bytes;

  /** Ends in a line break. */
  void add(CharSequence paragraph, boolean mayBeHeading) {
    String clean =
        paragraph.isEmpty() ? "" : Normalizer.normalize(visible(paragraph), Normalizer.Form.NFC);
    bytes++;
    for (int i = 0; i < clean.length(); i++) {
      char unit = clean.charAt(i);
      bytes += unit < 0x80 ? 1 : unit < 0x800 || Character.isSurrogate(unit) ? 2 : 3;
    }
    if (bytes > MAX_TEXT_BYTES) {
      throw DocumentProblem.TOO_MUCH_TEXT.refusal();
    }
    noHeading.set(text.length(), text.length() + clean.length(), !mayBeHeading);
    text.append(clean).append('\n');
  }

  int length() {
    return text.length();
  }

  void noHeadingFrom(int offset) {
    noHeading.set(offset, text.length());
  }

  String text() {
    return text.toString().stripTrailing();
  }

  boolean mayBeHeading(int offset) {
    return !noHeading.get(offset);
  }

  private static StringBuilder visible(CharSequence raw) {
    StringBuilder kept = new StringBuilder(raw.length());
    int marks = 0;
    for (int i = 0; i < raw.length(); ) {
      int point = Character.codePointAt(raw, i);
      i += Character.charCount(point);
      int type = Character.getType(point);
      if (isLineEnd(point)) {
        boolean halfOfOne = point == '\r' && i < raw.length() && raw.charAt(i) == '\n';
        kept.append(halfOfOne ? "" : "\n");
      } else if (type == Character.SPACE_SEPARATOR || point == BRAILLE_BLANK) {
        kept.append(' ');
      } else if (point == '\t' || !isInvisible(point, type)) {
        // Normalising takes quadratic time in a run of marks, and Unicode's safe form allows 30.
        marks =
            type == Character.NON_SPACING_MARK || type == Character.COMBINING_SPACING_MARK
                ? marks + 1
                : 0;
        if (marks <= 30) {
          kept.appendCodePoint(point);
        }
      }
    }
    return kept;
  }

  private static boolean isLineEnd(int point) {
    return (point >= '\n' && point <= '\r') || point == 0x85 || point == 0x2028 || point == 0x2029;
  }

  private static boolean isInvisible(int point, int type) {
    return type == Character.FORMAT
        || type == Character.CONTROL
        || type == Character.SURROGATE
        || (point >= 0xFE00 && point <= 0xFE0F)
        || (point >= 0xE0100 && point <= 0xE01EF)
        || "\u034F\u115F\u1160\u3164\uFFA0\uFFFC".indexOf(point) >= 0;
  }
}
