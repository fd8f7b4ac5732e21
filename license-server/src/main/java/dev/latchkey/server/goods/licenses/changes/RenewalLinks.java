package dev.latchkey.server.goods.licenses.changes;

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

/** Links that let their reader pay for changes to a license, without learning its code. */
@Singleton
public final class RenewalLinks {
  public static final String PATH = "/renew";

  private final LicenseRepository licenses;
  private final Vault vault;
  private final Site site;

  RenewalLinks(LicenseRepository licenses, Vault vault, Site site) {
    this.licenses = licenses;
    this.vault = vault;
    this.site = site;
  }

  public URI to(License license) {
    return site.url(pathTo(license));
  }

  public String pathTo(License license) {
    return PATH
        + "?license="
        + WebLink.escape(license.id().value())
        + "&token="
        + tokenOf(license).reveal();
  }

  /** The license that a link was made for, until its code is replaced. */
  public Optional<License> open(String id, String token) {
    return licenses.find(new LicenseId(id)).filter(license -> tokenOf(license).matches(token));
  }

  public Secret tokenOf(License license) {
    return new Secret(vault.hash(Purpose.RENEWAL_LINK, license.codeHash()));
  }
}
