package dev.latchkey.installer;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dev.latchkey.testing.Prerequisite.CHROMIUM;
import static dev.latchkey.testing.Prerequisite.MACHINE_ID;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Page;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Lengthy;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Needs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The demo, in a browser. */
@Needs(CHROMIUM)
@Lengthy
class ShopIT {
  @TempDir static Path folder;
  private static Server demo;
  private static Chromium chromium;

  @BeforeAll
  static void start() throws IOException {
    chromium = new Chromium();
    demo = Server.start("demo", folder, Machine.freePort(), Map.of());
  }

  @AfterAll
  static void stop() {
    chromium.close();
    demo.close();
  }

  @Test
  @Needs(MACHINE_ID)
  void theDemoGoesFromTheShopToASecondDevice() throws Exception {
    Page page = chromium.laptop("en-US");
    List<String> complaints = new ArrayList<>();
    page.onPageError(complaints::add);
    page.onConsoleMessage(message -> complaints.add(message.text()));
    goTo(page, "/");
    Chromium.look(page, "app-en");
    page.click("#product-finder-pro .buy");
    page.fill("#email", "Li.Wei@Example.com ");
    Chromium.look(page, "shop-en");
    assertThat(complaints).isEmpty();
    page.click("#submit");
    page.click("#pay");

    String code = page.textContent("#code");
    Chromium.look(page, "paid-en");
    page.click("#copy");
    assertThat(page.locator("#copy")).hasText("Copied");
    assertThat(page.evaluate("navigator.clipboard.readText()")).isEqualTo(code);
    awaitMailWith(code, 1);

    Desktop desktop =
        new Desktop(folder.resolve("home"), folder.resolve("data/demo/latchkey.properties"));
    desktop.expect(0, "activate", code);
    page.navigate(demo.sandboxUrl().resolve("/device").toString());
    activateSecondComputer(page, code);
    assertThat(page.locator("main")).containsText("already in use");
    desktop.expect(0, "deactivate");
    activateSecondComputer(page, code);
    demo.call("validate", "finder-demo", code, "sandbox-second-computer").expect(200);
  }

  @Test
  void onAPhoneInChineseWithATypoALostNoticeAndALostCode() throws Exception {
    Page page = chromium.phone("zh-CN");
    goTo(page, "/");
    Chromium.look(page, "app-zh");
    page.click("#product-finder-team .buy");
    assertThat(page.locator("#submit")).isInViewport();
    page.fill("#email", "liwei＠qq。con");
    page.click("#submit");
    assertThat(page.locator("#email-hint button")).hasText("liwei@qq.com");
    Chromium.look(page, "shop-zh");
    page.click("#email-hint button");
    page.click("#submit");
    page.click("#cancel");
    assertThat(page.locator("h1")).hasText("等待付款");
    Chromium.look(page, "pending-zh");
    String orderPage = page.url();

    // Paid elsewhere, and the notice is lost: the open page finds out by itself.
    Page elsewhere = chromium.phone("zh-CN");
    elsewhere.navigate(orderPage);
    elsewhere.click("#pay-now");
    elsewhere.click("#pay-silently");
    String code = page.textContent("#code");
    Chromium.look(page, "paid-zh");
    assertThat(elsewhere.locator("h1")).hasText("支付成功");
    assertThat(elsewhere.content()).doesNotContain(code);

    elsewhere.click("text=找回激活码");
    elsewhere.fill("#email", "LIWEI@qq.com");
    Chromium.look(elsewhere, "recover-zh");
    elsewhere.click("#submit");
    awaitMailWith(code, 2);
    elsewhere.navigate(demo.sandboxUrl().resolve("/mailbox").toString());
    Chromium.look(elsewhere, "mailbox-zh");
  }

  @Test
  void aBuyerOfAPlanSignsInBuysCreditsAndReadsTheirHistory() throws IOException {
    Page page = chromium.phone("zh-CN");
    buyPlan(page, "credits@example.com");
    assertThat(page.locator("#code")).isVisible();

    goTo(page, "/?product=finder-exports");
    page.click("#sign-in");
    page.fill("#email", "credits@example.com");
    page.click("#submit");
    page.fill("#sign-in-code", SignInMail.awaitCode(new Http(demo.sandboxUrl())));
    page.click("#submit");
    assertThat(page.locator(".balance")).hasText("导出额度余额 52");
    Chromium.look(page, "shop-signed-in-zh");
    page.click("#submit");
    page.click("#pay");
    assertThat(page.locator(".balance b")).hasText("77");
    Chromium.look(page, "pack-paid-zh");

    page.click("text=查看我的余额");
    Chromium.look(page, "portal-credits-zh");
    page.click(".history");
    Chromium.look(page, "history-zh");
    page.selectOption("[name=kind]", "bonus");
    page.click("#filter");
    assertThat(page.locator(".entry b")).hasText("+5");
    page.setViewportSize(1_100, 760);
    page.click("#language");
    assertThat(page.locator(".entry .kind")).hasText("Bonus");
    Chromium.look(page, "history-en");
    goTo(page, "/portal");
    Chromium.look(page, "portal-credits-en");
  }

  @Test
  void anOwnerReplacesTheCodeThatAStrangerSawFromTheirMail() throws IOException {
    Page page = chromium.phone("zh-CN");
    buyPlan(page, "second@example.com");
    String seen = page.textContent("#code");
    demo.call("activate", "finder-demo", seen, "a-strangers-laptop").expect(200);
    buyPlan(page, "second@example.com");
    Http sandbox = new Http(demo.sandboxUrl());
    String link =
        await()
            .until(
                () ->
                    sandbox.get("/mailbox.json").json().findValuesAsText("text").stream()
                        .flatMap(String::lines)
                        .filter(line -> line.contains("/replace-code"))
                        .findFirst(),
                Optional::isPresent)
            .orElseThrow();

    page.navigate(link);
    Chromium.look(page, "replace-zh");
    page.click("#language");
    page.click("#submit");
    assertThat(page.locator("h1")).hasText("Your new code is on its way");
    Chromium.look(page, "replaced-en");

    demo.call("validate", "finder-demo", seen, "a-strangers-laptop").expect(404);
    page.navigate(link);
    assertThat(page.locator("h1")).hasText("This link no longer works");
    Chromium.look(page, "replace-ended-en");
  }

  @Test
  void goingBackAndSubmittingAgainLeadsToTheSameOrder() {
    Page page = chromium.phone("zh-CN");
    goTo(page, "/");
    page.click("#language");
    Set<String> orders = new HashSet<>();
    for (int i = 0; i < 2; i++) {
      goTo(page, "/?product=finder-pro");
      page.fill("#email", "again@example.com");
      page.dblclick("#submit");
      page.click("#cancel");
      orders.add(page.textContent("#order-no"));
    }
    assertThat(orders).hasSize(1);
    assertThat(page.locator("h1")).hasText("Waiting for payment");
  }

  @Test
  void theButtonIsBusyWhileItWaitsAndWhatWasTypedSurvivesAnErrorAndTheLanguageLink() {
    Page page = chromium.phone("en-US");
    goTo(page, "/?product=finder-pro");
    page.fill("#email", "nobody");
    assertThat(
            page.evaluate(
                "const b = document.getElementById('submit'); b.click(); b.ariaBusy + b.textContent"))
        .isEqualTo("trueOpening the payment page…");
    assertThat(page.locator("[role=alert]")).containsText("not an email address");
    assertThat(page.locator("#email-problem")).isInViewport();
    Chromium.look(page, "error-en");

    page.click("#gift-option summary");
    page.fill("#gift-email", "friend@example.com");
    Chromium.loading(page, () -> page.click("#language"));
    assertThat(page.locator("#submit")).hasText("去支付");
    assertThat(page.locator("#email")).hasValue("nobody");
    assertThat(page.locator("#gift-email")).hasValue("friend@example.com");
  }

  @Test
  void thePriceFollowsTheFormAndIsChargedWithoutAnotherStep() throws IOException {
    demo.demoAdmin().put("/api/v1/admin/coupons/LIVE", Map.of("percent", 10)).expect(200);
    Page page = chromium.phone("en-US");
    goTo(page, "/?product=finder-team");
    page.fill("#email", "live@example.com");
    page.click("#quantity-option summary");
    page.fill("#quantity", "3");
    assertThat(page.locator("#due")).hasText("¥597.00");
    page.click("#coupon-option summary");
    page.fill("#coupon", "dead");
    page.press("#coupon", "Enter");
    assertThat(page.locator("#coupon-problem")).containsText("not known");
    page.fill("#coupon", "live");
    page.click("#coupon-option .apply");
    assertThat(page.locator("#due")).hasText("¥537.30");
    Chromium.look(page, "shop-live-en");

    page.click("#back");
    page.click("#product-finder-monthly .buy");
    page.fill("#email", "live@example.com");
    assertThat(page.locator("#quantity")).isHidden();
    assertThat(page.locator("#due")).hasText("¥13.50");
    page.click("#submit");
    page.click("#pay");
    assertThat(page.locator("#lines dd.total")).hasText("¥13.50");
  }

  @Test
  void hintsOnlyAtLikelyTypos() {
    Page page = chromium.phone("en-US");
    goTo(page, "/");
    List<String> domains =
        List.of(
            "gmai.com",
            "gamil.com",
            "163.cm",
            "qq",
            "firm.con",
            "gmail.com",
            "mail.com",
            "139.com",
            "vip.qq.com",
            "example.cn");
    assertThat(
            page.evaluate(
                "async all => { const {suggest} = await import('/assets/email-hint.js'); return all.map(d => suggest('a@' + d)).join() }",
                domains))
        .isEqualTo("a@gmail.com,a@gmail.com,a@163.com,a@qq.com,a@firm.com,,,,,");
  }

  private static void buyPlan(Page page, String address) {
    goTo(page, "/?product=finder-monthly");
    page.fill("#email", address);
    page.click("#submit");
    page.click("#pay");
    page.waitForSelector(".mark.done");
  }

  private static void goTo(Page page, String path) {
    page.navigate(demo.http().root().resolve(path).toString());
  }

  private static void activateSecondComputer(Page page, String code) {
    page.getByRole(com.microsoft.playwright.options.AriaRole.TEXTBOX).fill(code);
    page.waitForResponse(
        response -> response.request().method().equals("POST"), () -> page.click("#activate"));
  }

  private static void awaitMailWith(String code, int count) throws IOException {
    Http sandbox = new Http(demo.sandboxUrl());
    await()
        .until(
            () ->
                sandbox.get("/mailbox.json").json().findValuesAsText("text").stream()
                        .filter(text -> text.contains(code))
                        .count()
                    == count);
  }
}
