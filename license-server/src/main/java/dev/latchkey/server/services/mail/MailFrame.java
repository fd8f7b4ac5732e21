package dev.latchkey.server.services.mail;

import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.services.mail.wording.MailWords;
import dev.latchkey.server.services.mail.wording.WordingRepository;
import io.quarkus.qute.Location;
import io.quarkus.qute.Template;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Completes every mail to a buyer: the shop's name, the owner's words and the small print. */
@Singleton
public final class MailFrame {
  private final Template html;
  private final WordingRepository wordings;
  private final Vendor vendor;

  MailFrame(
      @Location("services/mail/frame.html") Template html,
      WordingRepository wordings,
      Vendor vendor) {
    this.html = html;
    this.wordings = wordings;
    this.vendor = vendor;
  }

  /** What the template shows. The owner's words are lines, which it escapes like any text. */
  public record Content(
      MailDraft draft,
      String vendor,
      List<String> opening,
      List<String> closing,
      @Nullable String support) {}

  public MailContent around(MailDraft draft) {
    return around(draft, wordings.in(draft.t().lang()).around(draft.type()));
  }

  public MailContent around(MailDraft draft, MailWords words) {
    String support =
        vendor.support().map(contact -> draft.t().get("support", contact)).orElse(null);
    String text =
        Stream.of(
                Stream.of(words.opening(), draft.text().strip(), words.closing()),
                draft.smallPrint().stream().map(link -> link.label() + "\n" + link.url()),
                Stream.of(support == null ? vendor.name() : vendor.name() + "\n" + support))
            .flatMap(paragraphs -> paragraphs)
            .filter(paragraph -> !paragraph.isEmpty())
            .collect(Collectors.joining("\n\n"));
    Content content =
        new Content(
            draft,
            vendor.name(),
            words.opening().lines().toList(),
            words.closing().lines().toList(),
            support);

    return new MailContent(
        draft.subject(), text, html.data("mail", content).render(), draft.unsubscribe(), List.of());
  }
}
