package dev.latchkey.server.goods.jobs.documents;

import com.ibm.icu.text.CharsetDetector;
import com.ibm.icu.text.CharsetMatch;
import dev.latchkey.server.platform.values.Encodings;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Set;
import java.util.regex.Pattern;

/** Notices text in another code page whose bytes happen to be valid GBK or Windows-1252. */
final class Misreading {
  private static final int SAMPLE = 20_000;
  private static final int FEWEST_TO_JUDGE = 6;

  /** Read as GBK, Korean has only characters up to this row. */
  private static final int LAST_HANGUL_ROW = 0xC8;

  private static final int LAST_EVERYDAY_ROW = 0xD7;
  private static final int FIRST_HANZI_ROW = 0xB0;

  /** Central European and Turkish, which have most of their letters in common with Western. */
  private static final Set<String> OTHER_LATIN =
      Set.of("ISO-8859-2", "windows-1250", "ISO-8859-9", "windows-1254");

  /** A sign or a Mac's accent in the middle of a word, or a word of accented letters alone. */
  private static final Pattern NO_WESTERN_WORD =
      Pattern.compile("\\p{L}[¹³¿¡±¶£¥¼¾¯¤¦¨¸×÷‡ˆ‰‹ƒ]\\p{Ll}|\\p{Ll}[ŽŠŸÕ]|[À-ÿ]{4}");

  /** A rare letter, or a vowel without its consonant. Chinese read as Thai is full of them. */
  private static final Pattern NO_THAI_WORD =
      Pattern.compile(
          "[ฃฅฆฌฎฏฑฒฦฬฮ\\u0E3A-\\u0E3F\\u0E4D-\\u0E5B\\uFFFD]|[เ-ไ][^ก-ฮ]|[^ก-ฮ][\\u0E31\\u0E34-\\u0E39]");

  private Misreading() {}

  static boolean asChinese(byte[] bytes, String text) {
    int[] rows =
        text.codePoints()
            .filter(point -> point > 0x7F && Character.isLetter(point))
            .limit(SAMPLE)
            .map(Misreading::rowOf)
            .toArray();
    // Kana, Greek and Cyrillic come before the Chinese characters.
    long foreign = Arrays.stream(rows).filter(row -> row >= 0xA4 && row <= 0xA7).count();
    long hangul =
        Arrays.stream(rows).filter(row -> row >= FIRST_HANZI_ROW && row <= LAST_HANGUL_ROW).count();
    long rare = Arrays.stream(rows).filter(row -> row > LAST_EVERYDAY_ROW).count();
    boolean chineseStops = text.contains("。") || text.contains("，");
    return 4 * foreign > rows.length
        || (!chineseStops
            && rows.length >= FEWEST_TO_JUDGE
            && (10 * hangul > 9L * rows.length || 2 * rare > rows.length || isThai(bytes)));
  }

  static boolean asWestern(byte[] bytes, String text) {
    byte[] sample = Arrays.copyOf(bytes, Math.min(bytes.length, SAMPLE));
    String western = text.substring(0, sample.length);
    CharsetMatch likeliest = new CharsetDetector().setText(sample).detect();
    return 50 * NO_WESTERN_WORD.matcher(western).results().count()
            > western.chars().filter(unit -> unit > 0x7F).count()
        // Baltic š and ž come out as Icelandic letters, beside others that Icelandic lacks.
        || (isRichIn(western, "ðþ") && isRichIn(western, "àâçèëîû"))
        || (likeliest != null
            && OTHER_LATIN.contains(likeliest.getName())
            && !new String(sample, Charset.forName(likeliest.getName())).equals(western));
  }

  private static boolean isRichIn(String text, String letters) {
    return 20 * text.chars().filter(unit -> letters.indexOf(unit) >= 0).count()
        > text.chars().filter(unit -> unit > 0x7F).count();
  }

  private static boolean isThai(byte[] bytes) {
    String thai = new String(bytes, 0, Math.min(bytes.length, 60), Charset.forName("TIS-620"));
    return thai.chars().filter(unit -> unit > 0x7F).count() >= 3 * FEWEST_TO_JUDGE
        && !NO_THAI_WORD.matcher(thai).find();
  }

  /** Zero outside GB 2312, as for traditional characters. */
  private static int rowOf(int point) {
    byte[] pair = Character.toString(point).getBytes(Encodings.CHINESE);
    return pair.length == 2 && Byte.toUnsignedInt(pair[1]) > 0xA0 ? Byte.toUnsignedInt(pair[0]) : 0;
  }
}
