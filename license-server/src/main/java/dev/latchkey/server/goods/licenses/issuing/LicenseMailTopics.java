package dev.latchkey.server.goods.licenses.issuing;

import dev.latchkey.server.goods.licenses.repository.LicenseRepository;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.services.mail.Mail;
import dev.latchkey.server.services.mail.MailTopics;
import jakarta.inject.Singleton;

/** Mail about a license goes to its owner. */
@Singleton
final class LicenseMailTopics implements MailTopics {
  private final LicenseRepository licenses;

  LicenseMailTopics(LicenseRepository licenses) {
    this.licenses = licenses;
  }

  @Override
  public boolean isOutdated(Mail mail) {
    return licenses
        .find(new LicenseId(mail.topic()))
        .filter(license -> !license.owner().equals(mail.to()))
        .isPresent();
  }
}
