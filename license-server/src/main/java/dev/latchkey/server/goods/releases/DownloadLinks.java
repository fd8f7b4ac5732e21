package dev.latchkey.server.goods.releases;

import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.tokens.LicenseLinks;
import dev.latchkey.server.goods.releases.model.Release;
import dev.latchkey.server.goods.releases.model.ReleaseFile;
import dev.latchkey.server.platform.crypto.Purpose;
import dev.latchkey.server.platform.crypto.Vault;
import dev.latchkey.server.platform.http.Site;
import dev.latchkey.server.platform.values.Secret;
import dev.latchkey.server.platform.values.WebLink;
import dev.latchkey.server.sales.catalog.AppId;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The addresses of files. One to a licensed file is signed, for that file and for an hour. */
@Singleton
public final class DownloadLinks {
  private static final Duration LIFE = Duration.ofHours(1);

  private final LicenseLinks licenses;
  private final Vault vault;
  private final Site site;
  private final Clock clock;

  DownloadLinks(LicenseLinks licenses, Vault vault, Site site, Clock clock) {
    this.licenses = licenses;
    this.vault = vault;
    this.site = site;
    this.clock = clock;
  }

  /** The license's own page, if there is a license. */
  public URI page(AppId app, @Nullable License license) {
    return license == null
        ? site.url(pagePath(app))
        : licenses.url(LicenseLinks.Kind.DOWNLOAD, license);
  }

  public static String pagePath(AppId app) {
    return LicenseLinks.DOWNLOAD_PATH + "/" + app.value();
  }

  /** Only for a caller who may download the release. */
  public URI file(Release release, ReleaseFile file) {
    long expires = clock.instant().plus(LIFE).getEpochSecond();
    return site.url(
        pathOf(release, file)
            + (release.details().isPublic()
                ? ""
                : "?expires=" + expires + "&token=" + token(release, file, expires).reveal()));
  }

  /** electron-updater looks for the processor anywhere in the path, and the format at its end. */
  public static String pathOf(Release release, ReleaseFile file) {
    return String.join(
        "/",
        pagePath(release.app()),
        release.version().canonical(),
        file.platform().text(),
        WebLink.escape(file.name()));
  }

  public boolean isValid(Release release, ReleaseFile file, String expires, String token) {
    return expires.matches("\\d{1,12}")
        && clock.instant().getEpochSecond() < Long.parseLong(expires)
        && token(release, file, Long.parseLong(expires)).matches(token);
  }

  private Secret token(Release release, ReleaseFile file, long expires) {
    return new Secret(
        vault.hash(
            Purpose.DOWNLOAD_LINK,
            String.join("\n", release.id().value(), file.name(), Long.toString(expires))));
  }
}
