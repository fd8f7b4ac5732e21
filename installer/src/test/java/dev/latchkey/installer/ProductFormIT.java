package dev.latchkey.installer;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dev.latchkey.installer.Chromium.loading;
import static dev.latchkey.testing.Prerequisite.CHROMIUM;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import dev.latchkey.sandbox.Sandbox;
import dev.latchkey.testing.Lengthy;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Needs;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A product's form in two tabs, its errors, and the table from the keyboard. */
@Needs(CHROMIUM)
@Lengthy
class ProductFormIT {
  private static final String PRICE = "[name='prices.CNY']";
  private static final String SEATS = "[name='license.seats']";

  @TempDir Path folder;

  @Test
  void nothingThatWasTypedOrSavedIsLost() throws Exception {
    int port = Machine.freePort();
    URI root = URI.create("http://127.0.0.1:" + port);
    try (Sandbox sandbox = Sandbox.start(new Sandbox.Options(0, root, "finder"));
        Server server = Server.start("serve", folder, port, Server.settingsFor(sandbox));
        Chromium chromium = new Chromium()) {
      Page page = FirstSale.make(server, sandbox).signIn(chromium.laptop("en-US"));
      page.navigate(root + "/console/products?new=license");
      createDespiteMistakes(page);
      editInTwoTabs(page);
      page.navigate(root + "/console/products");
      moveWithTheKeyboard(page);
    }
  }

  private static void createDespiteMistakes(Page page) {
    page.fill("[name='name.en']", "Trial run");
    page.fill("[name=id]", "zero");
    page.fill(PRICE, "ten fen");
    page.click("#save");
    assertThat(page.locator(PRICE + " + .error")).containsText("Enter an amount above zero");
    assertThat(page.locator(PRICE)).isFocused();

    page.fill(PRICE, "¥0.10");
    page.click("[data-rows] summary");
    page.fill("[name='tiers.1.from']", "5");
    page.fill("[name='tiers.1.prices.CNY']", "8");
    page.click("#save");
    assertThat(page.locator("[aria-invalid]")).hasValue("8");
    page.fill("[aria-invalid]", "0.05");
    loading(page, () -> page.click("#save"));
    assertThat(page.locator("h1")).containsText("Trial run");
    assertThat(page.locator(PRICE)).hasValue("0.10");
  }

  private static void editInTwoTabs(Page older) {
    Page newer = older.context().newPage();
    newer.navigate(older.url());
    newer.fill(PRICE, "９９");
    loading(newer, () -> newer.click("#save"));

    older.fill(SEATS, "３");
    older.click("#save");
    assertThat(older.locator("#product .error")).containsText("Nothing was saved");
    loading(older, () -> older.click("text=Load the newer version and keep my edits"));
    assertThat(older.locator(PRICE)).hasValue("99.00");
    loading(older, () -> older.click("#save"));

    newer.reload();
    assertThat(newer.locator(PRICE)).hasValue("99.00");
    assertThat(newer.locator(SEATS)).hasValue("3");
  }

  private static void moveWithTheKeyboard(Page page) {
    Locator products = page.locator("tr small.mono");
    List<String> expected = new ArrayList<>(products.allTextContents());
    expected.remove("zero");
    expected.add(expected.size() - 2, "zero");
    loading(page, () -> page.press("#product-zero .before", "Enter"));
    assertThat(page.locator("#product-zero .before")).isFocused();
    loading(page, () -> page.keyboard().press("Enter"));
    assertThat(products).hasText(expected.toArray(String[]::new));
  }
}
