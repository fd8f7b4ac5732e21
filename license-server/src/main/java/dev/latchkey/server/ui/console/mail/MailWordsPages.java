package dev.latchkey.server.ui.console.mail;

import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.services.mail.wording.MailWords;
import dev.latchkey.server.services.mail.wording.Wording;
import dev.latchkey.server.services.mail.wording.WordingRepository;
import dev.latchkey.server.services.mail.wording.WordsKey;
import dev.latchkey.server.ui.console.ConsoleLayout;
import dev.latchkey.server.ui.console.ConsoleLayoutFactory;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;

/** The kinds of mail, and the owner's words for one of them. */
@Path("/console/storefront/mail")
@Access(Permission.MANAGE)
public class MailWordsPages {
  private final ConsoleLayoutFactory layouts;
  private final WordingRepository wordings;

  MailWordsPages(ConsoleLayoutFactory layouts, WordingRepository wordings) {
    this.layouts = layouts;
    this.wordings = wordings;
  }

  @CheckedTemplate(basePath = "ui/console/mail")
  static final class Templates {
    private Templates() {}

    static native TemplateInstance kinds(ConsoleLayout f, List<Row> rows);

    static native TemplateInstance words(ConsoleLayout f, String kind, List<Form> forms, int limit);
  }

  /** A kind of mail, and the languages in which it has words of its own. */
  public record Row(String kind, List<Lang> languages) {}

  /** {@code shared} is what an empty field stands for. */
  public record Form(Lang lang, MailWords words, MailWords shared) {}

  @GET
  @Operation(hidden = true)
  public Response list(RoutingContext request) {
    List<Wording> all = Lang.installed().stream().map(wordings::in).toList();
    List<Row> rows =
        WordsKey.every().stream().map(key -> new Row(key.name(), languagesOf(key, all))).toList();

    return ConsoleLayoutFactory.show(Templates.kinds(layouts.of(request), rows));
  }

  @GET
  @Path("/{kind}")
  @Operation(hidden = true)
  public Response edit(@RestPath String kind, RoutingContext request) {
    WordsKey key = WordsKey.named(kind);
    List<Form> forms = Lang.installed().stream().map(lang -> formOf(key, lang)).toList();

    return ConsoleLayoutFactory.show(
        Templates.words(layouts.of(request), key.name(), forms, MailWords.MAX_LENGTH));
  }

  private Form formOf(WordsKey key, Lang lang) {
    Wording wording = wordings.in(lang);

    return new Form(lang, wording.of(key), wording.preview(key, MailWords.NONE));
  }

  private static List<Lang> languagesOf(WordsKey key, List<Wording> all) {
    return all.stream()
        .filter(wording -> !wording.of(key).equals(MailWords.NONE))
        .map(wording -> Lang.ofCode(wording.id()))
        .toList();
  }
}
