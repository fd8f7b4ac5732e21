package dev.latchkey.server.sales.payments.stripe;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.stripe.exception.ApiConnectionException;
import com.stripe.net.HttpClient;
import com.stripe.net.HttpContent;
import com.stripe.net.HttpHeaders;
import com.stripe.net.StripeRequest;
import com.stripe.net.StripeResponse;
import dev.latchkey.server.platform.http.OutboundHttp;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;

/**
 * Carries the library's calls to the configured address. Its own client limits each read but not
 * the whole exchange, and describes this machine in every request.
 */
final class StripeTransport extends HttpClient {
  private final URI api;
  private final OutboundHttp http;

  StripeTransport(URI api, OutboundHttp http) {
    this.api = api;
    this.http = http;
  }

  @Override
  public StripeResponse request(StripeRequest request) throws ApiConnectionException {
    HttpContent content = request.content();
    HttpRequest.Builder call =
        HttpRequest.newBuilder(
                URI.create(api + request.url().getFile().replace("[", "%5B").replace("]", "%5D")))
            .method(
                request.method().name(),
                content == null
                    ? HttpRequest.BodyPublishers.noBody()
                    : HttpRequest.BodyPublishers.ofByteArray(content.byteArrayContent()));
    request
        .headers()
        .map()
        .forEach((name, values) -> call.setHeader(name, String.join(",", values)));
    if (content != null) {
      call.setHeader("Content-Type", content.contentType());
    }
    try {
      OutboundHttp.Answer answer = http.exchange(call.build());
      return new StripeResponse(
          answer.status(),
          HttpHeaders.of(answer.headers().map()),
          new String(answer.body(), UTF_8));
    } catch (IOException e) {
      throw new ApiConnectionException(e.getMessage(), e);
    }
  }
}
