package dev.latchkey.controls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.latchkey.client.StandInShop;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;

class UpgradePaneTest extends DialogFixture {
  @Test
  void aBuyerOrdersFromTheKeyboardScansTheCodeAndIsActivatedWithNothingToType() throws Exception {
    openForm();
    await().until(() -> isFocusWithin("#latchkey-offer-finder-pro"));
    type(KeyCode.DOWN, KeyCode.TAB, KeyCode.RIGHT, KeyCode.TAB)
        .write("li@example.com")
        .type(KeyCode.ENTER);
    awaitText("#latchkey-waiting", "order LK1");

    StandInShop.Placed order = server.shop.orders.get(0);
    assertThat(List.of(order.productId(), order.method(), order.email()))
        .containsExactly("finder-team", "wxpay", "li@example.com");
    assertThat(scanQrCode()).isEqualTo("weixin://pay/LK1");
    type(KeyCode.SPACE);
    assertThat(openedPages).containsExactly(URI.create(server.address() + "/gateway?order=LK1"));

    server.shop.pay("LK1");
    awaitText("#latchkey-state", "Active");
  }

  @Test
  void onlyTheWaysThatPayForTheChosenProductAreOffered() {
    server.shop.sellTheTeamByCard();
    openForm();
    awaitText(".methods .radio-button", "Alipay");
    clickOn("#latchkey-offer-finder-team");
    awaitText(".methods .radio-button", "Card · USD 29.00");
    assertThat(onFxThread(() -> lookup(".methods .radio-button").queryAll())).hasSize(1);
    clickOn("#latchkey-email").write("li@example.com").type(KeyCode.ENTER);
    awaitText("#latchkey-waiting", "order LK1");
    assertThat(server.shop.orders.get(0).method()).isEqualTo("card");
  }

  @Test
  void aWrongAddressIsExplainedAndAnOpenOrderIsShownAgainUntilItExpires() {
    openForm();
    clickOn("#latchkey-email").write("li").clickOn("#latchkey-order");
    awaitText("#latchkey-upgrade-notice", "not an email address");
    assertThat(focusedId()).isEqualTo("latchkey-email");
    type(KeyCode.END).write("@example.com").type(KeyCode.ENTER);
    awaitText("#latchkey-waiting", "order LK1");
    type(KeyCode.ESCAPE);

    openDialog(Locale.CHINA);
    clickOn("#latchkey-buy");
    awaitText("#latchkey-waiting", "LK1");
    type(KeyCode.ESCAPE);

    server.shop.ordersExpired = true;
    openForm();
    assertThat(latchkey.shop().pendingOrder()).isPresent();
  }

  @Test
  void aBuyerWhoseCodeIsOnlyMailedIsToldWhereToFindIt() {
    openForm();
    clickOn("#latchkey-email").write("li@example.com").type(KeyCode.ENTER);
    awaitText("#latchkey-waiting", "order LK1");

    server.shop.payAndMail("LK1");

    awaitText("#latchkey-upgrade-notice", "Your code is in your mailbox");
  }

  private void openForm() {
    openDialog(Locale.US);
    clickOn("#latchkey-buy");
    awaitText("#latchkey-order", "Continue");
  }

  private boolean isFocusWithin(String id) {
    return onFxThread(() -> lookup(id).query().isFocusWithin());
  }
}
