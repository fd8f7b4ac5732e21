package dev.latchkey.installer;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Dialog;
import com.microsoft.playwright.Download;
import com.microsoft.playwright.Page;
import dev.latchkey.testing.Lengthy;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Needs;
import dev.latchkey.testing.Prerequisite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The demo's releases, and one more from the console, in a browser. */
@Needs(Prerequisite.CHROMIUM)
@Lengthy
class ReleasePagesIT {
  @TempDir Path folder;

  @Test
  void theOwnerUploadsAndPublishesAndABuyerDownloads() throws Exception {
    try (Server demo = Server.start("demo", folder, Machine.freePort(), Map.of());
        Chromium chromium = new Chromium()) {
      Desktop finder =
          new Desktop(folder.resolve("home"), folder.resolve("data/demo/latchkey.properties"));
      Assertions.assertThat(finder.expect(0, "update"))
          .contains("Version 1.1 was released", "Downloaded and verified");

      Assertions.assertThat(demo.program().output()).contains("/download/finder-demo");
      Page console = chromium.laptop("en-US");
      List<String> complaints = new ArrayList<>();
      console.onPageError(complaints::add);
      console.onDialog(Dialog::accept);
      console.navigate(
          demo.program().output().replaceAll("(?s).*The staff console:\\s+(\\S+).*", "$1"));
      join(console);
      console.navigate(demo.http().root() + "/console/releases");
      Chromium.look(console, "releases-list");
      Path installer = Files.write(folder.resolve("Finder 安装 2.0.msi"), new byte[3 << 20]);
      publish(console, installer);
      Assertions.assertThat(complaints).isEmpty();

      for (String language : List.of("zh-CN", "en-US")) {
        Page buyer =
            language.equals("zh-CN") ? chromium.phone(language) : chromium.laptop(language);
        buyer.setExtraHTTPHeaders(
            Map.of("User-Agent", "Mozilla/5.0 (Windows NT 10.0; Win64; x64)"));
        buyer.navigate(demo.http().root().toString());
        Chromium.loading(buyer, () -> buyer.click("nav a[href$=download]"));
        buyer.click("#others summary");
        Chromium.look(buyer, "download-" + language);
        Download saved = buyer.waitForDownload(() -> buyer.click(".pick"));
        Assertions.assertThat(saved.suggestedFilename()).isEqualTo("Finder 安装 2.0.msi");
        Assertions.assertThat(Files.mismatch(saved.path(), installer)).isNegative();
      }
    }
  }

  private static void join(Page page) {
    page.fill("[name=email]", "owner@example.com");
    page.fill("[name=password]", "a long pass phrase");
    Chromium.loading(page, () -> page.press("[name=password]", "Enter"));
  }

  private void publish(Page page, Path installer) throws IOException {
    page.click("#new-release summary");
    page.fill("[name=version]", "2.0");
    Chromium.loading(page, () -> page.click("#new-release .main"));

    page.setInputFiles("#upload [name=file]", Files.createFile(folder.resolve("empty.msi")));
    page.click("#upload [name=send]");
    assertThat(page.locator("#upload .error")).containsText("empty");
    page.setInputFiles("#upload [name=file]", installer);
    page.fill("#upload [name=signature]", "hello");
    assertThat(page.locator("#upload [name=signature]:invalid")).hasCount(1);
    page.fill("#upload [name=signature]", "a-_".repeat(28) + "AA");
    // The page reloads when it is done, so the bar's last state is noted on the way.
    page.evaluate(
        "addEventListener('pagehide', () => sessionStorage.sent = document.querySelector('.progress small').textContent)");
    Chromium.loading(page, () -> page.click("#upload [name=send]"));
    Assertions.assertThat(page.evaluate("sessionStorage.sent")).isEqualTo("3.0 / 3.0 MB");
    assertThat(page.locator(".release-file")).containsText("windows-x64 · 3.0 MB");

    page.fill("[name='notes.en']", "# Highlights\n- Searches **archives**\n- Starts faster");
    page.fill("[name='notes.zh']", "# 主要更新\n- 可搜索**压缩包**\n- 启动更快");
    page.click("#publish button");
    assertThat(page.locator("#details .error")).containsText("Save these details first");
    Page newerTab = page.context().newPage();
    newerTab.navigate(page.url());
    newerTab.fill("[name=date]", "2026-12-01");
    Chromium.loading(newerTab, () -> newerTab.click("#details .main"));
    page.click("#details .main");
    Chromium.loading(page, () -> page.click("#details .merge"));
    Chromium.loading(page, () -> page.click("#details .main"));
    assertThat(page.locator("[name=date]")).hasValue("2026-12-01");
    assertThat(page.locator(".notes")).containsText("Starts faster");
    assertThat(page.locator("#state")).hasText("Draft");
    Chromium.look(page, "release-draft");
    Chromium.loading(page, () -> page.click("#publish button"));
    assertThat(page.locator("#state")).hasText("Published");
  }
}
