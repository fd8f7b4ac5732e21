package dev.latchkey.server.services.mail;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/** How urgent a mail is, the most urgent first. A mail's id starts with its cause, which tells. */
enum MailKind {
  SIGN_IN("sign-in-"),
  RECOVERY("recovery-"),
  GOODS("order-", "resend-", "replaced-", "job-"),
  /** Reminders and news, which nobody is waiting for. */
  NOTICE;

  /** That of the code in the mail. */
  static final Duration SIGN_IN_LIFETIME = Duration.ofMinutes(15);

  @SuppressWarnings("ImmutableEnumChecker") // List.of
  private final List<String> causes;

  MailKind(String... causes) {
    this.causes = List.of(causes);
  }

  static MailKind of(String id) {
    return Stream.of(values())
        .filter(kind -> kind.causes.stream().anyMatch(id::startsWith))
        .findFirst()
        .orElse(NOTICE);
  }

  static boolean hasExpired(Mail mail, Instant now) {
    return of(mail.id()) == SIGN_IN && !now.isBefore(mail.createdAt().plus(SIGN_IN_LIFETIME));
  }
}
