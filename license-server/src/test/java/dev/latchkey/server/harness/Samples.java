package dev.latchkey.server.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.latchkey.server.platform.http.CallDeadline;
import dev.latchkey.server.platform.http.OutboundHttp;
import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.payments.Browser;
import dev.latchkey.server.sales.payments.Payer;
import dev.latchkey.server.sales.payments.PaymentMethod;
import dev.latchkey.server.sales.payments.PaymentRef;
import dev.latchkey.server.sales.payments.PaymentRequest;
import dev.latchkey.server.sales.payments.RawNotice;
import dev.latchkey.server.sales.payments.RefundRequest;
import java.net.URI;
import java.net.http.HttpHeaders;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Arguments for calling a gateway's adapter with no server around it. */
public final class Samples {
  public static final OutboundHttp HTTP =
      new OutboundHttp(new CallDeadline(new Environment(Map.of())));
  public static final String REFERENCE = "20260101000000000001";
  public static final Money PRICE = new Money(990, CurrencyCode.CNY);
  private static final URI HERE = URI.create("http://127.0.0.1/shop");

  private Samples() {}

  public static PaymentRequest request(String method, String title) {
    return new PaymentRequest(
        REFERENCE,
        PRICE,
        title,
        new PaymentMethod(method),
        null,
        Instant.now().plus(Duration.ofMinutes(30)),
        new Payer("127.0.0.1", Browser.DESKTOP, null, null),
        new PaymentRequest.Links(HERE, HERE, HERE.resolve("cancel"), HERE));
  }

  public static RefundRequest refund() {
    return new RefundRequest(
        "0".repeat(32), new PaymentRef(REFERENCE, null), "1", PRICE, PRICE, HERE);
  }

  public static RawNotice notice(String query, String body, Map<String, String> headers) {
    return new RawNotice(
        query,
        HttpHeaders.of(
            headers.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, header -> List.of(header.getValue()))),
            (name, value) -> true),
        body.getBytes(UTF_8));
  }
}
