package dev.latchkey.installer;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import dev.latchkey.testing.Lengthy;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Needs;
import dev.latchkey.testing.Prerequisite;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The console's preview of a mail, in a browser. */
@Needs(Prerequisite.CHROMIUM)
@Lengthy
class MailWordsIT {
  @Test
  void thePreviewFollowsTheWordsBeforeTheyAreSaved(@TempDir Path folder) throws Exception {
    try (Server demo = Server.start("demo", folder, Machine.freePort(), Map.of());
        Chromium chromium = new Chromium()) {
      Page page = chromium.laptop("en-US");
      page.navigate(
          demo.program().output().replaceAll("(?s).*The staff console:\\s+(\\S+).*", "$1"));
      page.fill("[name=email]", "owner@example.com");
      page.fill("[name=password]", "a long pass phrase");
      Chromium.loading(page, () -> page.press("[name=password]", "Enter"));
      page.navigate(demo.http().root() + "/console/storefront/mail/license");
      Locator english = page.locator(".mail-words:has(#words-en) .rich .card");

      page.fill("#words-en [name=closing]", "<b style=\"x\">Ann</b>");
      assertThat(english).containsText("<b style=\"x\">Ann</b>");
      assertThat(english).hasCSS("max-width", "520px");

      page.fill("#words-zh [name=opening]", "您好");
      Chromium.loading(page, () -> page.click("#words-zh button"));
      assertThat(page.locator(".rich .card").first()).containsText("您好");
      assertThat(english).containsText("Ann");
    }
  }
}
