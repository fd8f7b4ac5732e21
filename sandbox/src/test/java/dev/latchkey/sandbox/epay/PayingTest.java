package dev.latchkey.sandbox.epay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.latchkey.sandbox.epay.SandboxGateway.Mode;
import dev.latchkey.sandbox.web.Fields;
import dev.latchkey.sandbox.web.Reply;
import java.io.IOException;
import java.net.http.HttpResponse;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;

class PayingTest extends RunningSandbox {
  private final Fields account =
      Fields.parse("pid=1001&out_trade_no=" + ORDER).with("key", Vectors.MERCHANT.key());

  @Test
  void showsTheOrderWithItsNameAsText() throws Exception {
    Document cashier = cashier(order().with("name", "<b>Pro</b> & {more}"));
    assertThat(cashier.select("#item").text()).isEqualTo("<b>Pro</b> & {more}");
    assertThat(cashier.select("#amount").text()).isEqualTo("¥99.00");
    assertThat(cashier.select("#order-number").text()).isEqualTo(ORDER);
  }

  @Test
  void notifiesOnceAndThenReturnsTheBuyerWithTheSameFields() throws Exception {
    Document cashier = cashier(order());
    String back = press(cashier, "#pay");
    press(cashier, "#pay");

    assertThat(heard).extracting(Heard::url).containsExactly(gateway.noticeUrl(ORDER));
    assertThat(back)
        .isEqualTo(shop + "/return?" + gateway.noticeUrl(ORDER).getRawQuery())
        .contains("&name=product&money=99&");
  }

  @Test
  void repeatsANoticeWhoseReplyDoesNotSaySuccess() throws Exception {
    script.add(Reply.text(200, "fail"));
    script.add(Reply.text(200, "ok"));
    press(cashier(order()), "#pay");
    await().untilAsserted(() -> assertThat(heard).hasSize(3));
  }

  @Test
  void tellsOfASilentPaymentOnlyWhenAsked() throws Exception {
    press(cashier(order()), "#pay-silently");
    assertThat(heard).isEmpty();
    assertThat(query(account).body()).contains("\"status\":1");
  }

  @Test
  void returnsABuyerWhoCancelsWithNoFields() throws Exception {
    assertThat(press(cashier(order()), "#cancel")).isEqualTo(shop + "/return");
    assertThat(query(account).body()).contains("\"status\":0");
  }

  @Test
  void refundsNoMoreThanWasPaid() throws Exception {
    gateway.submit(link(order()));
    assertThat(refund(account, "1")).startsWith("{\"code\":-1,");
    gateway.pay(ORDER);
    assertThat(refund(account.with("key", "wrong"), "1")).startsWith("{\"code\":-3,");
    assertThat(refund(account, "49.50")).startsWith("{\"code\":0,");
    assertThat(query(account).body()).contains("\"status\":2");
    assertThat(refund(account, "49.50")).startsWith("{\"code\":0,");
    assertThat(refund(account, "0.01")).startsWith("{\"code\":-1,");
  }

  @Test
  void failsQueriesOnRequestAndCountsThemAll() throws Exception {
    gateway.answerQueries(Mode.WITH_HTML);
    assertThat(query(account).body()).startsWith("<!doctype html>");
    gateway.answerQueries(Mode.WITH_ERROR_500);
    assertThat(query(account).statusCode()).isEqualTo(500);
    gateway.answerQueries(Mode.NORMALLY);
    assertThat(query(account.with("key", "wrong")).body()).startsWith("{\"code\":-3,");

    assertThat(gateway.queries(ORDER)).isEqualTo(3);
    assertThat(gateway.queries("another")).isZero();
  }

  private Document cashier(Fields order) throws IOException {
    return page(get(location(get(link(order).toString()))));
  }

  /** Returns where the browser is sent. */
  private String press(Document cashier, String selector) throws IOException {
    Element button = cashier.expectFirst(selector);
    String action =
        button.hasAttr("formaction")
            ? button.attr("formaction")
            : button.closest("form").attr("action");
    return location(post(action, Fields.NONE));
  }

  private HttpResponse<String> query(Fields fields) throws IOException {
    return get("api.php?act=order&" + fields.encoded());
  }

  private String refund(Fields fields, String money) throws IOException {
    return post("api.php?act=refund", fields.with("money", money)).body();
  }
}
