package dev.latchkey.server.platform.http.filters;

import dev.latchkey.server.platform.http.Site;
import dev.latchkey.server.platform.settings.Environment;
import io.quarkus.runtime.Startup;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.MultiMap;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Locale;

/** What happens to a request before it is routed: the base path, safety headers and CORS. */
@Startup(Environment.CHECK_FIRST)
@Singleton
public final class PreRoutingFilter {
  /** Filters of a lower priority see the path without the base path. */
  public static final int PRIORITY = 1_000;

  private static final String REROUTED = PreRoutingFilter.class.getName();

  private final String basePath;
  private final List<String> origins;

  PreRoutingFilter(Site site, Environment environment) {
    basePath = site.basePath();
    origins =
        environment.list("LATCHKEY_CORS_ORIGINS", PreRoutingFilter::origin, "expected.origins");
  }

  void install(@Observes Filters filters) {
    filters.register(this::handle, PRIORITY);
  }

  private void handle(RoutingContext request) {
    // A proxy may strip the base path or pass it on; both work.
    if (!basePath.isEmpty()
        && request.get(REROUTED) == null
        && (request.request().path() + "/").startsWith(basePath + "/")) {
      String path = request.request().path().substring(basePath.length());
      String query = request.request().query();
      request.put(REROUTED, true);
      request.reroute((path.isEmpty() ? "/" : path) + (query == null ? "" : "?" + query));
      return;
    }
    MultiMap headers = request.response().headers();
    headers.set("X-Content-Type-Options", "nosniff");
    // Some gateways check which site sent the buyer; none may learn an order's address.
    headers.set("Referrer-Policy", "strict-origin");
    headers.set(
        "Content-Security-Policy", "default-src 'self'; base-uri 'none'; frame-ancestors 'none'");
    if (!request.request().path().startsWith("/assets/")
        && !request.request().path().startsWith("/webjars/")) {
      headers.set("Cache-Control", "no-store");
    }
    if (allowOrigin(request, headers) && request.request().method().equals(HttpMethod.OPTIONS)) {
      headers.set("Access-Control-Allow-Methods", "GET, POST");
      headers.set("Access-Control-Allow-Headers", "Authorization, Content-Type, Idempotency-Key");
      headers.set("Access-Control-Max-Age", "3600");
      var unused = request.response().setStatusCode(204).end();
      return;
    }
    request.next();
  }

  private boolean allowOrigin(RoutingContext request, MultiMap headers) {
    String origin = request.request().getHeader("Origin");
    String path = request.request().path();
    if (origin == null
        || !path.startsWith("/api/")
        || path.startsWith("/api/v1/admin")
        || !(origins.contains(origin) || origins.contains("*"))) {
      return false;
    }
    headers.set("Access-Control-Allow-Origin", origin).set("Vary", "Origin");
    return true;
  }

  private static String origin(String text) {
    if (!text.matches("\\*|https?://[^/\\s?#*]+/?")) {
      throw new IllegalArgumentException();
    }
    return text.replaceAll("/$", "").toLowerCase(Locale.ROOT);
  }
}
