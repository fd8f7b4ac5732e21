package dev.latchkey.server.services.mail;

import dev.latchkey.server.platform.http.Site;
import dev.latchkey.server.platform.i18n.Texts;
import java.net.URI;

/** Where a mail leads, and what the link says. */
public record MailLink(String label, URI url) {
  public static MailLink toPortal(Site site, Texts texts) {
    return new MailLink(texts.get("portal.title"), site.url("/portal"));
  }
}
