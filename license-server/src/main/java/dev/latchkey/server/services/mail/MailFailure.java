package dev.latchkey.server.services.mail;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.PlainText;
import io.vertx.ext.mail.SMTPException;
import java.util.Locale;
import javax.net.ssl.SSLException;

/**
 * Why an attempt failed.
 *
 * @param cause picks the advice that staff see
 * @param reply the mail server's own words
 */
public record MailFailure(Cause cause, String reply) {
  /** The kinds of failure that need different remedies. */
  public enum Cause {
    UNREACHABLE,
    TLS,
    LOGIN_REFUSED,
    SENDER_REFUSED,
    /** The only one that is not retried. */
    RECIPIENT_REFUSED,
    THROTTLED,
    OTHER
  }

  static MailFailure of(Throwable failure) {
    String reply =
        PlainText.line(
            requireNonNullElse(failure.getMessage(), failure.getClass().getSimpleName()), 300);
    return new MailFailure(causeOf(failure, reply.toLowerCase(Locale.ROOT)), reply);
  }

  public String advice(Texts texts) {
    return texts.get("mail.failure." + EnumNames.name(cause));
  }

  private static Cause causeOf(Throwable failure, String reply) {
    if (failure instanceof SSLException || reply.contains("starttls")) {
      return Cause.TLS;
    }
    if (reply.startsWith("auth") || reply.contains("login is required")) {
      return Cause.LOGIN_REFUSED;
    }
    if (!(failure instanceof SMTPException smtp)) {
      return Cause.UNREACHABLE;
    }
    int code = smtp.getReplyCode();
    // These refuse the sender's account, at whichever step; the recipient may be fine.
    if (code == 530 || code == 535 || reply.contains("relay")) {
      return Cause.LOGIN_REFUSED;
    }
    if (code < 500 || code == 554 || reply.contains("limit") || reply.contains("too many")) {
      return Cause.THROTTLED;
    }
    // Some servers hold back their refusal of the sender until the recipient is named.
    if (reply.contains("sender")) {
      return Cause.SENDER_REFUSED;
    }
    // 5.7.x is the server's policy towards us, not a fact about the mailbox.
    return reply.startsWith("recipient") && !reply.contains("5.7.")
        ? Cause.RECIPIENT_REFUSED
        : Cause.OTHER;
  }
}
