package dev.latchkey.installer;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dev.latchkey.installer.Chromium.loading;
import static dev.latchkey.testing.Prerequisite.CHROMIUM;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Dialog;
import com.microsoft.playwright.Page;
import dev.latchkey.sandbox.Sandbox;
import dev.latchkey.sandbox.epay.SandboxGateway;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Lengthy;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Needs;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** One shop's story in a browser, from an empty server on: so the tests run in order. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Needs(CHROMIUM)
@Lengthy
class ConsoleIT {
  private static final String PASSWORD = "a long enough 密码";
  private static final List<String> COMPLAINTS = new CopyOnWriteArrayList<>();

  @TempDir static Path folder;
  private static Sandbox sandbox;
  private static Server server;
  private static Chromium chromium;
  private static Page owner;
  private static Page support;
  private static String code;

  @BeforeAll
  static void start() throws IOException {
    int port = Machine.freePort();
    sandbox =
        Sandbox.start(new Sandbox.Options(0, URI.create("http://127.0.0.1:" + port), "myapp"));
    chromium = new Chromium();
    server = Server.start("serve", folder, port, Map.of());
    owner = watched(chromium.laptop("en-US"));
    support = watched(chromium.laptop("zh-CN"));
  }

  @AfterEach
  void noScriptFailedOrBrokeThePolicy() {
    assertThat(COMPLAINTS).isEmpty();
  }

  @AfterAll
  static void stop() {
    chromium.close();
    server.close();
    sandbox.close();
  }

  @Test
  @Order(1)
  void theFirstStartsLinkMakesOneOwner() throws IOException {
    String link =
        Pattern.compile("http\\S+/console/setup#\\S+")
            .matcher(server.program().output())
            .results()
            .findFirst()
            .orElseThrow()
            .group();
    for (Page page : List.of(owner, support)) {
      page.navigate(link);
      page.fill("[name=email]", "owner@example.com");
      page.fill("[name=password]", PASSWORD);
    }
    owner.click("#submit");
    assertThat(owner.locator("#checklist .done")).hasCount(0);
    assertThat(owner.locator("#step-gateway")).containsText("To do");
    Chromium.look(owner, "console-empty-en");
    support.click("#submit");
    assertThat(support.locator("[role=alert]")).containsText("已使用");
    Chromium.look(support, "console-setup-zh");
  }

  @Test
  @Order(2)
  void theOwnerGetsToAFirstSaleWithoutWritingARequest() throws IOException {
    goTo(owner, "/console/settings");
    loading(owner, () -> owner.click("#group-epay"));
    fill(
        owner,
        "#settings-epay",
        "YIPAY_API_URL",
        sandbox.gateway().url().toString(),
        "YIPAY_PID",
        sandbox.gateway().pid());
    assertThat(refusal(owner, "#settings-epay")).contains("“Merchant key” is missing");
    assertThat(owner.locator("[name=YIPAY_KEY]")).isFocused();
    fill(owner, "#settings-epay", "YIPAY_KEY", sandbox.gateway().key());
    save(owner, "#settings-epay");
    owner.check("[value=alipay]");
    owner.check("[value=wxpay]");
    save(owner, "#settings-epay");
    assertThat(owner.locator("#settings-epay [type=checkbox]:checked")).hasCount(2);
    assertThat(owner.content()).doesNotContain(sandbox.gateway().key());
    fill(owner, "#settings-epay", "YIPAY_API_URL", "http://127.0.0.1:" + Machine.freePort());
    assertThat(refusal(owner, "#settings-epay"))
        .as("the key does not follow to another address")
        .contains("“Merchant key” is missing");
    goTo(owner, "/console/settings/mail");
    fill(
        owner,
        "#settings-mail",
        "SMTP_HOST",
        "127.0.0.1",
        "SMTP_PORT",
        Integer.toString(Machine.freePort()),
        "SMTP_FROM",
        "shop@example.com",
        "SMTP_PER_MINUTE",
        "6000");
    save(owner, "#settings-mail");
    assertThat(refusal(owner, "#test-mail")).contains("did not answer");
    fill(owner, "#test-mail", "email", "unsaved@example.com");
    fill(owner, "#settings-mail", "SMTP_PORT", Integer.toString(sandbox.smtpPort()));
    save(owner, "#settings-mail");
    assertThat(owner.locator("#test-mail [name=email]")).hasValue("unsaved@example.com");
    fill(owner, "#settings-mail", "SMTP_PASS", "not saved yet");
    save(owner, "#test-mail");
    assertThat(owner.locator("[name=SMTP_PASS] + .hint")).containsText("Give it again");
    Chromium.look(owner, "console-settings-en");

    goTo(owner, "/console/products");
    loading(owner, () -> owner.click("#new-product"));
    fill(
        owner,
        "#product",
        "name.zh",
        "专业版",
        "name.en",
        "Pro",
        "id",
        "pro",
        "app",
        "myapp",
        "prices.CNY",
        "99",
        "license.features",
        "pdf，ocr",
        "label.zh",
        "推荐",
        "license.trial",
        "14");
    Chromium.look(owner, "console-products-en");
    loading(owner, () -> owner.click("#save"));
    loading(owner, () -> owner.click("#save"));
    loading(owner, () -> owner.click("h1 a"));
    assertThat(server.http().get("/api/v1/products").body())
        .contains("[\"pdf\",\"ocr\"]", "\"trial\":\"P14D\"", "推荐");
    assertThat(owner.waitForDownload(() -> owner.click(".config")).path())
        .content()
        .contains("app=myapp");

    Page buyer = checkout("li@example.con");
    buyer.click("#pay");
    code = buyer.textContent("#code");
    server
        .http()
        .post(
            "/api/v1/licenses/activate",
            Map.of("app", "myapp", "key", code, "device", Map.of("id", "old", "name", "旧笔记本")))
        .expect(200);
    goTo(owner, "/console");
    assertThat(owner.locator("#checklist .done")).hasCount(5);
    assertThat(new String(Files.readAllBytes(storeFile()), UTF_8))
        .contains("li@example.con")
        .doesNotContain(sandbox.gateway().key(), code);
  }

  @Test
  @Order(3)
  void theOwnerInvitesSupportWhoSeesOnlyTheirPages() {
    goTo(owner, "/console/staff");
    fill(owner, "#invite", "email", "support@example.com");
    owner.click("#invite > button");
    support.navigate(owner.textContent("#invite pre"));
    assertThat(owner.locator("#members")).containsText("support@example.com");
    owner.press("#members select", "ArrowUp");
    String unsavedRole = owner.inputValue("#members select");
    fill(owner, "#new-key", "name", "back end");
    owner.check("[value=issue]");
    owner.click("#new-key > button");
    server
        .http()
        .bearer(owner.textContent("#new-key pre"))
        .post("/api/v1/admin/licenses", Map.of("productId", "pro", "email", "reseller@example.com"))
        .expect(201);
    assertThat(owner.locator("#keys")).containsText("back end");
    assertThat(owner.locator("#members select")).hasValue(unsavedRole);
    support.fill("[name=password]", PASSWORD);
    loading(support, () -> support.click("#submit"));
    loading(support, () -> support.click("text=发放激活码"));
    fill(support, "#issue", "email", "press@example.com", "count", "3", "reason", "评测");
    support.click("#issue > button");
    assertThat(support.textContent("#issue pre")).hasLineCount(3);
    assertThat(support.locator("#batches")).containsText("press@example.com");
    assertThat(support.locator("aside")).not().containsText("设置");
    goTo(support, "/console/account");
    fill(support, "#authenticator", "password", PASSWORD);
    save(support, "#authenticator");
    assertThat(support.locator(".qr")).isVisible();
    Chromium.look(support, "console-account-zh");
    owner.reload();
    assertThat(owner.locator("#members option[selected]")).hasText("Support");
    Chromium.look(owner, "console-staff-en");
  }

  @Test
  @Order(4)
  void iLostMyCodeAndMyOldLaptopDied() {
    search("li@example.com");
    loading(support, () -> support.click("#found a"));
    support.click(".correct summary");
    fill(support, ".correct", "email", "li@example.com");
    save(support, ".correct");
    assertThat(support.locator("#customer")).hasText("li@example.com");
    assertThat(mailTo("li@example.com", "激活码")).contains(code);

    loading(support, () -> search("旧笔记本"));
    support.click(".adjust summary");
    Chromium.look(support, "console-customer-zh");
    loading(support, () -> support.click(".free"));
    server
        .http()
        .post(
            "/api/v1/licenses/activate",
            Map.of("app", "myapp", "key", code, "device", Map.of("id", "new", "name", "新电脑")))
        .expect(200);
  }

  @Test
  @Order(5)
  void iPaidAndGotNothing() {
    Page buyer = checkout("wang@example.com");
    buyer.click("#cancel");
    String orderNo = buyer.textContent("#order-no");
    buyer.close();
    sandbox.gateway().answerQueries(SandboxGateway.Mode.WITH_HTML);
    sandbox.gateway().pay(orderNo);
    server.http().get(sandbox.gateway().noticeUrl(orderNo, Map.of("pid", "9")));
    goTo(support, "/console");
    Chromium.look(support, "console-attention-zh");
    loading(support, () -> support.click("#rejected-wrong_merchant a"));

    sandbox.gateway().answerQueries(SandboxGateway.Mode.NORMALLY);
    loading(support, () -> support.click(".ask"));

    assertThat(mailTo("wang@example.com", "激活码")).contains(support.textContent(".license .code"));
  }

  @Test
  @Order(6)
  void theBuyerFreesASeatInThePortalAndThenWantsTheirMoneyBack() {
    Page buyer = watched(chromium.phone("zh-CN"));
    goTo(buyer, "/portal");
    buyer.fill("#email", "li@example.com");
    buyer.click("#submit");
    buyer.fill(
        "#sign-in-code",
        mailTo("li@example.com", "验证码").replaceAll("(?s).*\\n(\\d{8})\\r?\\n.*", "$1"));
    Chromium.look(buyer, "portal-code-zh");
    buyer.click("#submit");
    assertThat(buyer.locator(".code")).hasText(code);
    Chromium.look(buyer, "portal-zh");
    buyer.click(".free");
    assertThat(buyer.locator("main")).containsText("暂无设备");

    loading(support, () -> search(code));
    support.click(".refund summary");
    fill(support, ".refund", "amount", "9", "reason", "补偿");
    Chromium.look(support, "console-refund-zh");
    loading(support, () -> support.dblclick(".refund form > button"));
    support.click(".refund summary");
    assertThat(support.locator(".refund [name=amount]")).hasValue("90.00");
    fill(support, ".refund", "reason", "不满意");
    save(support, ".refund");

    assertThat(server.call("activate", "myapp", code, "new").outcome())
        .isEqualTo("403 license_revoked");
    buyer.click("#language");
    assertThat(buyer.locator("#orders")).containsText("Refunded ¥90.00");
    Chromium.look(buyer, "portal-en");
    owner.navigate(support.url());
    Chromium.look(owner, "console-customer-en");
    goTo(owner, "/console/audit");
    assertThat(owner.locator("table")).containsText("不满意");
    Chromium.look(owner, "console-audit-en");
  }

  @Test
  @Order(7)
  void theWrongOrderIsMarkedAsPaidAndPutRight() {
    SampleShop.Sale paid =
        SampleShop.Sale.make(server, sandbox, "pro", "zhao@example.com", Map.of());
    Page buyer = checkout("zhao@example.com");
    buyer.click("#cancel");
    String spare = "#order-" + buyer.textContent("#order-no");
    goTo(owner, "/console/customer?email=zhao@example.com");
    String tradeNo = owner.inputValue("#order-" + paid.no() + " .refund [name=tradeNo]");

    owner.click(spare + " .mark-paid summary");
    fill(owner, spare + " .mark-paid", "reason", "Saw the receipt", "tradeNo", tradeNo);
    assertThat(refusal(owner, spare + " .mark-paid")).contains("already paid order");
    Chromium.look(owner, "console-number-used-en");
    loading(owner, () -> owner.click("[role=alert] a"));
    assertThat(owner.url()).endsWith("/console/customer?focus=" + paid.no());

    owner.click(spare + " .mark-paid summary");
    fill(owner, spare + " .mark-paid", "reason", "Bank transfer");
    save(owner, spare + " .mark-paid");
    support.navigate(owner.url());
    support.click(spare + " .withdraw-entry summary");
    fill(support, spare + " .withdraw-entry", "reason", "款项未到账");
    Chromium.look(support, "console-hand-entry-zh");
    save(support, spare + " .withdraw-entry");

    assertThat(support.locator(spare + " .badge")).hasText("已撤销");
    buyer.reload();
    assertThat(buyer.locator("h1")).hasText("您的订单未收到付款");
    Chromium.look(buyer, "order-withdrawn-zh");
    buyer.close();
  }

  @Test
  @Order(8)
  void aDisabledMemberIsOutAtTheirNextClickAndTheOwnerSignsInAgain() {
    goTo(owner, "/console/staff");
    loading(owner, () -> owner.click(".disable"));
    assertThat(owner.locator(".reset")).hasCount(0);
    search("li@example.com");
    assertThat(support.locator("h1")).hasText("员工登录");

    loading(owner, () -> owner.click("#sign-out"));
    owner.setViewportSize(360, 740);
    fill(owner, ".sign-in", "email", "owner@example.com", "password", PASSWORD);
    owner.click("#submit");
    assertThat(owner.locator("h1")).hasText("Overview");
    Chromium.look(owner, "console-phone-en");

    goTo(owner, "/console/settings/seller");
    fill(owner, "#settings-seller", "LATCHKEY_SELLER_NAME", "Typed before lunch");
    owner.context().clearCookies();
    save(owner, "#settings-seller");
    assertThat(owner.locator("#interrupted")).isVisible();
    fill(owner, ".sign-in", "email", "owner@example.com", "password", PASSWORD);
    owner.click("#submit");
    assertThat(owner.locator("[name=LATCHKEY_SELLER_NAME]")).hasValue("Typed before lunch");

    owner.context().clearCookies();
    goTo(owner, "/console/orders?status=paid");
    fill(owner, ".sign-in", "email", "owner@example.com", "password", PASSWORD);
    owner.click("#submit");
    assertThat(owner.locator("[name=status]")).hasValue("paid");
  }

  private static Page watched(Page page) {
    page.onDialog(Dialog::accept);
    page.onPageError(COMPLAINTS::add);
    page.onConsoleMessage(
        message -> {
          if (message.text().contains("Content Security Policy")) {
            COMPLAINTS.add(message.text());
          }
        });
    return page;
  }

  private static Page checkout(String email) {
    Page buyer = chromium.phone("zh-CN");
    goTo(buyer, "/?product=pro");
    buyer.fill("#email", email);
    // As a buyer who takes no notice of a hint.
    buyer.evaluate("HTMLFormElement.prototype.submit.call(document.forms[0])");
    return buyer;
  }

  /** Does something, and waits for the page that it leads to, which may have the same address. */
  private static void search(String text) {
    support.fill("#query", text);
    support.press("#query", "Enter");
  }

  private static void goTo(Page page, String path) {
    page.navigate(server.http().root().resolve(path).toString());
  }

  private static void fill(Page page, String within, String... namesAndValues) {
    for (int i = 0; i < namesAndValues.length; i += 2) {
      page.fill(within + " [name='" + namesAndValues[i] + "']", namesAndValues[i + 1]);
    }
  }

  private static void save(Page page, String within) {
    loading(page, () -> page.click(within + " button"));
  }

  private static String refusal(Page page, String within) {
    page.click(within + " button");
    return page.textContent(within + " [role=alert]");
  }

  private static String mailTo(String address, String subject) {
    Http mailbox = new Http(sandbox.url());
    return await()
        .until(
            () ->
                mailbox
                    .get("/mailbox.json")
                    .json()
                    .valueStream()
                    .filter(
                        mail ->
                            mail.get("to").asText().contains(address)
                                && mail.get("subject").asText().contains(subject))
                    .findFirst(),
            Optional::isPresent)
        .orElseThrow()
        .get("text")
        .asText();
  }

  private static Path storeFile() throws IOException {
    try (Stream<Path> files = Files.list(folder.resolve("data/store"))) {
      return files
          .filter(Files::isRegularFile)
          .max(Comparator.comparing(file -> file.toFile().length()))
          .orElseThrow();
    }
  }
}
