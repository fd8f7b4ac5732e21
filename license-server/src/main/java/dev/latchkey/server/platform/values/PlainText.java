package dev.latchkey.server.platform.values;

import java.util.regex.Pattern;

/** Makes text from outside fit for one line of a log or a record. */
public final class PlainText {
  private static final Pattern CONTROL =
      Pattern.compile("[\\p{Cc}\\p{Cs}\\u2028\\u2029\\u202A-\\u202E]+");
  private static final Pattern CONTROL_IN_LINES =
      Pattern.compile("[\\p{Cc}\\p{Cs}\\u202A-\\u202E\\uFEFF\\uFFFE\\uFFFF&&[^\\n\\t]]+");

  private PlainText() {}

  public static String line(String text, int maxLength) {
    String cut = text.length() > maxLength ? text.substring(0, maxLength) : text;
    return (isOneLine(cut) ? cut : CONTROL.matcher(cut).replaceAll(" ")).strip();
  }

  /** Keeps line breaks and tabs, and drops what a terminal would obey or XML cannot hold. */
  public static String lines(String text, int maxLength) {
    String cut = text.length() > maxLength ? text.substring(0, maxLength) : text;
    return CONTROL_IN_LINES.matcher(cut.replaceAll("\\r\\n?", "\n")).replaceAll("").strip();
  }

  public static boolean isOneLine(String text) {
    return isPrintableAscii(text) || !CONTROL.matcher(text).find();
  }

  /** Nearly all text is, and this is far quicker than the pattern. */
  private static boolean isPrintableAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < ' ' || text.charAt(i) > '~') {
        return false;
      }
    }
    return true;
  }
}
