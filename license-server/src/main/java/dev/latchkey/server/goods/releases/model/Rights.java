package dev.latchkey.server.goods.releases.model;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.goods.licenses.rules.License;
import java.time.Instant;
import java.time.LocalDate;

/**
 * Which releases somebody's license is good for.
 *
 * @param downloadsThrough the last release date of the licensed releases that they may download
 * @param runsThrough the last release date of the versions in which their license works
 */
public record Rights(LocalDate downloadsThrough, LocalDate runsThrough) {
  /** Without a license, a new version can take nothing away. */
  public static final Rights NONE = new Rights(LocalDate.MIN, LocalDate.MAX);

  public static Rights of(License license, Instant now) {
    LocalDate updates = requireNonNullElse(license.standing().updatesThrough(), LocalDate.MAX);
    Instant expiresAt = license.expiresAt();
    // After its term, the owner can still have what they paid for.
    LocalDate term =
        expiresAt != null && !now.isBefore(expiresAt)
            ? requireNonNull(license.standing().validThrough())
            : LocalDate.MAX;
    return switch (license.standing().state()) {
      case ACTIVE -> new Rights(term.isBefore(updates) ? term : updates, updates);
      case SUSPENDED -> new Rights(LocalDate.MIN, updates);
      case REVOKED -> NONE;
    };
  }

  public boolean mayDownload(Release release) {
    return release.details().isPublic() || !release.details().date().isAfter(downloadsThrough);
  }

  /** Whether they may have it, and it would leave their license working. */
  public boolean cover(Release release) {
    return mayDownload(release) && !release.details().date().isAfter(runsThrough);
  }
}
