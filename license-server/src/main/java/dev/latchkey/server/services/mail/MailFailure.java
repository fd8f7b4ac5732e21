package dev.latchkey.server.services.mail;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.PlainText;
import io.vertx.ext.mail.SMTPException;
import java.util.Locale;
import java.util.regex.Pattern;
import javax.net.ssl.SSLException;

/**
 * Why an attempt failed.
 *
 * @param cause picks the advice that staff see
 * @param reply the mail server's own words
 */
public record MailFailure(Cause cause, String reply) {
  private static final Pattern ADDRESS = Pattern.compile("[^\\s<:]+@[^\\s>]+");

  /** The last are 163's codes for a sender's quotas. */
  private static final Pattern LIMIT =
      Pattern.compile("limit|too many|frequency|\\b(rp|mi):(trc|qrc|drc|rcl|cel|dmc|sfq|stc)\\b");

  private static final Pattern NO_SUCH_USER =
      Pattern.compile(
          "(?<![\\d.])5\\.1\\.10?(?![\\d.])"
              + "|(no such|unknown|invalid) (user|mailbox|recipient)"
              + "|(user|mailbox|recipient|account) (unknown|not found|(does ?)?not exist)");

  /** These are about us, or leave open whether they are. 5.7.x is the server's policy. */
  private static final Pattern MAYBE_US = Pattern.compile("sender|denied|(?<![\\d.])5\\.7\\.");

  /** The kinds of failure that need different remedies. */
  public enum Cause {
    UNREACHABLE,
    TLS,
    LOGIN_REFUSED,
    SENDER_REFUSED,
    /** There is no such mailbox. It is the only one that is not retried. */
    RECIPIENT_REFUSED,
    THROTTLED,
    OTHER
  }

  static MailFailure of(Throwable failure) {
    String reply =
        PlainText.line(
            requireNonNullElse(failure.getMessage(), failure.getClass().getSimpleName()), 300);
    // An address that the reply repeats may hold any of the words that are looked for.
    String words = ADDRESS.matcher(reply).replaceAll("").toLowerCase(Locale.ROOT);
    return new MailFailure(causeOf(failure, words), reply);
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
    if (code >= 550
        && reply.startsWith("recipient")
        && NO_SUCH_USER.matcher(reply).find()
        && !MAYBE_US.matcher(reply).find()) {
      return Cause.RECIPIENT_REFUSED;
    }
    // These refuse the sender's account, at whichever step; the recipient may be fine.
    if (code == 530 || code == 535 || reply.contains("relay")) {
      return Cause.LOGIN_REFUSED;
    }
    if (code < 500 || code == 554 || LIMIT.matcher(reply).find()) {
      return Cause.THROTTLED;
    }
    // Some servers hold back their refusal of the sender until the recipient is named.
    return reply.contains("sender") ? Cause.SENDER_REFUSED : Cause.OTHER;
  }
}
