package dev.latchkey.server.platform.i18n;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The languages of every page, mail and message. */
public enum Lang {
  ZH(Locale.SIMPLIFIED_CHINESE),
  EN(Locale.ENGLISH);

  @SuppressWarnings("ImmutableEnumChecker") // Locale only caches its hash.
  private final Locale locale;

  Lang(Locale locale) {
    this.locale = locale;
  }

  /** From a tag such as {@code zh} or {@code en-GB}. */
  public static Optional<Lang> ofTag(@Nullable String tag) {
    String language = tag == null ? "" : Locale.forLanguageTag(tag).getLanguage();
    return Stream.of(values()).filter(lang -> lang.code().equals(language)).findFirst();
  }

  public Locale locale() {
    return locale;
  }

  public String code() {
    return locale.getLanguage();
  }
}
