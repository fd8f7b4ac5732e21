package dev.latchkey.server.goods.jobs.documents;

/**
 * Counts words: each Chinese or Japanese character is one, and so is whatever else stands between
 * spaces or dashes and has a letter or a digit.
 */
public final class WordCounter {
  private WordCounter() {}

  public static int in(String text) {
    int count = 0;
    boolean counted = false;
    for (int i = 0; i < text.length(); ) {
      int point = text.codePointAt(i);
      i += Character.charCount(point);
      if (standsAlone(point)) {
        count++;
        counted = false;
      } else if (Character.isLetterOrDigit(point)) {
        count += counted ? 0 : 1;
        counted = true;
      } else if (separates(point)) {
        counted = false;
      }
    }
    return count;
  }

  private static boolean standsAlone(int point) {
    return Character.isIdeographic(point)
        || (point >= 0x3040 && point <= 0x30FF && Character.isLetter(point));
  }

  /** Chinese punctuation needs no space after it. */
  private static boolean separates(int point) {
    return Character.isWhitespace(point)
        || point == '–'
        || point == '—'
        || (point >= 0x3000 && point <= 0x303F)
        || "，；：！？（）".indexOf(point) >= 0;
  }
}
