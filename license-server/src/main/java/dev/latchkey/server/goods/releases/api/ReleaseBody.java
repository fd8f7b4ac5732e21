package dev.latchkey.server.goods.releases.api;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.latchkey.protocol.Translations;
import dev.latchkey.protocol.release.UpdateRequest;
import dev.latchkey.protocol.release.Version;
import dev.latchkey.server.goods.releases.model.ReleaseDetails;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.values.PlainText;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** {@link ReleaseDetails} on the wire. What it leaves out stays as it is. */
public record ReleaseBody(
    @Nullable String date,
    @Nullable String channel,
    @Nullable Notes notes,
    @Nullable String access,
    @Nullable Integer rollout,
    @Nullable String build) {

  /** Markdown by language code, or one text for every language. */
  public record Notes(@JsonValue Map<String, String> byLanguage) {
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public Notes {}

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    static Notes of(String text) {
      return new Notes(Map.of("en", text));
    }

    /** Null if all are blank. */
    @Nullable Translations checked() {
      Map<String, String> given = new HashMap<>();
      byLanguage.forEach(
          (code, text) -> {
            if (!Translations.isLanguageCode(code)) {
              throw Refusal.invalid("notes_language", PlainText.line(code, 20));
            }
            if (text != null && text.length() > ReleaseDetails.MAX_NOTES_LENGTH) {
              throw Refusal.invalid("notes_length", code, ReleaseDetails.MAX_NOTES_LENGTH);
            }
            if (text != null && !text.isBlank()) {
              given.put(code, PlainText.lines(text, ReleaseDetails.MAX_NOTES_LENGTH));
            }
          });
      if (given.isEmpty()) {
        return null;
      }
      String english = Fields.required("notes.en", given.getOrDefault("en", given.get("zh")));
      given.put("en", english);
      given.putIfAbsent("zh", english);
      if (given.size() > Translations.MAX_LANGUAGES) {
        throw Refusal.invalid("languages", "notes", Translations.MAX_LANGUAGES);
      }
      return new Translations(given);
    }
  }

  ReleaseDetails over(Optional<ReleaseDetails> stored) {
    LocalDate day = Fields.optionalDay("date", date);
    ReleaseDetails old =
        stored.orElseGet(
            () ->
                new ReleaseDetails(
                    Fields.required("date", day),
                    UpdateRequest.STABLE,
                    null,
                    ReleaseDetails.Audience.PUBLIC,
                    ReleaseDetails.EVERYONE,
                    null));
    return new ReleaseDetails(
        date == null ? old.date() : Fields.required("date", day),
        channel == null ? old.channel() : ReleaseFields.channel(channel),
        notes == null ? old.notes() : notes.checked(),
        access == null
            ? old.access()
            : EnumNames.parse("access", ReleaseDetails.Audience.class, access),
        rollout == null
            ? old.rollout()
            : Fields.number("rollout", rollout, 0, ReleaseDetails.EVERYONE),
        build == null ? old.build() : Fields.optionalText("build", build, Version.MAX_LENGTH));
  }
}
