package dev.latchkey.server.services.mail;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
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

  /** By cause, the causes of the mails that it makes needless. */
  private static final Map<String, List<String>> REPEATED =
      Map.of(
          "resend-", GOODS.causes,
          "recovery-", RECOVERY.causes,
          "sign-in-", SIGN_IN.causes,
          "offer-", List.of("offer-"));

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

  /** Whether somebody can ask for a mail like this again, after the first did not arrive. */
  static boolean mayRepeat(String id) {
    return REPEATED.keySet().stream().anyMatch(id::startsWith);
  }

  /** Whether a mail says all that an earlier one of its topic did. */
  static boolean repeats(String id, String earlierId) {
    return REPEATED.entrySet().stream()
        .filter(cause -> id.startsWith(cause.getKey()))
        .flatMap(cause -> cause.getValue().stream())
        .anyMatch(earlierId::startsWith);
  }

  static boolean hasExpired(Mail mail, Instant now) {
    return of(mail.id()) == SIGN_IN && !now.isBefore(mail.createdAt().plus(SIGN_IN_LIFETIME));
  }
}
