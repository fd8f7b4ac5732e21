package dev.latchkey.server.services.mail;

import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A mail's content. It may hold activation codes, so it prints as its subject only.
 *
 * @param subject the subject line
 * @param text the plain body
 * @param html the rich body
 * @param unsubscribe where a POST stops mail of this kind, for the mailbox's own button
 * @param codes the activation codes that are all its goods, so that another mail can stand in for
 *     it
 */
public record MailContent(
    String subject, String text, String html, @Nullable URI unsubscribe, List<String> codes) {
  public MailContent(String subject, String text, String html) {
    this(subject, text, html, null, List.of());
  }

  public MailContent delivering(List<String> goods) {
    return new MailContent(subject, text, html, unsubscribe, goods);
  }

  /** Where {@code frame.html} takes more. Text in a mail is escaped, so none can look like it. */
  private static final String END = "<!--end-->";

  /** With a link after everything else. */
  public MailContent withLink(String label, URI link) {
    String paragraph =
        "<p style=\"margin:6px 0 0\"><a href=\""
            + escaped(link.toString())
            + "\" style=\"color:#1d4ed8\">"
            + escaped(label)
            + "</a></p>";
    return new MailContent(
        subject,
        text.stripTrailing() + "\n\n" + label + "\n" + link + "\n",
        html.replace(END, paragraph + END),
        unsubscribe,
        codes);
  }

  private static String escaped(String plain) {
    return plain.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
  }

  @Override
  public String toString() {
    return subject;
  }
}
