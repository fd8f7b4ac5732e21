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
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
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

    /** A blank text removes its language. */
    Map<String, String> over(Map<String, String> old) {
      Map<String, String> given = new TreeMap<>(old);
      byLanguage.forEach(
          (code, text) -> {
            if (!Translations.isLanguageCode(code)) {
              throw Refusal.invalid("notes_language", PlainText.line(code, 20));
            }
            if (text != null && text.length() > ReleaseDetails.MAX_NOTES_LENGTH) {
              throw Refusal.invalid("notes_length", code, ReleaseDetails.MAX_NOTES_LENGTH)
                  .at("notes." + code);
            }
            given.remove(code);
            if (text != null && !text.isBlank()) {
              given.put(code, PlainText.lines(text, ReleaseDetails.MAX_NOTES_LENGTH));
            }
          });
      if (!given.isEmpty()) {
        Fields.required("notes.en", given.getOrDefault("en", given.get("zh")));
      }
      if (Stream.concat(given.keySet().stream(), Stream.of("en", "zh")).distinct().count()
          > Translations.MAX_LANGUAGES) {
        throw Refusal.invalid("languages", "notes", Translations.MAX_LANGUAGES);
      }
      return given;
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
                    Map.of(),
                    ReleaseDetails.Audience.PUBLIC,
                    ReleaseDetails.EVERYONE,
                    null));
    return new ReleaseDetails(
        date == null ? old.date() : Fields.required("date", day),
        channel == null ? old.channel() : ReleaseFields.channel(channel),
        notes == null ? old.notes() : notes.over(old.notes()),
        access == null
            ? old.access()
            : EnumNames.parse("access", ReleaseDetails.Audience.class, access),
        rollout == null
            ? old.rollout()
            : Fields.number("rollout", rollout, 0, ReleaseDetails.EVERYONE),
        build == null ? old.build() : Fields.optionalText("build", build, Version.MAX_LENGTH));
  }
}
