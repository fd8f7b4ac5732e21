package dev.latchkey.embeddedstore.file;

import java.util.Locale;
import java.util.MissingResourceException;
import java.util.ResourceBundle;
import java.util.ResourceBundle.Control;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The store's words for an operator. */
final class Messages {
  private static final String BUNDLE = "dev.latchkey.embeddedstore.file.messages";
  private static final Pattern PLACE = Pattern.compile("\\{(\\d)}");

  private Messages() {}

  /** In English where the language has no bundle, or its bundle lacks the message. */
  static String format(Locale locale, String key, String... arguments) {
    String text;
    try {
      text =
          ResourceBundle.getBundle(
                  BUNDLE, locale, Control.getNoFallbackControl(Control.FORMAT_PROPERTIES))
              .getString(key);
    } catch (MissingResourceException e) {
      text = ResourceBundle.getBundle(BUNDLE, Locale.ENGLISH).getString(key);
    }
    return PLACE
        .matcher(text)
        .replaceAll(place -> Matcher.quoteReplacement(arguments[Integer.parseInt(place.group(1))]));
  }
}
