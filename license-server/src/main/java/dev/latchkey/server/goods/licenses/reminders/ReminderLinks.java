package dev.latchkey.server.goods.licenses.reminders;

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

/** Links that let the reader of an owner's mail stop the reminders, and start them again. */
@Singleton
public final class ReminderLinks {
  public static final String PATH = "/reminders";

  private final LicenseRepository licenses;
  private final Vault vault;
  private final Site site;

  ReminderLinks(LicenseRepository licenses, Vault vault, Site site) {
    this.licenses = licenses;
    this.vault = vault;
    this.site = site;
  }

  URI to(License license) {
    return site.url(PATH + queryFor(license));
  }

  /** It names a license, which keeps the address out of browsers' histories and proxies' logs. */
  public String queryFor(License license) {
    return "?license="
        + WebLink.escape(license.id().value())
        + "&token="
        + tokenOf(license).reveal();
  }

  /** The license that a link was made for, while it has the same owner. */
  public License open(String id, String token) {
    return licenses
        .find(new LicenseId(id))
        .filter(license -> tokenOf(license).matches(token))
        .orElseThrow(() -> Refusal.invalid("reminder_link"));
  }

  private Secret tokenOf(License license) {
    return new Secret(
        vault.hash(Purpose.REMINDER_LINK, license.id().value() + "\n" + license.owner().value()));
  }
}
