package dev.latchkey.server.goods.licenses.issuing;

import dev.latchkey.server.goods.licenses.repository.LicenseRepository;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseStanding;
import dev.latchkey.server.platform.http.ClientAddress;
import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.platform.limits.Limit;
import dev.latchkey.server.platform.limits.RateLimiter;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.platform.work.BackgroundTasks;
import dev.latchkey.server.services.mail.Outbox;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.UUID;

/** "I lost my code": mails an address its codes, and tells the asker nothing. */
@Singleton
public final class CodeRecoveryService {
  /** Room for the largest order of separate codes, and as many others. */
  private static final int MAX_CODES = 2_000;

  private final LicenseRepository licenses;
  private final LicenseMailComposer letters;
  private final Outbox outbox;
  private final RateLimiter limiter;
  private final BackgroundTasks tasks;

  CodeRecoveryService(
      LicenseRepository licenses,
      LicenseMailComposer letters,
      Outbox outbox,
      RateLimiter limiter,
      BackgroundTasks tasks) {
    this.licenses = licenses;
    this.letters = letters;
    this.outbox = outbox;
    this.limiter = limiter;
    this.tasks = tasks;
  }

  public void request(Email email, Lang lang, ClientAddress from) {
    limiter.spend(Limit.RECOVERIES_PER_ADDRESS, from.value());
    limiter.spend(Limit.RECOVERIES_PER_EMAIL, email.value());
    // Off the request's path, or its duration would show who is a customer.
    tasks.run(
        () -> {
          List<License> owned =
              licenses.ownedBy(email, MAX_CODES).stream()
                  .filter(license -> license.standing().state() != LicenseStanding.State.REVOKED)
                  .toList();
          if (!owned.isEmpty()) {
            outbox.enqueue(
                "recovery-" + UUID.randomUUID(),
                email.value(),
                email,
                letters.recovery(owned, lang));
          }
        });
  }
}
