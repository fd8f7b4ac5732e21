package dev.latchkey.server.goods.subscriptions;

import dev.latchkey.server.goods.licenses.issuing.PlanLicenseService;
import dev.latchkey.server.goods.licenses.repository.LicenseRepository;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.subscriptions.model.Subscription;
import jakarta.inject.Singleton;

/** Replaces a subscription's code after somebody other than its owner was shown it. */
@Singleton
final class ExposedCodeService {
  private final PlanLicenseService licenses;
  private final LicenseRepository codes;
  private final SubscriptionMail mail;

  ExposedCodeService(PlanLicenseService licenses, LicenseRepository codes, SubscriptionMail mail) {
    this.licenses = licenses;
    this.codes = codes;
    this.mail = mail;
  }

  /** Once for each subscription, with a mail that gives the owner the new code. */
  void replace(Subscription subscription) {
    if (licenses.get(subscription.license()).standing().replacedAt() == null) {
      licenses.replaceCode(subscription.license());
    }
    License license = licenses.get(subscription.license());
    mail.codeReplaced(subscription, codes.codeOf(license), license.owner());
  }
}
