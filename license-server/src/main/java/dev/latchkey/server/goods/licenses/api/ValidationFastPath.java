package dev.latchkey.server.goods.licenses.api;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import dev.latchkey.protocol.LicenseRequest;
import dev.latchkey.server.goods.licenses.repository.LicenseRepository;
import dev.latchkey.server.goods.licenses.rules.DeviceRequest;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.seats.LicenseRequestBody;
import dev.latchkey.server.goods.licenses.seats.SeatService;
import dev.latchkey.server.goods.licenses.tokens.LicenseTokenSigner;
import dev.latchkey.server.platform.http.ClientAddressResolver;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.limits.Limit;
import dev.latchkey.server.platform.limits.RateLimiter;
import dev.latchkey.server.platform.store.StoreAvailability;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.impl.RoutingContextInternal;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.Optional;
import java.util.Set;

/**
 * Answers the usual validation with no worker thread, ahead of the REST layer: a well-formed
 * request from a seated device, with nothing to store. It refuses nothing. Any other request goes
 * on to {@link LicenseRoutes}, which starts afresh.
 */
@Singleton
final class ValidationFastPath {
  private static final String PATH = "/api/v1/licenses/validate";
  private static final String JSON = "application/json;charset=UTF-8";
  private static final Set<String> JSON_TYPES =
      Set.of(
          "application/json",
          "application/json; charset=utf-8",
          "application/json; charset=UTF-8",
          JSON);

  /** So up to 9,999 bytes, well within the limit on bodies. */
  private static final int MAX_LENGTH_DIGITS = 4;

  private final LicenseRepository licenses;
  private final SeatService licensing;
  private final LicenseTokenSigner tokens;
  private final RateLimiter limiter;
  private final ClientAddressResolver addresses;
  private final StoreAvailability store;
  private final ObjectReader bodies;

  ValidationFastPath(
      LicenseRepository licenses,
      SeatService licensing,
      LicenseTokenSigner tokens,
      RateLimiter limiter,
      ClientAddressResolver addresses,
      StoreAvailability store,
      ObjectMapper json) {
    this.licenses = licenses;
    this.licensing = licensing;
    this.tokens = tokens;
    this.limiter = limiter;
    this.addresses = addresses;
    this.store = store;
    this.bodies = json.readerFor(LicenseRequestBody.class);
  }

  void install(@Observes Router router) {
    router.post(PATH).handler(this::receive);
  }

  private void receive(RoutingContext http) {
    HttpServerRequest request = http.request();
    String type = request.getHeader(HttpHeaders.CONTENT_TYPE);
    String length = request.getHeader(HttpHeaders.CONTENT_LENGTH);
    if (type == null
        || !JSON_TYPES.contains(type)
        || length == null
        || length.length() > MAX_LENGTH_DIGITS
        || request.headers().contains(HttpHeaders.EXPECT)
        || request.isEnded()
        || store.state() != StoreAvailability.State.UP) {
      http.next();
      return;
    }
    request.body().onSuccess(body -> look(http, body));
    request.resume();
  }

  private void look(RoutingContext http, Buffer body) {
    // Where the REST layer finds a body that has been read.
    ((RoutingContextInternal) http).setBody(body);
    try {
      String from = addresses.of(http).value();
      limiter.check(Limit.APP_REQUESTS_PER_ADDRESS, from);
      LicenseRequest request =
          Fields.body(bodies.<LicenseRequestBody>readValue(body.getBytes())).checked();
      licenses
          .fixedByCode(
              request.key(),
              http.vertx().getOrCreateContext(),
              found -> found.flatMap(license -> tokenFor(license, request, from)))
          .onComplete(
              token -> token.ifPresentOrElse(signed -> reply(http, signed), http::next),
              failure -> http.next());
    } catch (IOException | RuntimeException e) {
      http.next();
    }
  }

  private Optional<String> tokenFor(License license, LicenseRequest request, String from) {
    return licensing
        .confirm(license, DeviceRequest.of(request))
        .map(
            seated -> {
              limiter.spend(Limit.APP_REQUESTS_PER_ADDRESS, from);
              return tokens.license(seated, request);
            });
  }

  /** A token has no character that JSON escapes. */
  private static void reply(RoutingContext http, String token) {
    var unused =
        http.response()
            .putHeader(HttpHeaders.CONTENT_TYPE, JSON)
            .end("{\"token\":\"" + token + "\"}");
  }
}
