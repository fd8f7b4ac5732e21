package dev.latchkey.protocol;

import dev.latchkey.protocol.internal.JsonBuilder;
import dev.latchkey.protocol.internal.JsonObject;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * One text in up to {@value #MAX_LANGUAGES} languages, such as a product's name. Its JSON is that
 * of a {@link LocalizedText} with more members, which older apps ignore. Whoever accepts the text
 * limits its length.
 *
 * @param byLanguage the texts by {@linkplain #isLanguageCode language code}. It must hold {@code
 *     en}. Older apps also need {@code zh}, so the English text stands in where that is missing.
 */
public record Translations(Map<String, String> byLanguage) {
  /** Counting {@code zh} and {@code en}. Released apps refuse more, so this cannot be raised. */
  public static final int MAX_LANGUAGES = 16;

  /** Throws {@link IllegalArgumentException} for a map outside the limits. */
  public Translations {
    String english = byLanguage.get("en");
    if (english == null) {
      throw new IllegalArgumentException("The English text (en) is missing");
    }
    Map<String, String> ordered = new LinkedHashMap<>();
    ordered.put("zh", english);
    ordered.put("en", english);
    for (Map.Entry<String, String> text : new TreeMap<>(byLanguage).entrySet()) {
      if (!isLanguageCode(text.getKey())) {
        throw new IllegalArgumentException("A language code is written like de or pt-BR");
      }
      ordered.put(text.getKey(), Objects.requireNonNull(text.getValue()));
    }
    if (ordered.size() > MAX_LANGUAGES) {
      throw new IllegalArgumentException("A text has at most " + MAX_LANGUAGES + " languages");
    }
    byLanguage = Collections.unmodifiableMap(ordered);
  }

  public static Translations of(LocalizedText text) {
    return new Translations(Map.of("zh", text.zh(), "en", text.en()));
  }

  /** Two or three small letters, then perhaps a hyphen and a country: {@code de}, {@code pt-BR}. */
  public static boolean isLanguageCode(String code) {
    // No regular expression: this runs at an app's start, where setting one up shows.
    int hyphen = code.indexOf('-');
    int letters = hyphen < 0 ? code.length() : hyphen;
    boolean valid = (letters == 2 || letters == 3) && (hyphen < 0 || code.length() == hyphen + 3);
    for (int i = 0; valid && i < code.length(); i++) {
      char c = code.charAt(i);
      valid = i < letters ? c >= 'a' && c <= 'z' : i == hyphen || (c >= 'A' && c <= 'Z');
    }
    return valid;
  }

  /** The text for the locale's language and country, else for its language, else in English. */
  public String in(Locale locale) {
    String language = locale.getLanguage();
    return byLanguage.getOrDefault(
        language + "-" + locale.getCountry(),
        byLanguage.getOrDefault(language, Objects.requireNonNull(byLanguage.get("en"))));
  }

  /** Only the Chinese and the English text. */
  public LocalizedText toLocalizedText() {
    return new LocalizedText(in(Locale.CHINESE), in(Locale.ENGLISH));
  }

  /** Ignores members whose names are not language codes: a later release may add some. */
  public static Translations fromJson(JsonObject json) {
    Map<String, String> texts = new HashMap<>();
    for (String name : json.names()) {
      if (isLanguageCode(name)) {
        texts.put(name, json.text(name));
      }
    }
    return new Translations(texts);
  }

  public JsonBuilder toJson() {
    JsonBuilder json = new JsonBuilder();
    byLanguage.forEach(json::text);
    return json;
  }
}
