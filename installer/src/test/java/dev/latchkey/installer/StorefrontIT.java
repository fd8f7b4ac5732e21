package dev.latchkey.installer;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dev.latchkey.installer.Chromium.loading;
import static dev.latchkey.testing.Prerequisite.CHROMIUM;

import com.microsoft.playwright.Dialog;
import com.microsoft.playwright.FrameLocator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.Cookie;
import dev.latchkey.testing.Lengthy;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Needs;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The owner dresses a packaged shop, and a backup keeps its pictures. */
@Lengthy
class StorefrontIT {
  private static final Path PICTURES = Path.of("../license-server/src/test/resources/pictures");
  private static final String API = "/api/v1/admin/storefront";

  @TempDir Path folder;
  private final int port = Machine.freePort();
  private final Map<String, String> shop = new HashMap<>(Map.of("ADMIN_TOKEN", Server.ADMIN_TOKEN));

  @Test
  @Needs(CHROMIUM)
  void theOwnerPreviewsALookSavesItAndAddsPictures() throws Exception {
    try (Server server = Server.start("serve", folder, port, shop);
        Chromium chromium = new Chromium()) {
      server.sell("pro", "{\"seats\": 1}");
      String root = server.http().root().toString();
      String[] cookie = FirstSale.signedInOwner(server).headers().get("Cookie").split("=", 2);
      Page page = chromium.phone("en-US");
      page.context().addCookies(List.of(new Cookie(cookie[0], cookie[1]).setUrl(root)));
      page.onDialog(Dialog::accept);

      page.navigate(root + "/console/storefront");
      previewAndSave(page);
      loading(page, () -> page.click("#app-pages a"));
      addPictures(page);

      Assertions.assertThat(server.http().get("/recover").body())
          .contains("/accent/facc15.css", "/logo?v=", "京ICP备12345678号");
      Assertions.assertThat(server.admin().get(API + "/apps/finder").text("name/zh"))
          .isEqualTo("查找");
    }
  }

  private static void previewAndSave(Page page) {
    FrameLocator preview = page.frameLocator("#preview iframe");
    page.fill("[name=accent]", "#facc15");
    assertThat(preview.locator(".primary")).hasCSS("background-color", "rgb(250, 204, 21)");
    page.selectOption("#preview-scheme", "dark");
    assertThat(preview.locator("main a")).hasCSS("color", "rgb(250, 204, 21)");

    page.fill("[name=icp]", "soon");
    page.click("#look .main");
    assertThat(page.locator("[name=icp] + .error")).containsText("as it was issued");
    page.fill("[name=icp]", "京ICP备12345678号");
    page.setInputFiles("#logo [name=file]", PICTURES.resolve("plain.png"));
    assertThat(preview.locator(".brand canvas")).isVisible();
    Chromium.look(page, "storefront-look");

    loading(page, () -> page.click("#logo .main"));
    assertThat(preview.locator(".filings")).hasText("京ICP备12345678号");
    loading(page, () -> page.click("#look .main"));
  }

  private void addPictures(Page page) throws IOException {
    page.fill("[name='name.zh']", "查找");
    page.setInputFiles(
        "#pictures [name=file]", Files.writeString(folder.resolve("a.png"), "<svg/>"));
    page.click("#pictures .main");
    assertThat(page.locator("[name=file] + .error")).containsText("not a whole PNG");
    for (String name : List.of("baseline.jpg", "alpha.webp")) {
      page.setInputFiles("#pictures [name=file]", PICTURES.resolve(name));
      loading(page, () -> page.click("#pictures .main"));
    }
    page.locator("[name='alt.en']").last().fill("A teapot");
    loading(page, () -> page.locator("button[form^=describe]").last().click());
    loading(page, () -> page.click(".earlier button"));
    assertThat(page.frameLocator("#preview iframe").locator(".hero img"))
        .hasAttribute("alt", "A teapot");
    Chromium.look(page, "storefront-app");
    loading(page, () -> page.locator(".remove button").last().click());
    assertThat(page.locator("#pictures img")).hasCount(1);
    loading(page, () -> page.click("#words .main"));
  }

  @Test
  void aRestoredShopHasItsLogoAndItsPictures() throws Exception {
    String picture;
    try (Server server = Server.start("serve", folder, port, shop)) {
      server.sell("pro", "{\"seats\": 1}");
      upload(server, "/logo");
      picture = upload(server, "/apps/finder/pictures");
      Assertions.assertThat(latchkey("backup", "shop.gz")).contains("pictures (2)");
    }
    shop.put("LATCHKEY_MASTER_KEY", Files.readString(folder.resolve("data/master.key")).strip());
    shop.put("LATCHKEY_DATA", "restored");
    latchkey("restore", "shop.gz");
    latchkey("check");
    try (Server server = Server.start("serve", folder, port, shop)) {
      server.http().get("/logo").expect(200);
      server.http().get(picture).expect(200);
    }
  }

  private static String upload(Server server, String path) throws IOException {
    HttpRequest.BodyPublisher file =
        HttpRequest.BodyPublishers.ofFile(PICTURES.resolve("plain.png"));
    return server
        .admin()
        .send("POST", API + path, "application/octet-stream", file)
        .expect(200)
        .text("path");
  }

  private String latchkey(String... arguments) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(List.of(Program.launcher("latchkey-server", "latchkey")));
    command.addAll(List.of(arguments));
    try (Program program = new Program(folder, shop, command)) {
      Assertions.assertThat(program.awaitExit()).as(program.output()).isZero();
      return program.output();
    }
  }
}
