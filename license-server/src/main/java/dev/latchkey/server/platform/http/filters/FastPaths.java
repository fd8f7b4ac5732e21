package dev.latchkey.server.platform.http.filters;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import dev.latchkey.server.platform.http.ClientAddressResolver;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.limits.Limit;
import dev.latchkey.server.platform.limits.RateLimiter;
import dev.latchkey.server.platform.store.StoreAvailability;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.impl.RoutingContextInternal;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.Optional;
import java.util.Set;

/**
 * Answers apps' most frequent requests with no worker thread, ahead of the REST layer. A fast path
 * refuses nothing: a request that it has no token for goes on to its route, which starts afresh.
 */
@Singleton
public final class FastPaths {
  private static final String JSON = "application/json;charset=UTF-8";
  private static final Set<String> JSON_TYPES =
      Set.of(
          "application/json",
          "application/json; charset=utf-8",
          "application/json; charset=UTF-8",
          JSON);

  /** So up to 9,999 bytes, well within the limit on bodies. */
  private static final int MAX_LENGTH_DIGITS = 4;

  private final RateLimiter limiter;
  private final ClientAddressResolver addresses;
  private final StoreAvailability store;
  private final ObjectMapper json;

  FastPaths(
      RateLimiter limiter,
      ClientAddressResolver addresses,
      StoreAvailability store,
      ObjectMapper json) {
    this.limiter = limiter;
    this.addresses = addresses;
    this.store = store;
    this.json = json;
  }

  /** Makes the token for a body. It must not block. */
  public interface Answer<B> {
    Future<Optional<String>> to(B body, RoutingContext http);
  }

  public <B> void add(Router router, String path, Class<B> bodyType, Answer<B> answer) {
    ObjectReader bodies = json.readerFor(bodyType);
    router
        .post(path)
        .handler(
            http -> {
              if (isUsual(http.request())) {
                http.request().body().onSuccess(body -> look(http, body, bodies, answer));
                http.request().resume();
              } else {
                http.next();
              }
            });
  }

  private boolean isUsual(HttpServerRequest request) {
    String type = request.getHeader(HttpHeaders.CONTENT_TYPE);
    String length = request.getHeader(HttpHeaders.CONTENT_LENGTH);
    return type != null
        && JSON_TYPES.contains(type)
        && length != null
        && length.length() <= MAX_LENGTH_DIGITS
        && !request.headers().contains(HttpHeaders.EXPECT)
        && !request.isEnded()
        && store.state() == StoreAvailability.State.UP;
  }

  private <B> void look(RoutingContext http, Buffer body, ObjectReader bodies, Answer<B> answer) {
    // Where the REST layer finds a body that has been read.
    ((RoutingContextInternal) http).setBody(body);
    try {
      String from = addresses.of(http).value();
      limiter.check(Limit.APP_REQUESTS_PER_ADDRESS, from);
      answer
          .to(Fields.body(bodies.<B>readValue(body.getBytes())), http)
          .map(
              token -> {
                token.ifPresent(signed -> limiter.spend(Limit.APP_REQUESTS_PER_ADDRESS, from));
                return token;
              })
          .onComplete(
              token -> token.ifPresentOrElse(signed -> reply(http, signed), http::next),
              failure -> http.next());
    } catch (IOException | RuntimeException e) {
      http.next();
    }
  }

  /** A token has no character that JSON escapes. */
  private static void reply(RoutingContext http, String token) {
    var unused =
        http.response()
            .putHeader(HttpHeaders.CONTENT_TYPE, JSON)
            .end("{\"token\":\"" + token + "\"}");
  }
}
