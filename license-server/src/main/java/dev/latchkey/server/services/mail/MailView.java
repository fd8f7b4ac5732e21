package dev.latchkey.server.services.mail;

import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.i18n.Texts;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A mail as staff see it: everything but the content. */
public record MailView(
    String id,
    String topic,
    String to,
    String subject,
    String state,
    Instant createdAt,
    int attempts,
    @Nullable String cause,
    @Nullable String advice,
    @Nullable String serverReply) {

  public static MailView of(Mail mail, Texts texts) {
    Optional<MailFailure> failure = Optional.ofNullable(mail.failure());
    return new MailView(
        mail.id(),
        mail.topic(),
        mail.to().value(),
        mail.subject(),
        EnumNames.name(mail.state()),
        mail.createdAt(),
        mail.attempts(),
        failure.map(found -> EnumNames.name(found.cause())).orElse(null),
        failure.map(found -> found.advice(texts)).orElse(null),
        failure.map(MailFailure::reply).orElse(null));
  }
}
