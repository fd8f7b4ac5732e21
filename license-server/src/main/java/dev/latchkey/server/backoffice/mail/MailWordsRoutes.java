package dev.latchkey.server.backoffice.mail;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.EditGuard;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.platform.i18n.Message;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.PlainText;
import dev.latchkey.server.services.mail.MailContent;
import dev.latchkey.server.services.mail.wording.MailType;
import dev.latchkey.server.services.mail.wording.MailWords;
import dev.latchkey.server.services.mail.wording.Wording;
import dev.latchkey.server.services.mail.wording.WordingRepository;
import dev.latchkey.server.services.mail.wording.WordsKey;
import dev.latchkey.server.services.staff.AuditLog;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** The owner's words around each kind of mail. */
@Path("/api/v1/admin/mail-words")
public class MailWordsRoutes {
  private final WordingRepository wordings;
  private final MailSamples samples;
  private final EditGuard edits;
  private final AuditLog audit;

  MailWordsRoutes(
      WordingRepository wordings, MailSamples samples, EditGuard edits, AuditLog audit) {
    this.wordings = wordings;
    this.samples = samples;
    this.edits = edits;
    this.audit = audit;
  }

  /** An absent part counts as empty. */
  public record MailWordsBody(@Nullable String opening, @Nullable String closing) {
    MailWords checked() {
      return new MailWords(lines("opening", opening), lines("closing", closing));
    }

    private static String lines(String field, @Nullable String typed) {
      String text = PlainText.lines(requireNonNullElse(typed, ""), Integer.MAX_VALUE);
      if (text.length() > MailWords.MAX_LENGTH) {
        throw Refusal.invalidField(field, "mail_words", MailWords.MAX_LENGTH, text.length());
      }

      return text;
    }
  }

  /** Send {@code revision} as {@code If-Match} to save only over what was read. */
  public record MailWordsView(
      String kind, String language, String opening, String closing, String revision) {}

  /** A mail about an invented order. */
  public record MailPreview(String subject, String text, String html) {}

  @GET
  @Access(Permission.MANAGE)
  @Operation(summary = "List the opening and closing words of each kind of mail, in each language")
  public List<MailWordsView> list() {
    return Lang.installed().stream()
        .flatMap(
            lang -> {
              Wording wording = wordings.in(lang);
              return WordsKey.every().stream().map(key -> view(key, lang, wording.of(key)));
            })
        .toList();
  }

  @PUT
  @Path("/{kind}/{language}")
  @Access(value = Permission.MANAGE, audit = "mail_words")
  @Operation(summary = "Set the opening and closing words of one kind of mail in one language")
  public MailWordsView put(
      @RestPath String kind,
      @RestPath String language,
      @Nullable MailWordsBody body,
      RoutingContext request) {
    WordsKey key = WordsKey.named(kind);
    Lang lang = installed(language);
    MailWords words = Fields.body(body).checked();
    Message languageName = texts -> texts.nameOf(lang);
    audit.note(
        request,
        key.name(),
        Message.of(
            words.equals(MailWords.NONE) ? "mail.words.audit.cleared" : "mail.words.audit.set",
            Message.of("mail.kind." + key.name()),
            languageName));

    return edits.unlessChanged(
        request,
        () -> Optional.of(wordings.in(lang).of(key)),
        () -> {
          wordings.put(key, lang, words);
          return view(key, lang, words);
        });
  }

  @POST
  @Path("/{kind}/{language}/preview")
  @Access(Permission.READ)
  @Operation(summary = "Write an example mail with these words, and save nothing")
  public MailPreview preview(
      @RestPath String kind, @RestPath String language, @Nullable MailWordsBody body) {
    WordsKey key = WordsKey.named(kind);
    Lang lang = installed(language);
    MailContent mail =
        samples.of(
            requireNonNullElse(key.type(), MailType.LICENSE),
            new Texts(lang),
            wordings.in(lang).preview(key, Fields.body(body).checked()));

    return new MailPreview(mail.subject(), mail.text(), mail.html());
  }

  private MailWordsView view(WordsKey key, Lang lang, MailWords words) {
    return new MailWordsView(
        key.name(), lang.code(), words.opening(), words.closing(), edits.revisionOf(words));
  }

  /** By its exact code, because saves of the same words must share one path to be guarded. */
  private static Lang installed(String code) {
    return Lang.installed().stream()
        .filter(lang -> lang.code().equals(code))
        .findFirst()
        .orElseThrow(() -> new Refusal(ErrorCode.NOT_FOUND));
  }
}
