package dev.latchkey.server.services.mail;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.services.setup.LiveSettings;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.arc.All;
import io.quarkus.runtime.StartupEvent;
import io.vertx.core.Vertx;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.jboss.logging.Logger;

/** Empties the queue, one mail at a time and no faster than the mail server likes. */
@Singleton
public final class MailDispatcher {
  private static final Logger LOG = Logger.getLogger(MailDispatcher.class);

  private final Supplier<Optional<SmtpSettings>> settings;
  private final Outbox outbox;
  private final List<MailTopics> topics;
  private final Vertx vertx;
  private final MeterRegistry metrics;

  MailDispatcher(
      LiveSettings settings,
      Outbox outbox,
      @All List<MailTopics> topics,
      Vertx vertx,
      MeterRegistry metrics) {
    this.settings = settings.derive(SmtpSettings::from);
    this.outbox = outbox;
    this.topics = topics;
    this.vertx = vertx;
    this.metrics = metrics;
  }

  void start(@Observes StartupEvent event) {
    outbox.worker.start(this::sendNext);
  }

  public boolean isSetUp() {
    return settings.get().isPresent();
  }

  /** Sends at once, past the queue, so that the owner sees the mail server's answer. */
  void sendTest(Email to, Texts texts) throws InterruptedException {
    SmtpSettings smtp = settings.get().orElseThrow(() -> Refusal.invalid("mail_unset"));
    String body = texts.get("mail.test.body");
    String id = "test-" + UUID.randomUUID();
    MailContent content =
        new MailContent(texts.get("mail.test.subject"), body, "<p>" + body + "</p>");
    Optional<MailFailure> failure = new SmtpSender(vertx, smtp).send(id, to, content);
    if (failure.isPresent()) {
      throw new Refusal(ErrorCode.MAIL_FAILED, failure.get().advice(texts), failure.get().reply());
    }
    outbox.recordSent(id, to, content);
  }

  private boolean sendNext() throws InterruptedException {
    SmtpSettings smtp = settings.get().orElse(null);
    Mail mail = smtp == null ? null : outbox.claim().orElse(null);
    if (smtp == null || mail == null) {
      return false;
    }
    if (outbox.hasExpired(mail)) {
      outbox.withdraw(mail);
      LOG.warnf("Mail %s was dropped, because its code expired before it could be sent", mail.id());
      metrics.counter("latchkey.mails", "result", "EXPIRED").increment();
      return true;
    }
    // A correction withdraws what is in the queue, but not a mail that was still being written.
    if (topics.stream().anyMatch(kind -> kind.isOutdated(mail))) {
      outbox.withdraw(mail);
      return true;
    }
    Optional<MailFailure> failure =
        new SmtpSender(vertx, smtp).send(mail.id(), mail.to(), outbox.letterOf(mail));
    if (failure.isPresent()) {
      outbox.markFailed(mail, failure.get());
      LOG.warnf(
          "Mail %s failed on attempt %d. %s (%s)",
          mail.id(),
          mail.attempts(),
          failure.get().advice(new Texts(Lang.EN)),
          failure.get().reply());
    } else {
      outbox.markSent(mail);
    }
    metrics
        .counter(
            "latchkey.mails", "result", failure.map(found -> found.cause().name()).orElse("SENT"))
        .increment();
    Thread.sleep(60_000 / smtp.perMinute());
    return true;
  }
}
