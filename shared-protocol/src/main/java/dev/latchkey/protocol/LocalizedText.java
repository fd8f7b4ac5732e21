package dev.latchkey.protocol;

import dev.latchkey.protocol.internal.JsonBuilder;
import dev.latchkey.protocol.internal.JsonObject;
import java.util.Locale;

/**
 * A text in Chinese and English. {@link Translations} holds more languages.
 *
 * @param zh Simplified Chinese
 * @param en English
 */
public record LocalizedText(String zh, String en) {
  public String in(Locale locale) {
    return locale.getLanguage().equals("zh") ? zh : en;
  }

  public static LocalizedText fromJson(JsonObject json) {
    return new LocalizedText(json.text("zh"), json.text("en"));
  }

  public JsonBuilder toJson() {
    return new JsonBuilder().text("zh", zh).text("en", en);
  }
}
