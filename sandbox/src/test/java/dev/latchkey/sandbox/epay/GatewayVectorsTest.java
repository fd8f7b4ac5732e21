package dev.latchkey.sandbox.epay;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.latchkey.sandbox.web.Fields;
import java.net.URI;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GatewayVectorsTest extends RunningSandbox {
  private static final String ACCOUNT = "pid=1001&key=" + Vectors.MERCHANT.key();

  @Test
  void signsAsTheRealGatewayDoes() {
    assertThat(Stream.concat(Vectors.in("md5_requests"), Vectors.in("md5_notifies")))
        .isNotEmpty()
        .allSatisfy(
            vector ->
                assertThat(Vectors.MERCHANT.signatureOf(Vectors.params(vector)))
                    .isEqualTo(vector.get("signature").asText()));
  }

  @ParameterizedTest
  @CsvSource({
    "notify-default, 99.00, '', ''",
    "notify-chinese, 0.10, '', ''",
    "notify-million, 1000000.00, '', ''",
    "notify-param, 100.01, sku-1, ''",
    "notify-param-zero, 99.00, 0, ''",
    "notify-url-had-query, 99.00, '', ?a=1&b=2"
  })
  void writesNoticesAsTheRealGatewayDoes(String id, String money, String param, String query) {
    JsonNode vector = Vectors.named("md5_notifies", id);
    Fields real = Vectors.params(vector);
    String outTradeNo = real.get("out_trade_no");
    Fields order = order().with("out_trade_no", outTradeNo).with("money", money);
    gateway.submit(link(order.with("param", param).with("notify_url", shop + "/notify" + query)));

    URI notice =
        gateway.noticeUrl(
            outTradeNo, Map.of("trade_no", real.get("trade_no"), "name", real.get("name")));
    assertThat(notice.getRawQuery()).isEqualTo(vector.get("raw_query").asText());
  }

  @Test
  void answersAsTheRealGatewayDoesThroughAnOrdersLife() throws Exception {
    String query = "api.php?act=order&" + ACCOUNT + "&out_trade_no=" + ORDER;
    assertLike("v1-query-unknown", get(query).body());
    gateway.submit(link(order()));
    assertLike("v1-query-unpaid", get(query).body());
    gateway.pay(ORDER);
    assertLike("v1-query-paid", get(query).body());
    Fields refund = Fields.parse(ACCOUNT + "&money=99&out_trade_no=" + ORDER);
    assertLike("v1-refund-ok", post("api.php?act=refund", refund).body());
    assertLike("v1-query-refunded", get(query).body());
  }

  private static void assertLike(String sample, String body) {
    String recorded = Vectors.named("unsigned_reply_samples", sample).get("raw_body").asText();
    assertThat(withoutSerials(body)).isEqualTo(withoutSerials(recorded));
  }

  /** The gateway's numbers are a time followed by five digits of its own choosing. */
  private static String withoutSerials(String body) {
    return body.replaceAll("(\\d{14})\\d{5}", "$1");
  }
}
