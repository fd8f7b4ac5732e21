package dev.latchkey.server.goods.licenses.tokens;

import dev.latchkey.server.goods.licenses.repository.LicenseRepository;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.platform.crypto.Purpose;
import dev.latchkey.server.platform.crypto.Vault;
import dev.latchkey.server.platform.http.Site;
import dev.latchkey.server.platform.values.Secret;
import dev.latchkey.server.platform.values.WebLink;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.Optional;

/**
 * Links that let their reader do one thing with a license, without learning its code. Nothing is
 * stored: a link ends when the facts in its token change.
 */
@Singleton
public final class LicenseLinks {
  public static final String RENEWAL_PATH = "/renew";
  public static final String REPLACEMENT_PATH = "/replace-code";
  public static final String REMINDERS_PATH = "/reminders";
  public static final String DOWNLOAD_PATH = "/download";

  /** What a link is for. */
  public enum Kind {
    /** Paying for changes, until the code is replaced. */
    RENEWAL(RENEWAL_PATH, Purpose.RENEWAL_LINK),
    /** Seeing and downloading the versions that it covers, until the code is replaced. */
    DOWNLOAD(DOWNLOAD_PATH, Purpose.DOWNLOAD_PAGE),
    /** Replacing the code, while the license has the same code and owner. */
    REPLACEMENT(REPLACEMENT_PATH, Purpose.CODE_REPLACEMENT),
    /** Stopping and resuming the reminders, while the license has the same owner. */
    REMINDERS(REMINDERS_PATH, Purpose.REMINDER_LINK);

    private final String path;
    private final Purpose purpose;

    Kind(String path, Purpose purpose) {
      this.path = path;
      this.purpose = purpose;
    }
  }

  private final LicenseRepository licenses;
  private final Vault vault;
  private final Site site;
  private final ReleaseCatalog releases;

  LicenseLinks(LicenseRepository licenses, Vault vault, Site site, ReleaseCatalog releases) {
    this.releases = releases;
    this.licenses = licenses;
    this.vault = vault;
    this.site = site;
  }

  public URI url(Kind kind, License license) {
    return site.url(path(kind, license));
  }

  public Optional<URI> download(License license) {
    return downloadPath(license).map(site::url);
  }

  /** Empty while its app has nothing to download. */
  public Optional<String> downloadPath(License license) {
    return releases.hasDownloads(license.purchase().app())
        ? Optional.of(path(Kind.DOWNLOAD, license))
        : Optional.empty();
  }

  public String path(Kind kind, License license) {
    return kind.path + query(kind, license);
  }

  /** It names a license, which keeps the address out of browsers' histories and proxies' logs. */
  public String query(Kind kind, License license) {
    return "?license="
        + WebLink.escape(license.id().value())
        + "&token="
        + token(kind, license).reveal();
  }

  public Secret token(Kind kind, License license) {
    String facts =
        switch (kind) {
          case RENEWAL, DOWNLOAD -> license.codeHash();
          case REPLACEMENT -> license.codeHash() + "\n" + license.owner().value();
          case REMINDERS -> license.id().value() + "\n" + license.owner().value();
        };
    return new Secret(vault.hash(kind.purpose, facts));
  }

  /** The license that a link was made for. Empty once the link has ended. */
  public Optional<License> open(Kind kind, String id, String token) {
    return licenses.find(new LicenseId(id)).filter(license -> token(kind, license).matches(token));
  }
}
