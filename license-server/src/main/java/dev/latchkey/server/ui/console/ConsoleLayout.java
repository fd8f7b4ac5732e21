package dev.latchkey.server.ui.console;

import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.platform.values.WebLink;
import dev.latchkey.server.sales.catalog.api.ProductBody;
import dev.latchkey.server.sales.payments.GatewayId;
import dev.latchkey.server.sales.payments.PaymentMethod;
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
 */
public record ConsoleLayout(Page page, Actor actor, String csrf, String path, ZoneId zone) {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT);
  private static final List<Link> MENU =
      List.of(
          new Link("/console", "home", Permission.READ),
          new Link("/console/orders", "orders", Permission.READ),
          new Link("/console/finance", "finance", Permission.FINANCE),
          new Link("/console/invoices", "invoices", Permission.READ),
          new Link("/console/products", "products", Permission.CATALOG),
          new Link("/console/releases", "releases", Permission.RELEASES),
          new Link("/console/coupons", "coupons", Permission.CATALOG),
          new Link("/console/credits", "credits", Permission.READ),
          new Link("/console/issue", "issue", Permission.ISSUE),
          new Link("/console/import", "import", Permission.MANAGE),
          new Link("/console/settings", "settings", Permission.MANAGE),
          new Link("/console/webhooks", "webhooks", Permission.MANAGE),
          new Link("/console/staff", "staff", Permission.MANAGE),
          new Link("/console/audit", "audit", Permission.MANAGE),
          new Link("/console/account", "account", Permission.OWN_ACCOUNT));

  /** An entry of the menu; its label is the message {@code nav.<name>}. */
  public record Link(String path, String name, Permission needs) {}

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

  public List<Link> menu() {
    return MENU.stream().filter(link -> actor.may(link.needs())).toList();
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
    return new GatewayId(id).nameIn(t());
  }

  /** The method says something only at a real gateway. */
  public String way(String gateway, String method) {
    boolean plain =
        GatewayId.WITHOUT_SERVICE.contains(new GatewayId(gateway))
            || method.equals(PaymentMethod.OUTSIDE.value());
    return plain ? gateway(gateway) : gateway + " " + method;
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
