package dev.latchkey.server.services.mail;

import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.settings.Vendor;
import io.quarkus.qute.Location;
import io.quarkus.qute.Template;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes short mails: a few paragraphs, with a code or a link to stand out. */
@Singleton
public final class ShortMailComposer {
  private final Template html;
  private final Vendor vendor;

  ShortMailComposer(@Location("services/mail/note.html") Template html, Vendor vendor) {
    this.html = html;
    this.vendor = vendor;
  }

  /**
   * What a note says.
   *
   * @param t its language
   * @param subject without the vendor's name; staff can read it, so it never has a code
   * @param intro the first paragraph
   * @param highlight a code or an amount
   * @param more further paragraphs
   * @param link where to go next
   */
  public record Note(
      Texts t,
      String subject,
      String intro,
      @Nullable String highlight,
      List<String> more,
      @Nullable URI link) {}

  public MailContent write(Note note) {
    String support =
        vendor.support().map(contact -> note.t().get("support", contact)).orElse(vendor.name());
    return new MailContent(
        "[" + vendor.name() + "] " + note.subject(),
        Stream.of(
                Stream.of(note.intro(), note.highlight()),
                note.more().stream(),
                Stream.of(Objects.toString(note.link(), null), support))
            .flatMap(paragraphs -> paragraphs)
            .filter(Objects::nonNull)
            .collect(Collectors.joining("\n\n")),
        html.data("note", note).data("vendor", vendor.name()).data("support", support).render());
  }
}
