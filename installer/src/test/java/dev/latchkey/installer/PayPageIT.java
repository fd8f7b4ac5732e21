package dev.latchkey.installer;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dev.latchkey.testing.Prerequisite.CHROMIUM;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.zxing.BinaryBitmap;
import com.google.zxing.RGBLuminanceSource;
import com.google.zxing.ReaderException;
import com.google.zxing.common.HybridBinarizer;
import com.google.zxing.qrcode.QRCodeReader;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.options.ColorScheme;
import com.microsoft.playwright.options.WaitUntilState;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.latchkey.sandbox.Sandbox;
import dev.latchkey.testing.Lengthy;
import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Needs;
import dev.latchkey.testing.Reply;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Paying on the order's own page, in a browser. */
@Needs(CHROMIUM)
@Lengthy
class PayPageIT {
  private static final String ADDRESS = "TQn9Y2khEsLJW1ChVWFMSMeRDow5KcbLSE";

  @TempDir static Path folder;
  private static Sandbox sandbox;
  private static HttpServer coins;
  private static Server server;
  private static Chromium chromium;

  @BeforeAll
  static void start() throws IOException {
    int port = Machine.freePort();
    sandbox =
        Sandbox.start(new Sandbox.Options(0, URI.create("http://127.0.0.1:" + port), "finder"));
    coins = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    coins.createContext("/api/create_order", PayPageIT::openTrade);
    coins.createContext("/pay/check-status", call -> answer(call, "{\"data\": {\"status\": 1}}"));
    coins.start();
    Map<String, String> settings = Server.settingsFor(sandbox);
    settings.put("YIPAY_QR", "on");
    settings.put("UPAY_BASE_URL", "http://127.0.0.1:" + coins.getAddress().getPort());
    settings.put("UPAY_SECRET_KEY", "secret");
    settings.put("UPAY_CURRENCY", "USD");
    chromium = new Chromium();
    server = Server.start("serve", folder, port, settings);
    server.sell("pro", "{\"seats\": 1, \"features\": [\"pdf\"]}");
    server
        .admin()
        .put(
            "/api/v1/admin/products/team",
            """
            {"app": "finder", "name": {"zh": "团队版", "en": "Team"},
             "prices": {"CNY": "199.00", "USD": "28.00"}, "license": {"seats": 5, "features": ["pdf"]}}""")
        .expect(200);
  }

  @AfterAll
  static void stop() {
    chromium.close();
    server.close();
    coins.stop(0);
    sandbox.close();
  }

  @Test
  void aBuyerChangesTheWayScansTheCodeAndSeesTheirs() throws Exception {
    Page page = chromium.laptop("en-US");
    List<String> complaints = new ArrayList<>();
    page.onPageError(complaints::add);
    page.onConsoleMessage(message -> complaints.add(message.text()));
    page.clock().install();
    page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(ColorScheme.DARK));
    page.navigate(server.http().root().resolve("/?product=pro").toString());
    page.fill("#email", "scan@example.com");
    page.click("#submit");
    String first = scan(page);
    Chromium.look(page, "pay-scan-en");

    page.click("#switch [value='epay:wxpay']");
    assertThat(page.locator("h1")).hasText("Scan to pay with WeChat Pay");
    String second = scan(page);
    assertThat(second).isNotEqualTo(first);

    // Only the browser's time passes, so the code that it asks for is the same.
    page.waitForLoadState();
    page.waitForRequest("**/pay", () -> page.clock().fastForward("30:01"));
    assertThat(page.locator(".qr")).isVisible();

    Page phone = chromium.phone("zh-CN");
    phone.navigate(page.url());
    Chromium.look(phone, "pay-scan-zh");
    phone.navigate(second);
    phone.click("#pay");
    server.call("activate", "finder", page.textContent("#code"), "pc").expect(200);
    assertThat(complaints).isEmpty();
  }

  @Test
  void aTransferIsCopiedCheckedAndWithdrawnWhenItsTimeIsUp() throws Exception {
    Page page = chromium.phone("zh-CN");
    page.clock().install();
    page.navigate(server.http().root().resolve("/?product=pro").toString());
    assertThat(page.locator("[value^=upay]")).isHidden();
    page.click("#back");
    page.click("#product-team .buy");
    page.check("[value^=upay]");
    page.fill("#email", "coins@example.com");
    Chromium.look(page, "pay-ways-zh");
    page.click("#submit");
    assertThat(scan(page)).isEqualTo(ADDRESS);
    page.click("[data-copy=coin-amount]");
    assertThat(page.evaluate("navigator.clipboard.readText()")).isEqualTo("28.01");
    page.click("#check");
    assertThat(page.locator("#not-yet")).isVisible();
    Chromium.look(page, "pay-transfer-zh");

    page.setViewportSize(1_100, 760);
    page.click("#language");
    assertThat(page.locator("#check")).hasText("I have paid");
    Chromium.look(page, "pay-transfer-en");
    page.clock().fastForward("10:01");
    assertThat(page.locator("#renew")).isVisible();
    assertThat(page.locator("#address")).hasCount(0);
    Chromium.look(page, "pay-lapsed-en");
  }

  @ParameterizedTest
  @CsvSource({"epay2, alipay, zh-CN", "wechat, h5, en-US"})
  void aGatewayThatRefusesABareLinkIsReachedWithOrWithoutScript(
      String id, String method, String locale) throws Exception {
    String settings = "/api/v1/admin/settings/" + id;
    try (HandOverGateway gateway = new HandOverGateway()) {
      boolean wechat = id.equals("wechat");
      server
          .admin()
          .put(settings, wechat ? gateway.wechatSettings() : gateway.epaySettings())
          .expect(200);
      String expected = wechat ? "from " + server.http().root().resolve("/") : "团队版";
      Reply placed =
          server
              .http()
              .with("Accept-Language", "zh")
              .post(
                  "/api/v1/orders",
                  Map.of(
                      "productId",
                      "team",
                      "email",
                      id + "@example.com",
                      "gateway",
                      id,
                      "method",
                      method))
              .expect(201);

      // As an app opens it: from no page at all.
      Page page = chromium.phone(locale);
      page.navigate(
          placed.text("payUrl"), new Page.NavigateOptions().setWaitUntil(WaitUntilState.COMMIT));
      assertThat(page.locator("#gateway")).hasText(expected);

      page.navigate(placed.text("orderUrl"));
      page.click("#pay-now");
      assertThat(page.locator("#gateway")).hasText(expected);
      page.goBack();
      assertThat(page.locator("#pay-now")).isVisible();

      Page plain = chromium.phone(locale);
      plain.route("**/*.js", Route::abort);
      plain.navigate(placed.text("payUrl"));
      Chromium.look(plain, "pay-hand-over-" + id);
      plain.click("#hand-over");
      assertThat(plain.locator("#gateway")).hasText(expected);
    } finally {
      server.admin().put(settings, "{}");
    }
  }

  /** Reads the QR code from the screen's pixels, as a phone would. */
  private static String scan(Page page) throws IOException, ReaderException {
    BufferedImage shot = ImageIO.read(new ByteArrayInputStream(page.locator(".qr").screenshot()));
    int width = shot.getWidth();
    int height = shot.getHeight();
    int[] pixels = shot.getRGB(0, 0, width, height, null, 0, width);
    return new QRCodeReader()
        .decode(
            new BinaryBitmap(new HybridBinarizer(new RGBLuminanceSource(width, height, pixels))))
        .getText();
  }

  private static void openTrade(HttpExchange call) throws IOException {
    JsonNode asked = new ObjectMapper().readTree(call.getRequestBody());
    answer(
        call,
        """
        {"status_code": 200, "data": {"trade_id": "1", "order_id": %s, "amount": 28,
         "actual_amount": 28.01, "token": "%s", "expiration_time": %d}}"""
            .formatted(
                asked.get("order_id"), ADDRESS, Instant.now().plusSeconds(600).toEpochMilli()));
  }

  private static void answer(HttpExchange call, String json) throws IOException {
    call.sendResponseHeaders(200, 0);
    call.getResponseBody().write(json.getBytes(UTF_8));
    call.close();
  }
}
