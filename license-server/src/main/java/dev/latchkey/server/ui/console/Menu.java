package dev.latchkey.server.ui.console;

import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.services.staff.Actor;
import java.util.List;

/** The console's menu, in groups. */
public final class Menu {
  private static final List<Group> ALL =
      List.of(
          new Group("", List.of(new Link("home", Permission.READ))),
          new Group(
              "sales",
              List.of(
                  new Link("orders", Permission.READ),
                  new Link("customers", Permission.READ),
                  new Link("licenses", Permission.READ),
                  new Link("trials", Permission.READ),
                  new Link("finance", Permission.FINANCE),
                  new Link("invoices", Permission.READ))),
          new Group(
              "catalog",
              List.of(
                  new Link("products", Permission.CATALOG),
                  new Link("storefront", Permission.MANAGE),
                  new Link("releases", Permission.RELEASES),
                  new Link("coupons", Permission.CATALOG),
                  new Link("credits", Permission.READ),
                  new Link("issue", Permission.ISSUE))),
          new Group(
              "admin",
              List.of(
                  new Link("settings", Permission.MANAGE),
                  new Link("webhooks", Permission.MANAGE),
                  new Link("import", Permission.MANAGE),
                  new Link("staff", Permission.MANAGE),
                  new Link("audit", Permission.MANAGE),
                  new Link("account", Permission.OWN_ACCOUNT))));

  /** Its heading, if it has a name, is the message {@code nav.group.<name>}. */
  public record Group(String name, List<Link> links) {}

  /** The name also gives its icon, and its label {@code nav.<name>}. */
  public record Link(String name, Permission needs) {
    public String path() {
      return name.equals("home") ? "/console" : "/console/" + name;
    }

    /** Whether the page is this entry's, or one below it. */
    public boolean leadsTo(String page) {
      return page.equals(path()) || (!name.equals("home") && page.startsWith(path() + "/"));
    }
  }

  private Menu() {}

  static List<Group> of(Actor actor) {
    return ALL.stream()
        .map(
            group ->
                new Group(
                    group.name(),
                    group.links().stream().filter(link -> actor.may(link.needs())).toList()))
        .filter(group -> !group.links().isEmpty())
        .toList();
  }
}
