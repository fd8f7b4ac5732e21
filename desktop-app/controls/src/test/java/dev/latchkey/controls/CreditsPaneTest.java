package dev.latchkey.controls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.latchkey.client.StandInAccounts;
import dev.latchkey.client.StandInServer;
import java.util.Locale;
import javafx.scene.Node;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.Pane;
import org.junit.jupiter.api.Test;

class CreditsPaneTest extends DialogFixture {
  @Test
  void aPackIsBoughtFromTheKeyboardAndTheBalanceFollows() throws Exception {
    showBalance(Locale.US);
    awaitText("#latchkey-balance", "Exports: 2 left");
    type(KeyCode.SPACE);
    awaitText("#latchkey-order", "Continue");
    targetWindow(lookup("#latchkey-order").<Node>query());
    awaitText("#latchkey-sources", "2 free");
    type(KeyCode.TAB, KeyCode.TAB).write("li@example.com").type(KeyCode.ENTER);

    awaitText("#latchkey-waiting", "order LK1");
    assertThat(server.shop.orders.get(0).productId()).isEqualTo("exports-10");
    assertThat(scanQrCode()).isEqualTo(server.address() + "/p/LK1");
    server.shop.payPack("LK1");

    awaitText("#latchkey-upgrade-notice", "credits have been added");
    awaitText("#latchkey-balance", "Exports: 12 left");
  }

  @Test
  void aPackTakesACoupon() {
    showBalance(Locale.US);
    press("#latchkey-balance");
    awaitText("#latchkey-options", "I have a coupon");
    press("#latchkey-offer-exports-50 .radio-button");
    press("#latchkey-options");
    fill("#latchkey-coupon", "TEN");
    fill("#latchkey-email", "li@example.com");
    press("#latchkey-order");
    awaitText("#latchkey-amount", "¥10.00");
  }

  @Test
  void aWrongCodeIsExplainedAndTheRightOneSignsIn() {
    showBalance(Locale.CHINA);
    awaitText("#latchkey-balance", "导出次数：剩余 2");
    clickOn("#latchkey-balance");
    awaitText("#latchkey-order", "去支付");
    targetWindow(lookup("#latchkey-order").<Node>query());
    press("#latchkey-sign-in");
    write("li@example.com").type(KeyCode.ENTER);
    awaitText("#latchkey-submit-code", "登录");
    write("000000").type(KeyCode.ENTER);
    awaitText("#latchkey-sign-in-notice", "验证码不正确");
    write(StandInAccounts.CODE).type(KeyCode.ENTER);

    awaitText("#latchkey-who", "li@example.com");
    awaitText("#latchkey-total", "剩余 2");
    press("#latchkey-sign-out");
    awaitText("#latchkey-total", "剩余 0");
  }

  @Test
  void anOutageShowsNoFigureAndSaysWhyToAScreenReader() {
    server.outage = new StandInServer.Reply(503, "Down");
    showBalance(Locale.US);

    await()
        .untilAsserted(
            () ->
                assertThat(
                        onFxThread(() -> lookup("#latchkey-balance").query().getAccessibleHelp()))
                    .contains("HTTP 503"));
    assertThat(onFxThread(() -> lookup("#latchkey-balance").queryButton().getText()))
        .isEqualTo("Credits");
  }

  private void showBalance(Locale locale) {
    interact(
        () -> {
          model = new LicenseModel(latchkey, locale);
          BalanceButton balance =
              new BalanceButton(
                  new CreditsModel(model, latchkey.credits("exports")), openedPages::add);
          owner.getScene().setRoot(new Pane(balance));
          LatchkeyTheme.DARK.applyTo(owner.getScene());
          balance.requestFocus();
        });
  }
}
