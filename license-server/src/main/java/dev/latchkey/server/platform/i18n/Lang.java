package dev.latchkey.server.platform.i18n;

import dev.latchkey.server.platform.values.TextValue;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A language of pages, mails and messages. It is installed if it has bundles. A stored one may have
 * lost them since, and then {@link Texts} speaks English.
 *
 * @param value the code in capitals, as it is stored: {@code ZH}, {@code PT-BR}
 */
public record Lang(String value) implements TextValue {
  public static final Lang ZH = new Lang("ZH");
  public static final Lang EN = new Lang("EN");

  private static final List<Lang> INSTALLED =
      MessageBundles.BY_LANGUAGE.keySet().stream()
          .map(Lang::ofCode)
          .sorted(
              Comparator.comparing((Lang lang) -> !lang.equals(ZH))
                  .thenComparing(lang -> !lang.equals(EN))
                  .thenComparing(Lang::value))
          .toList();

  /** Chinese, English, and then the others by code. */
  public static List<Lang> installed() {
    return INSTALLED;
  }

  /** From a code such as {@code de} or {@code pt-BR}, installed or not. */
  public static Lang ofCode(String code) {
    return new Lang(code.toUpperCase(Locale.ROOT));
  }

  /** The installed language nearest to a tag: its own, else its language's, else a sibling's. */
  public static Optional<Lang> ofTag(@Nullable String tag) {
    Locale asked = Locale.forLanguageTag(tag == null ? "" : tag);
    Lang exact = ofCode(asked.getLanguage() + "-" + asked.getCountry());
    return INSTALLED.contains(exact)
        ? Optional.of(exact)
        : INSTALLED.stream()
            .filter(lang -> lang.locale().getLanguage().equals(asked.getLanguage()))
            .findFirst();
  }

  public Locale locale() {
    // Browsers choose the shapes of Chinese characters by the country.
    return equals(ZH) ? Locale.SIMPLIFIED_CHINESE : Locale.forLanguageTag(value);
  }

  public String code() {
    return Locale.forLanguageTag(value).toLanguageTag();
  }

  /** What it calls itself. */
  public String ownName() {
    return INSTALLED.contains(this) ? new Texts(this).get("language.name") : code();
  }
}
