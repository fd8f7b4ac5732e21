package dev.latchkey.sandbox.epay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.latchkey.sandbox.web.Fields;
import dev.latchkey.sandbox.web.Loopback;
import java.net.URI;
import java.time.Clock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SubmitTest extends RunningSandbox {
  @ParameterizedTest
  @CsvSource({
    "pid, 1002, UNKNOWN_MERCHANT",
    "name, '', MISSING_FIELD",
    "money, 0.004, BAD_FIELD",
    "money, 1e3, BAD_FIELD",
    "type, cash, BAD_FIELD",
    "out_trade_no, a b, BAD_FIELD",
    "notify_url, http://shop.invalid/notify, NOT_LOOPBACK",
    "return_url, http://shop.invalid/return, NOT_LOOPBACK"
  })
  void refusesAnOrderWithABadField(String field, String value, String reason) {
    assertRefused(link(order().with(field, value)), reason + " " + field);
  }

  @Test
  void refusesALinkThatWasChangedAfterSigning() throws Exception {
    String cheaper = link(order()).toString().replace("money=99.00", "money=0.01");
    assertRefused(URI.create(cheaper), "BAD_SIGNATURE");
    assertThat(page(get(cheaper)).select("#refusal").text()).startsWith("The signature is wrong");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "http://127.0.0.1.shop.invalid/",
        "http://localhost@shop.invalid/",
        "http://127.0.0.1:99999/",
        "ftp://127.0.0.1/",
        "javascript:void(0)",
        "/notify"
      })
  void doesNotMistakeLookalikesForLoopback(String url) {
    assertThat(Loopback.includes(URI.create(url))).isFalse();
  }

  @Test
  void givesTheSameOrderForAnUnchangedRepeatOnly() throws Exception {
    String cashier = location(get(link(order()).toString()));
    Fields repeat = Vectors.MERCHANT.signed(order().with("out_trade_no", "lic1001"));
    assertThat(location(post("submit.php", repeat))).isEqualTo(cashier);

    assertRefused(link(order().with("money", "98.00")), "ORDER_CHANGED");
    assertRefused(link(order().with("type", "wxpay")), "ORDER_CHANGED");
    gateway.pay(ORDER);
    assertRefused(link(order()), "ALREADY_PAID");
  }

  @Test
  void followsNoLinkToAnotherServer() {
    assertThatIllegalArgumentException().isThrownBy(() -> gateway.submit(shop));
    assertThat(heard).isEmpty();
  }

  @Test
  void refusesAnOversizedRequest() throws Exception {
    assertThat(post("submit.php", order().with("extra", "x".repeat(9000))).statusCode())
        .isEqualTo(400);
  }

  @Test
  void forgetsTheOldestOrderWhenFull() throws Refusal {
    OrderRepository orders = new OrderRepository(Clock.systemUTC());
    for (int n = 0; n <= OrderRepository.CAPACITY; n++) {
      Fields fields = Vectors.MERCHANT.signed(order().with("out_trade_no", "o" + n));
      orders.submit(Submission.check(fields, Vectors.MERCHANT));
    }
    assertThat(orders.byOutTradeNo("o0")).isEmpty();
    assertThat(orders.byOutTradeNo("o1")).isPresent();
  }

  private void assertRefused(URI link, String reason) {
    assertThatIllegalStateException()
        .isThrownBy(() -> gateway.submit(link))
        .withMessageContaining(reason);
  }
}
