package dev.latchkey.installer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.Response;
import com.microsoft.playwright.options.ColorScheme;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Lengthy;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Needs;
import dev.latchkey.testing.Prerequisite;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Follows the links of a busy shop on a phone, in Chinese on light and in English on dark. It fails
 * on a page with a fault, and on a route of routes.txt that it never reached.
 */
@Needs(Prerequisite.CHROMIUM)
@Lengthy
class EveryPageIT {
  /** Files, redirects, and parts of other pages. */
  private static final Pattern NO_PAGE =
      Pattern.compile(
          String.join(
              "|",
              "/(api|q|pay)/.*",
              ".*\\.(csv|css)",
              "/logo|/pictures/.*|/console/figures/.*",
              "/orders/\\{orderNo}/(again|progress|pay|job|result|receipt/invoice)",
              "/quotes/\\{id}/pay",
              "/download/.*/\\{name}",
              "/console/import/\\{id}",
              "/console/orders/\\{orderNo}/refund-preview"));

  /** Of pages that share a route and the names in their query, one is enough. But these differ. */
  private static final Pattern EACH_ITS_OWN =
      Pattern.compile(
          ".*(/console/settings/.*|(/products/|\\?product=)(finder|essay)[\\w-]*|/orders/\\d+\\?token=.*|/apps/[\\w-]+)");

  @TempDir Path folder;
  private final List<String> faults = new CopyOnWriteArrayList<>();
  private final Map<String, Pattern> routes = new LinkedHashMap<>();
  private final Set<String> reached = new HashSet<>();

  @Test
  void everyPageFitsAPhonePassesAxeAndWorksFromTheKeyboard() throws IOException {
    readRoutes();
    int port = Machine.freePort();
    List<String> starts =
        new ArrayList<>(
            List.of("/", "/console", "/portal/orders", "/portal/licenses", "/no-such-page"));
    try (Server demo = Server.start("demo", folder, port, Map.of())) {
      starts.addAll(BusyShop.fill(demo));
    }
    // Reminders go out when a server starts.
    try (Server demo = Server.start("demo", folder, port, Map.of());
        Chromium chromium = new Chromium()) {
      String root = demo.http().root().toString();
      Http sandbox = new Http(demo.sandboxUrl());
      Page page = watched(chromium.phone("zh-CN"), root);
      for (String door :
          List.of("/portal", "/console/sign-in", "/console/join", "/console/setup")) {
        inspect(page, root + door);
      }
      signIn(page, demo, sandbox);
      starts.addAll(
          await()
              .until(
                  () -> linksInMail(sandbox, root),
                  links -> links.toString().contains("/reminders")));
      walk(
          page,
          root,
          starts.stream().map(link -> link.startsWith("/") ? root + link : link).toList());
    }
    routes.keySet().stream()
        .filter(route -> !reached.contains(route) && !NO_PAGE.matcher(route).matches())
        .forEach(route -> faults.add("never reached: " + route));
    assertThat(new TreeSet<>(faults)).isEmpty();
  }

  @Test
  void theInspectorFindsPlantedFaults() {
    try (Chromium chromium = new Chromium()) {
      Page page = chromium.phone("en-US");
      page.setContent(
          """
          <html lang=en><title>Faults</title><p style="color: #ccc">Pale</p>
          <div style="overflow: auto"><table id=wide style="width: 900px"><tr><td><a href=/>Far</a></table></div>
          <button tabindex=-1>Skipped</button><button style="outline: none">Unmarked</button>
          """);
      assertThat(String.join("\n", PageInspector.faultsOf(page)))
          .contains("color-contrast", "TABLE#wide");
      assertThat(String.join("\n", PageInspector.keyboardFaultsOf(page)))
          .contains("Skipped", "Unmarked")
          .doesNotContain("Far");
    }
  }

  private void walk(Page page, String root, List<String> starts) {
    Deque<String> waiting = new ArrayDeque<>(starts);
    Set<String> seen = new HashSet<>();
    Set<String> kinds = new HashSet<>();
    while (!waiting.isEmpty()) {
      String link = waiting.remove().replaceFirst("#.*", "").replaceFirst("[?&]lang=\\w+$", "");
      if (!link.startsWith(root + "/")
          || !seen.add(link)
          || NO_PAGE.matcher(routeOf(link)).matches()) {
        continue;
      }
      String kind = routeOf(link) + link.replaceFirst("^[^?]*", "").replaceAll("=[^&]*", "");
      if (kinds.add(kind) || EACH_ITS_OWN.matcher(link).matches()) {
        inspect(page, link);
        waiting.addAll(
            PageInspector.texts(
                page.evaluate(
                    "[...document.querySelectorAll('a[href]:not([download])')].map((a) => new URL(a.getAttribute('href'), location).href)")));
      }
    }
  }

  private void inspect(Page page, String link) {
    for (String lang : List.of("zh", "en")) {
      page.emulateMedia(
          new Page.EmulateMediaOptions()
              .setColorScheme(lang.equals("zh") ? ColorScheme.LIGHT : ColorScheme.DARK));
      page.context()
          .addCookies(
              List.of(
                  new com.microsoft.playwright.options.Cookie("lang", lang)
                      .setUrl(URI.create(link).resolve("/").toString())));
      Response reply = page.navigate(link);
      page.waitForFunction("() => !document.querySelector('.htmx-request')");
      String name =
          URI.create(link).getPath().replace('/', '_')
              + "-"
              + Integer.toHexString(link.hashCode())
              + "-"
              + lang;
      page.screenshot(
          new Page.ScreenshotOptions()
              .setFullPage(true)
              .setPath(Path.of("target/screenshots/pages", name + ".png")));
      List<String> found = new ArrayList<>(PageInspector.faultsOf(page));
      if (lang.equals("zh")) {
        found.addAll(PageInspector.keyboardFaultsOf(page));
      }
      if (!page.getAttribute("html", "lang").startsWith(lang)) {
        found.add("in another language");
      }
      if (reply.ok()) {
        reached.addAll(List.of(routeOf(link), routeOf(page.url())));
      } else if (!link.endsWith("/no-such-page")) {
        found.add("status " + reply.status());
      }
      found.forEach(fault -> faults.add(link + " (" + lang + "): " + fault));
    }
  }

  private static void signIn(Page page, Server demo, Http sandbox) throws IOException {
    page.navigate(
        demo.program()
            .output()
            .replaceAll("(?s).*The staff console:\\s+(\\S+).*", "$1")
            .replace("#", "?lang=en#"));
    page.fill("[name=email]", "owner@example.com");
    page.fill("[name=password]", "a long pass phrase");
    Chromium.loading(page, () -> page.keyboard().press("Enter"));
    page.navigate(demo.http().root() + "/portal");
    page.fill("#email", BusyShop.BUYER);
    Chromium.loading(page, () -> page.keyboard().press("Enter"));
    page.fill("#sign-in-code", SignInMail.awaitCode(sandbox));
    Chromium.loading(page, () -> page.keyboard().press("Enter"));
  }

  private Page watched(Page page, String root) {
    page.onPageError(error -> faults.add(page.url() + ": " + error));
    page.onConsoleMessage(
        message -> {
          if (message.text().contains("Content Security Policy")) {
            faults.add(page.url() + ": " + message.text());
          }
        });
    page.onRequest(
        request -> {
          if (!request.url().startsWith(root)) {
            faults.add(page.url() + " loads " + request.url());
          }
        });
    return page;
  }

  private static List<String> linksInMail(Http sandbox, String root) {
    Pattern link = Pattern.compile(Pattern.quote(root) + "/[\\w/?&=%.-]*");
    return sandbox.get("/mailbox.json").json().findValuesAsText("text").stream()
        .flatMap(text -> link.matcher(text).results().map(MatchResult::group))
        .toList();
  }

  private void readRoutes() throws IOException {
    Files.readAllLines(Path.of("../license-server/src/test/resources/routes.txt")).stream()
        .filter(line -> line.startsWith("GET "))
        .map(line -> line.split("\\s+", 3)[1])
        // A fixed path wins over one with a variable, as it does in the server.
        .sorted(Comparator.comparing(route -> route.chars().filter(c -> c == '{').count()))
        .forEach(
            route -> routes.put(route, Pattern.compile(route.replaceAll("\\{[^}]+}", "[^/]+"))));
  }

  /** Empty for an address that the server does not have. */
  private String routeOf(String link) {
    String path = URI.create(link).getRawPath();
    return routes.keySet().stream()
        .filter(route -> routes.get(route).matcher(path).matches())
        .findFirst()
        .orElse("");
  }
}
