package dev.latchkey.server.sales.accounts;

import dev.latchkey.server.platform.crypto.Purpose;
import dev.latchkey.server.platform.crypto.Vault;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.limits.Limit;
import dev.latchkey.server.platform.limits.RateLimiter;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.platform.values.Phone;
import dev.latchkey.server.platform.values.Secret;
import dev.latchkey.server.services.mail.Outbox;
import dev.latchkey.server.services.mail.ShortMailComposer;
import dev.latchkey.server.services.mail.wording.MailType;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.UUID;

/** Sends one-time codes, by mail or by text message. */
@Singleton
public final class CodeSender {
  private final Outbox outbox;
  private final ShortMailComposer notes;
  private final SmsSender messages;
  private final Vendor vendor;
  private final RateLimiter limiter;
  private final Vault vault;
  private final SharedCodeRepository sharedCodes;

  CodeSender(
      Outbox outbox,
      ShortMailComposer notes,
      SmsSender messages,
      Vendor vendor,
      RateLimiter limiter,
      Vault vault,
      SharedCodeRepository sharedCodes) {
    this.outbox = outbox;
    this.notes = notes;
    this.messages = messages;
    this.vendor = vendor;
    this.limiter = limiter;
    this.vault = vault;
    this.sharedCodes = sharedCodes;
  }

  public boolean reachesPhones() {
    return messages.isSetUp();
  }

  public void send(Handle to, OneTimeCodeService.Code oneTime, Texts texts) {
    Secret code = oneTime.digits();
    if (!oneTime.shared()) {
      deliver(to, code, "sign_in.intro", texts);
    } else if (limiter.trySpend(
        Limit.SENDS_PER_SHARED_CODE, vault.hash(Purpose.PORTAL, code.reveal()))) {
      try {
        deliver(to, code, "sign_in.intro_shared", texts);
      } catch (RuntimeException e) {
        // Or the next asker would wait for a code that never went out.
        sharedCodes.forget(to);
        throw e;
      }
    }
  }

  private void deliver(Handle to, Secret code, String intro, Texts texts) {
    long minutes = OneTimeCodeService.LIFETIME.toMinutes();
    if (to.kind() == Handle.Kind.PHONE) {
      messages.send(
          new Phone(to.name()),
          code,
          texts.format("sign_in.sms", List.of(vendor.name(), code.reveal(), minutes)),
          texts.lang());
      return;
    }
    outbox.enqueue(
        "sign-in-" + UUID.randomUUID(),
        to.name(),
        to.email().orElseThrow(),
        notes.write(
            new ShortMailComposer.Note(
                MailType.SIGN_IN,
                texts,
                texts.get("sign_in.subject"),
                texts.get(intro),
                code.reveal(),
                List.of(texts.get("sign_in.advice", minutes)),
                null)));
  }
}
