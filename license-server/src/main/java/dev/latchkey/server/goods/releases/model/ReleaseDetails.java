package dev.latchkey.server.goods.releases.model;

import dev.latchkey.protocol.Translations;
import dev.latchkey.protocol.release.UpdateRequest;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * What the vendor says about a release. It can change after publishing.
 *
 * @param date decides which licenses cover it
 * @param channel {@code stable}, or the one that an app has to ask for
 * @param notes in Markdown
 * @param access who may download it
 * @param rollout the percentage of devices that are offered it
 * @param build what Sparkle compares, if that is not the version
 */
public record ReleaseDetails(
    LocalDate date,
    String channel,
    @Nullable Translations notes,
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

  public boolean isPublic() {
    return access == Audience.PUBLIC;
  }

  public boolean isStable() {
    return channel.equals(UpdateRequest.STABLE);
  }
}
