package dev.latchkey.installer;

import static dev.latchkey.testing.Prerequisite.CHROMIUM;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.Cookie;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Needs;
import dev.latchkey.testing.Slow;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A server behind a proxy that its owner forgot to list. */
@Slow
@Needs(CHROMIUM)
class UntrustedProxyIT {
  @TempDir Path folder;

  @Test
  void theLogSaysSoOnceAndSoDoesTheConsole() throws Exception {
    try (Server server =
            Server.start(
                "serve", folder, Machine.freePort(), Map.of("ADMIN_TOKEN", Server.ADMIN_TOKEN));
        Chromium chromium = new Chromium()) {
      String[] cookie = FirstSale.signedInOwner(server).headers().get("Cookie").split("=", 2);
      assertThat(server.admin().get("/api/v1/admin/attention").json().get("ignoredProxies"))
          .isEmpty();

      Http proxied = server.http().with("X-Forwarded-For", "198.51.100.1");
      for (int i = 0; i < 3; i++) {
        // Validation has a quick path of its own.
        proxied.post("/api/v1/licenses/validate", "{}").expect(400);
      }

      server.program().awaitOutput("Forwarding headers from 127.0.0.1 are ignored");
      String root = server.http().root().toString();
      for (Page page : List.of(chromium.laptop("en-US"), chromium.phone("zh-CN"))) {
        page.context().addCookies(List.of(new Cookie(cookie[0], cookie[1]).setUrl(root)));
        page.navigate(root + "/console");
        assertThat(page.innerText("#ignored-proxies"))
            .contains("127.0.0.1", "LATCHKEY_TRUSTED_PROXIES");
        Chromium.look(page, "ignored-proxies-" + page.getAttribute("html", "lang"));
      }
      assertThat(server.program().output()).containsOnlyOnce("LATCHKEY_TRUSTED_PROXIES");
    }
  }
}
