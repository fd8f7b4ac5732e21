package dev.latchkey.installer;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dev.latchkey.testing.Prerequisite.CHROMIUM;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.FilePayload;
import com.microsoft.playwright.options.SelectOption;
import dev.latchkey.sandbox.Sandbox;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Lengthy;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Needs;
import dev.latchkey.testing.Reply;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Selling work on a document, in the browsers of a buyer and of the owner. */
@Needs(CHROMIUM)
@Lengthy
class JobPageIT {
  private static final String RESULT =
      "Two things to mend.\n\n1. <teh> should be “the”.\n2. 第三段缺少出处。";

  @TempDir Path folder;

  @Test
  void aDocumentIsQuotedPaidRunAgainAndItsResultShown() throws Exception {
    int port = Machine.freePort();
    URI root = URI.create("http://127.0.0.1:" + port);
    try (Sandbox sandbox = Sandbox.start(new Sandbox.Options(0, root, "finder"));
        Server server = Server.start("serve", folder, port, Server.settingsFor(sandbox));
        Chromium chromium = new Chromium()) {
      Page owner = FirstSale.make(server, sandbox).signIn(chromium.laptop("zh-CN"));
      Page buyer = chromium.phone("zh-CN");
      List<String> complaints = new ArrayList<>();
      owner.onPageError(complaints::add);
      buyer.onPageError(complaints::add);
      Http worker =
          server
              .http()
              .bearer(
                  server
                      .admin()
                      .post(
                          "/api/v1/admin/api-keys",
                          Map.of("name", "worker", "scopes", List.of("jobs")))
                      .text("key"));

      owner.navigate(root + "/console/products?new=job");
      addProduct(owner);
      buyer.navigate(root + "/?app=essays");
      quoteAndPay(buyer);

      Reply first = worker.post("/api/v1/jobs/claim", "{}").expect(200);
      report(worker, first, "progress", Map.of("claim", first.text("claim"), "percent", 10));
      assertThat(buyer.locator("#percent")).hasText("10%");
      report(
          worker,
          first,
          "progress",
          Map.of("claim", first.text("claim"), "percent", 40, "message", "正在检查语法"));
      assertThat(buyer.locator("#message")).hasText("正在检查语法");
      look(buyer, "working");
      Page elsewhere = chromium.phone("zh-CN");
      elsewhere.navigate(root + "/portal");
      signIn(elsewhere, new Http(sandbox.url()));
      assertThat(elsewhere.locator("[id^=job-]")).containsText("40%");
      look(elsewhere, "portal");
      report(
          worker, first, "fail", Map.of("claim", first.text("claim"), "message", "Out of memory"));
      assertThat(buyer.locator("#reason")).hasText("Out of memory");
      look(buyer, "failed");

      owner.navigate(root + "/console");
      runAgain(owner);
      Reply second = worker.post("/api/v1/jobs/claim", "{}").expect(200);
      report(worker, second, "complete", Map.of("claim", second.text("claim"), "result", RESULT));
      Assertions.assertThat(buyer.textContent("#result")).isEqualTo(RESULT);
      look(buyer, "result");
      Assertions.assertThat(buyer.waitForDownload(() -> buyer.click("#download")).path())
          .usingCharset(UTF_8)
          .hasContent(RESULT);
      elsewhere.click("[id^=job-] a");
      Assertions.assertThat(elsewhere.textContent("#result")).isEqualTo(RESULT);
      Assertions.assertThat(complaints).isEmpty();
    }
  }

  private static void addProduct(Page owner) {
    Locator apps = owner.locator("#product select[name=app]");
    // The last choice is a new app.
    apps.selectOption(new SelectOption().setIndex(apps.locator("option").count() - 1));
    Map.of(
            "id",
            "essay",
            "app",
            "essays",
            "name.zh",
            "论文检查",
            "name.en",
            "Essay check",
            "prices.CNY",
            "2",
            "job.minimum.CNY",
            "50")
        .forEach((name, value) -> owner.fill("#product input[name='" + name + "']", value));
    Chromium.loading(owner, () -> owner.click("#save"));
    assertThat(owner.locator("#product [name='job.minimum.CNY']")).hasValue("50.00");
    Chromium.look(owner, "job-product");
  }

  private static void quoteAndPay(Page buyer) {
    look(buyer, "shop");
    upload(buyer, "word ".repeat(1_100_000));
    assertThat(buyer.locator(".too-large")).isVisible();
    upload(buyer, "%PDF-1.7\n");
    assertThat(buyer.locator("#refusal")).containsText("这是 PDF 文件");
    Chromium.look(buyer, "job-refused");

    // The page cannot be read while it is being left, so it notes its own state.
    buyer.evaluate(
        "addEventListener('submit', (event) => sessionStorage.busy = event.submitter.ariaBusy)");
    upload(buyer, "字".repeat(2_400) + "\n参考文献\n" + "书".repeat(97));
    assertThat(buyer.locator("#total")).hasText("¥50.00");
    Assertions.assertThat(buyer.evaluate("sessionStorage.busy")).isEqualTo("true");
    look(buyer, "quote");
    buyer.click("#cut button");
    assertThat(buyer.locator("#total")).hasText("¥52.00");
    buyer.click("#accept");
    look(buyer, "pay");
    buyer.fill("#email", "li@example.com");
    buyer.click("#submit");
    buyer.click("#pay");
    assertThat(buyer.locator("h1")).hasText("支付成功，正在排队");
  }

  private static void signIn(Page page, Http sandbox) {
    page.fill("#email", "li@example.com");
    page.click("#submit");
    page.fill("#sign-in-code", SignInMail.awaitCode(sandbox));
    page.click("#submit");
  }

  private static void runAgain(Page owner) {
    look(owner, "attention");
    owner.click("#stuck-jobs a");
    assertThat(owner.locator(".job")).containsText("工作程序报告失败");
    look(owner, "order-card");
    owner.click(".run-again");
    assertThat(owner.locator(".job .badge")).hasText("排队中");
  }

  private static void upload(Page buyer, String text) {
    buyer.setInputFiles(
        "[type=file]", new FilePayload("毕业论文（终稿）.txt", "text/plain", text.getBytes(UTF_8)));
    buyer.click(".upload button");
  }

  private static void report(Http worker, Reply claimed, String action, Map<String, ?> body) {
    worker.post("/api/v1/jobs/" + claimed.text("id") + "/" + action, body).expect(200);
  }

  /** In English at a laptop's width, then in Chinese at a phone's. */
  private static void look(Page page, String name) {
    for (String lang : List.of("en", "zh")) {
      // On a phone, the console folds this link into its menu.
      page.setViewportSize(1_100, 740);
      page.click("#language");
      page.waitForURL("**/*lang=" + lang);
      page.setViewportSize(lang.equals("en") ? 1_100 : 360, 740);
      Chromium.look(page, "job-" + name + "-" + lang);
    }
  }
}
