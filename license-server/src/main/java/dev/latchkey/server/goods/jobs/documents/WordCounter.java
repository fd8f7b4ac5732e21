package dev.latchkey.server.goods.jobs.documents;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.lang.UProperty;
import com.ibm.icu.text.BreakIterator;
import com.ibm.icu.util.ULocale;
import java.lang.Character.UnicodeScript;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Counts words: each Chinese or Japanese character is one, and so is whatever else stands between
 * spaces or dashes and has a letter or a digit. Other scripts without spaces are split first.
 */
public final class WordCounter {
  private static final Set<UnicodeScript> IN_DICTIONARY =
      EnumSet.of(UnicodeScript.THAI, UnicodeScript.LAO, UnicodeScript.KHMER, UnicodeScript.MYANMAR);

  private static final Set<UnicodeScript> ESTIMATED =
      EnumSet.of(
          UnicodeScript.TAI_LE,
          UnicodeScript.NEW_TAI_LUE,
          UnicodeScript.TAI_THAM,
          UnicodeScript.TAI_VIET,
          UnicodeScript.JAVANESE,
          UnicodeScript.BALINESE);

  private static final int ESTIMATED_WORD_LENGTH = 5;

  /** ICU remembers every break in a run, and a file may be one run. */
  private static final int LONGEST_RUN = 10_000;

  private @Nullable BreakIterator dictionary;

  private WordCounter() {}

  public static int in(String text) {
    return new WordCounter().count(text);
  }

  static boolean anyIn(String text) {
    return text.codePoints().anyMatch(point -> standsAlone(point) || startsWord(point));
  }

  private int count(String text) {
    int count = 0;
    boolean counted = false;
    for (int i = 0; i < text.length(); ) {
      int start = i;
      int point = text.codePointAt(i);
      i += Character.charCount(point);
      if (standsAlone(point)) {
        count++;
        counted = false;
      } else if (isUnspaced(point)) {
        i = endOfRun(text, start);
        count += inRun(text.substring(start, i));
        counted = false;
      } else if (startsWord(point)) {
        count += counted ? 0 : 1;
        counted = true;
      } else if (separates(point)) {
        counted = false;
      }
    }
    return count;
  }

  private int inRun(String run) {
    if (ESTIMATED.contains(UnicodeScript.of(run.charAt(0)))) {
      return (run.length() + ESTIMATED_WORD_LENGTH - 1) / ESTIMATED_WORD_LENGTH;
    }
    if (dictionary == null) {
      dictionary = BreakIterator.getWordInstance(ULocale.ROOT);
    }
    dictionary.setText(run);
    int words = 0;
    while (dictionary.next() != BreakIterator.DONE) {
      words++;
    }
    return words;
  }

  private static int endOfRun(String text, int start) {
    UnicodeScript script = UnicodeScript.of(text.charAt(start));
    int limit = Math.min(text.length(), start + LONGEST_RUN);
    int end = start + 1;
    while (end < limit
        && UnicodeScript.of(text.charAt(end)) == script
        && UCharacter.hasBinaryProperty(text.charAt(end), UProperty.XID_CONTINUE)
        && !Character.isDigit(text.charAt(end))) {
      end++;
    }
    return end;
  }

  private static boolean isUnspaced(int point) {
    if (point < 0x0E00 || !Character.isBmpCodePoint(point) || !Character.isLetter(point)) {
      return false;
    }
    UnicodeScript script = UnicodeScript.of(point);
    return IN_DICTIONARY.contains(script) || ESTIMATED.contains(script);
  }

  /** Unicode calls the two voicing marks of half-width kana letters. */
  private static boolean startsWord(int point) {
    return Character.isLetterOrDigit(point) && point != 0xFF9E && point != 0xFF9F;
  }

  /** Ideographs, kana of either width, and the syllables of Yi. */
  private static boolean standsAlone(int point) {
    return Character.isIdeographic(point)
        || (point >= 0x3040 && point <= 0x30FF && Character.isLetter(point))
        || (point >= 0xFF66 && point <= 0xFF9D)
        || (point >= 0xA000 && point <= 0xA48C);
  }

  /**
   * Chinese punctuation needs no space after it. Tibetan has a dot after each syllable, and
   * Ethiopic may have two between words.
   */
  private static boolean separates(int point) {
    return Character.isWhitespace(point)
        || point == '–'
        || point == '—'
        || (point >= 0x3000 && point <= 0x303F)
        || (point >= 0x0F0B && point <= 0x0F14)
        || (point >= 0x1361 && point <= 0x1368)
        || "，；：！？（）".indexOf(point) >= 0;
  }
}
