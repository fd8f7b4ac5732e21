package dev.latchkey.installer;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dev.latchkey.installer.Chromium.loading;
import static dev.latchkey.testing.Prerequisite.CHROMIUM;
import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Dialog;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.Cookie;
import com.sun.net.httpserver.HttpServer;
import dev.latchkey.sandbox.Sandbox;
import dev.latchkey.testing.Lengthy;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Needs;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Setting up a webhook and mending it, in a browser. */
@Needs(CHROMIUM)
@Lengthy
class WebhookConsoleIT {
  @TempDir Path folder;

  private final AtomicInteger status = new AtomicInteger(204);

  @Test
  void theOwnerAddsAnEndpointTestsItAndReplaysWhatWasGivenUp() throws Exception {
    int port = Machine.freePort();
    URI root = URI.create("http://127.0.0.1:" + port);
    HttpServer vendor =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    vendor.createContext(
        "/",
        exchange -> {
          exchange.getRequestBody().readAllBytes();
          exchange.sendResponseHeaders(status.get(), -1);
          exchange.close();
        });
    vendor.start();
    try (Sandbox sandbox = Sandbox.start(new Sandbox.Options(0, root, "finder"));
        Server server = Server.start("serve", folder, port, allowingLoopback(sandbox));
        Chromium chromium = new Chromium()) {
      String[] cookie =
          FirstSale.make(server, sandbox).owner().headers().get("Cookie").split("=", 2);
      Page page = chromium.laptop("en-US");
      page.context().addCookies(List.of(new Cookie(cookie[0], cookie[1]).setUrl(root.toString())));
      List<String> complaints = new ArrayList<>();
      page.onPageError(complaints::add);
      page.onConsoleMessage(message -> complaints.add(message.text()));
      page.onDialog(Dialog::accept);

      page.navigate(root + "/console/webhooks");
      add(page, "http://127.0.0.1:" + vendor.getAddress().getPort() + "/latchkey");
      test(page, "delivered");
      status.set(410);
      test(page, "failed");
      page.navigate(root + "/console");
      Chromium.look(page, "webhooks-attention");
      loading(page, () -> page.click("#failed-webhooks a"));
      mend(page);
      loading(page, () -> page.click("#remove button"));
      assertThat(page.locator("#endpoints a")).hasCount(0);
      Assertions.assertThat(complaints).isEmpty();
    } finally {
      vendor.stop(0);
    }
  }

  private static Map<String, String> allowingLoopback(Sandbox sandbox) {
    Map<String, String> settings = new HashMap<>(Server.settingsFor(sandbox));
    settings.put("LATCHKEY_WEBHOOK_NETWORKS", "127.0.0.1");
    return settings;
  }

  private static void add(Page page, String url) {
    page.fill("#new-endpoint [name=url]", url);
    page.check("[value='order.paid']");
    page.check("[value='license.revoked']");
    page.click("#new-endpoint .main");
    assertThat(page.locator(".shown pre")).containsText("whsec_");
    look(page, "list", "h1");
    assertThat(page.locator("#endpoints")).containsText("2 event types");
    loading(page, () -> page.click("#endpoints a"));
  }

  private static void test(Page page, String state) {
    loading(page, () -> page.click("#test button"));
    reloadUntil(page, state, 1);
  }

  private void mend(Page page) {
    status.set(204);
    page.click("#edit summary");
    page.check("#edit [name=on]");
    Chromium.look(page, "webhooks-edit");
    loading(page, () -> page.click("#edit .main"));
    assertThat(page.locator("#edit [name=events]:checked")).hasCount(2);
    loading(page, () -> page.click("#deliveries a:has-text('All')"));
    look(page, "log", "#deliveries summary");
    loading(page, () -> page.click("#failed button"));
    reloadUntil(page, "delivered", 2);
  }

  private static void reloadUntil(Page page, String state, int count) {
    await()
        .pollInSameThread()
        .until(
            () -> {
              page.reload();
              return page.locator("#deliveries .webhook-" + state).count() == count;
            });
  }

  /** In both languages, with one part unfolded. It ends in English. */
  private static void look(Page page, String name, String unfold) {
    for (String lang : List.of("zh", "en")) {
      loading(page, () -> page.click("#language"));
      page.click(unfold);
      Chromium.look(page, "webhooks-" + name + "-" + lang);
    }
  }
}
