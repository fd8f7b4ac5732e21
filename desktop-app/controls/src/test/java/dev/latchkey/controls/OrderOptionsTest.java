package dev.latchkey.controls;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.client.StandInAccounts;
import java.util.List;
import java.util.Locale;
import javafx.scene.control.ButtonBase;
import org.junit.jupiter.api.Test;

class OrderOptionsTest extends DialogFixture {
  private static final String NOTICE = "#latchkey-upgrade-notice";

  @Test
  void refusalsKeepWhatWasTypedAndTheLinesComeBeforeThePayment() {
    openOptions();
    fill("#latchkey-quantity", "1001");
    fill("#latchkey-coupon", "OLD");
    press("#latchkey-order");
    awaitText(NOTICE, "from 1 to 1,000");
    fill("#latchkey-quantity", "３");
    press("#latchkey-order");
    awaitText(NOTICE, "ended on May 1");
    assertThat(focusedId()).isEqualTo("latchkey-coupon");
    fill("#latchkey-coupon", "TEN");
    press("#latchkey-separate");
    press("#latchkey-order");
    awaitText("#latchkey-amount", "¥287.00");
    assertThat(server.shop.orders).isEmpty();

    server.shop.surcharge = 1;
    press("#latchkey-place");
    awaitText(NOTICE, "price has just changed");
    press("#latchkey-order");
    awaitText("#latchkey-amount", "¥290.00");
    press("#latchkey-place");
    awaitText("#latchkey-waiting", "order LK1");
    List<String> codes = server.shop.payForCodes("LK1", 3);

    assertThat(textIn("#latchkey-codes").lines()).containsExactlyElementsOf(codes);
    assertThat(latchkey.isPro()).isFalse();
  }

  @Test
  void aCouponForAnAddressLeadsThroughASignInAndIsNotSpentTwice() {
    openOptions();
    fill("#latchkey-coupon", "STAFF");
    press("#latchkey-order");
    press("#latchkey-prove");
    press("#latchkey-send-code");
    fill("#latchkey-one-time-code", StandInAccounts.CODE);
    press("#latchkey-submit-code");
    press("#latchkey-place");

    press("#latchkey-start-over");
    press("#latchkey-order");

    awaitText("#latchkey-waiting", "order LK1");
  }

  @Test
  void aFreeOrderActivatesWithNothingToPay() {
    openOptions();
    fill("#latchkey-coupon", "FREE");
    press("#latchkey-order");
    awaitText("#latchkey-place", "for free");
    press("#latchkey-place");
    awaitText("#latchkey-state", "Active");
  }

  @Test
  void anOlderServerGetsOnlyAPlainOrder() {
    server.shop.old = true;
    openOptions();
    fill("#latchkey-coupon", "TEN");
    press("#latchkey-order");
    awaitText(NOTICE, "does not take coupons");
    assertThat(server.shop.orders).isEmpty();
    fill("#latchkey-coupon", "");
    press("#latchkey-order");
    awaitText("#latchkey-waiting", "order LK1");
  }

  @Test
  void aBankTransferShowsWhatToQuote() {
    server.shop.takesTransfers = true;
    openOptions();
    interact(() -> lookup("Bank transfer").<ButtonBase>query().fire());
    press("#latchkey-order");
    assertThat(textIn("#latchkey-reference")).isEqualTo("LK1");
    assertThat(textIn("#latchkey-bank-details")).contains("6222 0000 1234");
  }

  private void openOptions() {
    openDialog(Locale.US);
    press("#latchkey-buy");
    fill("#latchkey-email", "li@example.com");
    assertThat(isShown("#latchkey-coupon")).isFalse();
    press("#latchkey-options");
  }
}
