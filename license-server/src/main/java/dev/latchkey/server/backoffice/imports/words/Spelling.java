package dev.latchkey.server.backoffice.imports.words;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;

/** Makes the spellings of one word equal. */
public final class Spelling {
  private static final Pattern SPACE = Pattern.compile("\\s");

  private Spelling() {}

  /** Whatever its case, width or spaces. */
  public static String folded(String text) {
    return SPACE
        .matcher(Normalizer.normalize(text, Normalizer.Form.NFKC))
        .replaceAll("")
        .toLowerCase(Locale.ROOT);
  }
}
