package dev.latchkey.server.goods.licenses.issuing;

import dev.latchkey.server.goods.licenses.repository.LicenseRepository;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.platform.crypto.Purpose;
import dev.latchkey.server.platform.crypto.Vault;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Site;
import dev.latchkey.server.platform.values.Secret;
import dev.latchkey.server.platform.values.WebLink;
import jakarta.inject.Singleton;
import java.net.URI;

/** Links that let the reader of the owner's mail replace a code. Each ends with that code. */
@Singleton
public final class ReplacementLinkService {
  public static final String PATH = "/replace-code";

  private final LicenseRepository licenses;
  private final Vault vault;
  private final Site site;

  ReplacementLinkService(LicenseRepository licenses, Vault vault, Site site) {
    this.licenses = licenses;
    this.vault = vault;
    this.site = site;
  }

  public URI linkFor(License license) {
    return site.url(pathFor(license));
  }

  public String pathFor(License license) {
    return PATH
        + "?license="
        + WebLink.escape(license.id().value())
        + "&token="
        + tokenOf(license).reveal();
  }

  /** The license that a link was made for, while it has the same code and owner. */
  public License open(LicenseId id, String token) {
    return licenses
        .find(id)
        .filter(license -> !license.isRevoked() && tokenOf(license).matches(token))
        .orElseThrow(() -> Refusal.invalid("replace_link"));
  }

  private Secret tokenOf(License license) {
    return new Secret(
        vault.hash(Purpose.CODE_REPLACEMENT, license.codeHash() + "\n" + license.owner().value()));
  }
}
