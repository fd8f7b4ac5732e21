package dev.latchkey.server.sales.storefront.api;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.protocol.Translations;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.values.PlainText;
import dev.latchkey.server.sales.catalog.api.ProductBody;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The owner's texts on the wire. Each is optional, and one language may stand in for the other. */
final class OwnerTexts {
  private static final Pattern CHINESE = Pattern.compile("\\p{IsHan}");

  private OwnerTexts() {}

  static @Nullable Translations line(String field, ProductBody.@Nullable Text text, int maxLength) {
    return checked(field, text, (name, typed) -> Fields.text(name, typed, maxLength));
  }

  static @Nullable Translations markdown(
      String field, ProductBody.@Nullable Text text, int maxLength) {
    return checked(
        field,
        text,
        (name, typed) -> {
          if (typed.length() > maxLength) {
            throw Refusal.invalidField(name, "markdown_length", maxLength, typed.length());
          }
          return PlainText.lines(typed, maxLength);
        });
  }

  /** Without the copy that stands in, which the next edit would otherwise leave behind, stale. */
  static ProductBody.Text asWritten(@Nullable Translations text) {
    Map<String, String> written = new TreeMap<>(text == null ? Map.of() : text.byLanguage());
    String english = written.get("en");
    if (english != null && english.equals(written.get("zh"))) {
      written.remove(CHINESE.matcher(english).find() ? "en" : "zh");
    }
    return new ProductBody.Text(written);
  }

  private static @Nullable Translations checked(
      String field, ProductBody.@Nullable Text text, BinaryOperator<String> check) {
    Map<String, String> given = new HashMap<>();
    requireNonNullElse(text, ProductBody.Text.BLANK)
        .byLanguage()
        .forEach(
            (code, typed) -> {
              if (Translations.isLanguageCode(code) && typed != null && !typed.isBlank()) {
                given.put(code, check.apply(field + "." + code, typed.strip()));
              }
            });
    if (given.isEmpty()) {
      return null;
    }
    String english = Fields.required(field + ".en", given.getOrDefault("en", given.get("zh")));
    given.put("en", english);
    given.putIfAbsent("zh", english);
    if (given.size() > Translations.MAX_LANGUAGES) {
      throw Refusal.invalidField(field, "languages", Translations.MAX_LANGUAGES);
    }
    return new Translations(given);
  }
}
