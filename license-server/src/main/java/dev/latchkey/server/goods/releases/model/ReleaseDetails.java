package dev.latchkey.server.goods.releases.model;

import dev.latchkey.protocol.Translations;
import dev.latchkey.protocol.release.UpdateRequest;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the vendor says about a release. It can change after publishing.
 *
 * @param date decides which licenses cover it
 * @param channel {@code stable}, or the one that an app has to ask for
 * @param notes in Markdown, by language code, and only in those that the vendor wrote
 * @param access who may download it
 * @param rollout the percentage of devices that are offered it
 * @param build what Sparkle compares, if that is not the version
 */
public record ReleaseDetails(
    LocalDate date,
    String channel,
    Map<String, String> notes,
    Audience access,
    int rollout,
    @Nullable String build) {
  public static final int EVERYONE = 100;
  public static final int MAX_NOTES_LENGTH = 10_000;

  /** Who may download a release. */
  public enum Audience {
    PUBLIC,
    LICENSED
  }

  /** Empty text if it has none. English and Chinese stand in for each other. */
  public String notesIn(Locale locale) {
    if (notes.isEmpty()) {
      return "";
    }
    Map<String, String> filled = new HashMap<>(notes);
    filled.putIfAbsent("en", notes.get("zh"));
    filled.putIfAbsent("zh", filled.get("en"));
    return new Translations(filled).in(locale);
  }

  public boolean isPublic() {
    return access == Audience.PUBLIC;
  }

  public boolean isStable() {
    return channel.equals(UpdateRequest.STABLE);
  }
}
