package dev.latchkey.installer;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import dev.latchkey.testing.Patience;
import dev.latchkey.testing.Programs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Visitors in a headless Chromium, which all of a JVM's tests share. Each has cookies of its own.
 */
final class Chromium implements AutoCloseable {
  private final List<BrowserContext> visitors = new ArrayList<>();

  /** Starts on first use. Playwright ends it when the JVM has gone. */
  private static final class Shared {
    static final Browser BROWSER =
        Playwright.create(
                new Playwright.CreateOptions()
                    .setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")))
            .chromium()
            .launch(
                new BrowserType.LaunchOptions()
                    .setExecutablePath(Programs.chromium().orElseThrow())
                    .setArgs(
                        List.of(
                            "--disable-gpu",
                            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")));
  }

  /** A new visitor with a phone's screen. */
  Page phone(String locale) {
    return open(locale, 360, 740);
  }

  Page laptop(String locale) {
    return open(locale, 1_100, 760);
  }

  /** Checks that nothing overflows the screen, and leaves a picture in target/screenshots. */
  static void look(Page page, String name) {
    assertThat(page.evaluate("document.documentElement.scrollWidth <= innerWidth"))
        .as(name + " fits the screen")
        .isEqualTo(true);
    page.screenshot(
        new Page.ScreenshotOptions()
            .setFullPage(true)
            .setPath(Path.of("target/screenshots", name + ".png")));
  }

  /** Does something that loads a page, and waits until it has. */
  static void loading(Page page, Runnable action) {
    page.evaluate("window.stale = true");
    action.run();
    page.waitForFunction("() => !window.stale && document.readyState === 'complete'");
  }

  @Override
  public void close() {
    visitors.forEach(BrowserContext::close);
  }

  private Page open(String locale, int width, int height) {
    PlaywrightAssertions.setDefaultAssertionTimeout((double) Patience.LIMIT.toMillis());
    BrowserContext context =
        Shared.BROWSER.newContext(
            new Browser.NewContextOptions().setLocale(locale).setViewportSize(width, height));
    visitors.add(context);
    context.setDefaultTimeout((double) Patience.LIMIT.toMillis());
    context.grantPermissions(List.of("clipboard-read", "clipboard-write"));
    return context.newPage();
  }
}
