package dev.latchkey.server.services.mail;

import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.services.mail.wording.MailType;
import io.quarkus.qute.Location;
import io.quarkus.qute.Template;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes short mails: a few paragraphs, with a code or a link to stand out. */
@Singleton
public final class ShortMailComposer {
  private final Template html;
  private final MailFrame frame;
  private final Vendor vendor;

  ShortMailComposer(
      @Location("services/mail/note.html") Template html, MailFrame frame, Vendor vendor) {
    this.html = html;
    this.frame = frame;
    this.vendor = vendor;
  }

  /**
   * What a note says.
   *
   * @param type which of the owner's words it gets
   * @param t its language
   * @param subject without the vendor's name; staff can read it, so it never has a code
   * @param intro the first paragraph
   * @param highlight a code or an amount
   * @param more further paragraphs
   * @param link where to go next
   */
  public record Note(
      MailType type,
      Texts t,
      String subject,
      String intro,
      @Nullable String highlight,
      List<String> more,
      @Nullable MailLink link) {}

  public MailContent write(Note note) {
    return frame.around(draft(note));
  }

  public MailDraft draft(Note note) {
    return new MailDraft(
        note.type(),
        note.t(),
        note.t().format("mail.subject", List.of(vendor.name(), note.subject())),
        Stream.of(
                Stream.of(note.intro(), note.highlight()),
                note.more().stream(),
                Stream.ofNullable(note.link()).map(link -> link.url().toString()))
            .flatMap(paragraphs -> paragraphs)
            .filter(Objects::nonNull)
            .collect(Collectors.joining("\n\n")),
        html.data("note", note).render(),
        List.of(),
        null);
  }
}
