package dev.latchkey.server.sales.accounts;

import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.platform.values.Phone;
import dev.latchkey.server.platform.values.Secret;
import dev.latchkey.server.services.mail.Outbox;
import dev.latchkey.server.services.mail.ShortMailComposer;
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

  CodeSender(Outbox outbox, ShortMailComposer notes, SmsSender messages, Vendor vendor) {
    this.outbox = outbox;
    this.notes = notes;
    this.messages = messages;
    this.vendor = vendor;
  }

  public boolean reachesPhones() {
    return messages.isSetUp();
  }

  public void send(Handle to, Secret code, Texts texts) {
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
                texts,
                texts.get("sign_in.subject"),
                texts.get("sign_in.intro"),
                code.reveal(),
                List.of(texts.get("sign_in.advice", minutes)),
                null)));
  }
}
