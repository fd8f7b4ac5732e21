package dev.latchkey.server.ui.console;

import dev.latchkey.server.backoffice.support.PaymentNames;
import dev.latchkey.server.platform.http.EditGuard;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.platform.values.WebLink;
import dev.latchkey.server.sales.catalog.api.ProductBody;
import dev.latchkey.server.services.staff.Actor;
import dev.latchkey.server.ui.layout.Page;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What surrounds a page of the console.
 *
 * @param page the language, the vendor and the base path
 * @param actor who is looking
 * @param csrf goes with every change
 * @param path the page's own path, to mark it in the menu
 * @param zone the vendor's
 * @param edits gives forms their revisions
 */
public record ConsoleLayout(
    Page page, Actor actor, String csrf, String path, ZoneId zone, EditGuard edits) {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT);

  /** The field of a form for one language of a text. */
  public record TextInput(Lang lang, String value) {
    public String exampleOfLabel() {
      return new Texts(lang).get("product.label_example");
    }
  }

  public Texts t() {
    return page.t();
  }

  public String base() {
    return page.base();
  }

  public String api() {
    return page.base() + "/api/v1/admin";
  }

  public List<Menu.Group> menu() {
    return Menu.of(actor);
  }

  /** For the {@code data-revision} of a form that edits this view. */
  public String revision(Object view) {
    return edits.revisionOf(view);
  }

  /** Whether the viewer has a permission, given by its name on the wire. */
  public boolean may(String permission) {
    return actor.may(EnumNames.parse("permission", Permission.class, permission));
  }

  /** For the installed languages, and any other that the text has, which saving would drop. */
  public List<TextInput> inputsFor(ProductBody.@Nullable Text text) {
    Map<String, String> given = text == null ? Map.of() : text.byLanguage();
    return Stream.concat(Lang.installed().stream(), given.keySet().stream().map(Lang::ofCode))
        .distinct()
        .map(lang -> new TextInput(lang, given.getOrDefault(lang.code(), "")))
        .toList();
  }

  public String time(Instant instant) {
    return TIME.format(instant.atZone(zone));
  }

  public String nameOf(String email) {
    return new Email(email).belongsToNobody() ? t().get("import.first.no_owner") : email;
  }

  public String gateway(String id) {
    return new PaymentNames(t()).gateway(id);
  }

  public String way(String gateway, String method) {
    return new PaymentNames(t()).way(gateway, method);
  }

  public String customerUrl(String email) {
    return base() + "/console/customer?email=" + encode(email);
  }

  public String accountUrl(String id) {
    return base() + "/console/accounts/" + id;
  }

  public String encode(String text) {
    return WebLink.escape(text);
  }

  /** For a form that must take effect once, however often it is sent. */
  public String freshKey() {
    return UUID.randomUUID().toString();
  }
}
