package dev.latchkey.sandbox.web;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.ResourceBundle;

/** The languages of the pages. */
public enum Language {
  EN("en"),
  ZH("zh");

  private final String tag;

  Language(String tag) {
    this.tag = tag;
  }

  static Optional<Language> tagged(String tag) {
    return Arrays.stream(values()).filter(language -> language.tag.equals(tag)).findFirst();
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
        .flatMap(range -> tagged(range.getRange().split("-", 2)[0]).stream())
        .findFirst()
        .orElse(EN);
  }

  public String tag() {
    return tag;
  }

  Language other() {
    return this == EN ? ZH : EN;
  }

  public String text(String key) {
    return ResourceBundle.getBundle("dev.latchkey.sandbox.web.messages", Locale.forLanguageTag(tag))
        .getString(key);
  }
}
