package dev.latchkey.server.goods.licenses.issuing;

import dev.latchkey.server.goods.licenses.repository.LicenseRepository;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.services.mail.MailTopics;
import jakarta.inject.Singleton;
import java.util.Optional;

/** Mail about a license goes to its owner. */
@Singleton
final class LicenseMailTopics implements MailTopics {
  private final LicenseRepository licenses;

  LicenseMailTopics(LicenseRepository licenses) {
    this.licenses = licenses;
  }

  @Override
  public Optional<Email> addressOf(String topic) {
    return licenses.find(new LicenseId(topic)).map(License::owner);
  }
}
