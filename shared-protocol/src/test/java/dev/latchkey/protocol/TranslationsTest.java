package dev.latchkey.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.latchkey.protocol.internal.JsonObject;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TranslationsTest {
  private static final Translations NAMES =
      new Translations(Map.of("en", "Pro", "zh", "专业版", "zh-TW", "專業版", "de", "Profi"));

  @ParameterizedTest
  @CsvSource({"zh-TW,專業版", "zh-CN,专业版", "de-AT,Profi", "fr,Pro", "und,Pro"})
  void fallsBackFromTheCountryToTheLanguageToEnglish(String tag, String expected) {
    assertThat(NAMES.in(Locale.forLanguageTag(tag))).isEqualTo(expected);
  }

  @Test
  void olderAppsReadItsJsonEvenWithoutAChineseText() {
    Translations noChinese = new Translations(Map.of("en", "Pro", "de", "Profi"));

    assertThat(LocalizedText.fromJson(JsonObject.parse(NAMES.toJson().toBytes())))
        .isEqualTo(new LocalizedText("专业版", "Pro"));
    assertThat(LocalizedText.fromJson(JsonObject.parse(noChinese.toJson().toBytes())))
        .isEqualTo(new LocalizedText("Pro", "Pro"));
  }

  @Test
  void twoLanguagesAreWrittenExactlyAsBefore() {
    LocalizedText text = new LocalizedText("专业版", "Pro");

    assertThat(Translations.of(text).toJson().toBytes()).isEqualTo(text.toJson().toBytes());
    assertThat(Translations.of(text).toLocalizedText()).isEqualTo(text);
  }

  @Test
  void ignoresMembersThatAreNotLanguages() {
    JsonObject json = JsonObject.parse("{\"en\":\"Pro\",\"revision\":2}".getBytes(UTF_8));

    assertThat(Translations.fromJson(json).byLanguage()).containsOnlyKeys("zh", "en");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "d", "DE", "deut", "de-", "de-at", "de_AT", "de-AUT", "-AT", "de--A"})
  void refusesWhatIsNotALanguageCode(String code) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Translations(Map.of("en", "Pro", code, "Profi")));
  }

  @Test
  void needsEnglishAndLimitsTheLanguages() {
    assertThatIllegalArgumentException().isThrownBy(() -> new Translations(Map.of("zh", "专业版")));
    Map<String, String> texts = new HashMap<>(NAMES.byLanguage());
    for (char c = 'a'; texts.size() < Translations.MAX_LANGUAGES; c++) {
      texts.put("q" + c, "Pro");
    }
    assertThat(new Translations(texts).byLanguage()).isEqualTo(texts);
    texts.put("fr", "Pro");
    assertThatIllegalArgumentException().isThrownBy(() -> new Translations(texts));
  }
}
