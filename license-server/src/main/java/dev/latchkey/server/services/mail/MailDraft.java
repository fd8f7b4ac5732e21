package dev.latchkey.server.services.mail;

import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.services.mail.wording.MailType;
import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A mail to a buyer before {@link MailFrame} completes it. It prints as its subject only.
 *
 * @param type which of the owner's words it gets
 * @param t its language
 * @param subject the subject line
 * @param text the plain body
 * @param html the rich body, as a fragment
 * @param smallPrint the links under the closing words
 * @param unsubscribe where a POST stops mail of this kind
 */
public record MailDraft(
    MailType type,
    Texts t,
    String subject,
    String text,
    String html,
    List<MailLink> smallPrint,
    @Nullable URI unsubscribe) {

  @Override
  public String toString() {
    return subject;
  }
}
