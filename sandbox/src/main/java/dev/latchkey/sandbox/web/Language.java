package dev.latchkey.sandbox.web;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.ResourceBundle;
import java.util.stream.Stream;

/** A language of the pages: any for which there is a bundle, with English filling its gaps. */
public record Language(String tag) {
  private static final String BUNDLE = "dev.latchkey.sandbox.web.messages";
  private static final Language EN = new Language("en");

  static Optional<Language> tagged(String tag) {
    return tag.matches("[a-z]{2,3}(-[A-Z]{2})?")
            && Language.class.getResource("messages_" + tag.replace('-', '_') + ".properties")
                != null
        ? Optional.of(new Language(tag))
        : Optional.empty();
  }

  static Language preferredIn(String acceptLanguage) {
    List<Locale.LanguageRange> ranges;
    try {
      ranges = Locale.LanguageRange.parse(acceptLanguage);
    } catch (IllegalArgumentException | IndexOutOfBoundsException malformed) {
      return EN;
    }
    return ranges.stream()
        .filter(range -> range.getWeight() > 0)
        .map(range -> Locale.forLanguageTag(range.getRange()))
        .flatMap(locale -> Stream.of(locale.toLanguageTag(), locale.getLanguage()))
        .flatMap(tag -> tagged(tag).stream())
        .findFirst()
        .orElse(EN);
  }

  /** Where the one link of the language switch leads. */
  Language other() {
    return equals(EN) ? new Language("zh") : EN;
  }

  public String text(String key) {
    ResourceBundle own = ResourceBundle.getBundle(BUNDLE, Locale.forLanguageTag(tag));
    return (own.containsKey(key) ? own : ResourceBundle.getBundle(BUNDLE, Locale.ENGLISH))
        .getString(key);
  }
}
