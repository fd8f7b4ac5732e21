package dev.latchkey.server.platform.http.filters;

import dev.latchkey.server.platform.http.CalledByApps;
import dev.latchkey.server.platform.http.ClientAddressResolver;
import dev.latchkey.server.platform.http.NeverThrottled;
import dev.latchkey.server.platform.limits.Limit;
import dev.latchkey.server.platform.limits.RateLimiter;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.ws.rs.container.ContainerRequestContext;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;
import org.jboss.resteasy.reactive.server.SimpleResourceInfo;

/** The limits that hold for every route. */
@Singleton
final class RequestLimitFilter {
  private static final String LENGTH = "Content-Length";

  /** Where Quarkus keeps its limit for a body of unknown length. */
  private static final String BACKSTOP = "io.quarkus.max-request-size";

  /** How far past its limit such a body is read, to answer it, before Quarkus cuts it off. */
  private static final long DISCARDED_BYTES = 8 << 20;

  private final RateLimiter limiter;
  private final ClientAddressResolver addresses;
  private final OutageFilter outages;

  RequestLimitFilter(RateLimiter limiter, ClientAddressResolver addresses, OutageFilter outages) {
    this.outages = outages;
    this.limiter = limiter;
    this.addresses = addresses;
  }

  /** Quarkus has one limit for all routes, and applies it to a declared length before routing. */
  void hideLargeLengths(@Observes Filters filters) {
    filters.register(
        request -> {
          String length = request.request().getHeader(LENGTH);
          if (length != null && BodyLimit.of(request) != BodyLimit.USUAL) {
            request.put(LENGTH, length).request().headers().remove(LENGTH);
          }
          request.next();
        },
        PreRoutingFilter.PRIORITY - 1);
  }

  @ServerRequestFilter(nonBlocking = true, priority = 100)
  void check(RoutingContext request, SimpleResourceInfo route) {
    BodyLimit limit = BodyLimit.of(request);
    request.put(BACKSTOP, limit.bytes());
    String length = request.get(LENGTH, request.request().getHeader(LENGTH));
    if (length != null && Long.parseLong(length) > limit.bytes()) {
      throw limit.refusal();
    }
    outages.refuseIfDown(request);
    Class<?> routes = route.getResourceClass();
    if (!routes.isAnnotationPresent(NeverThrottled.class)) {
      limiter.spend(
          routes.isAnnotationPresent(CalledByApps.class)
              ? Limit.APP_REQUESTS_PER_ADDRESS
              : Limit.REQUESTS_PER_ADDRESS,
          addresses.of(request).value());
    }
  }

  /** Quarkus would answer a body that outgrows its limit with an empty 413. */
  @ServerRequestFilter
  void boundUndeclaredLength(RoutingContext request, ContainerRequestContext rest) {
    boolean declared = request.get(LENGTH, request.request().getHeader(LENGTH)) != null;
    if (declared || request.request().method().equals(HttpMethod.GET)) {
      return;
    }
    long limit = BodyLimit.of(request).bytes();
    request.put(BACKSTOP, limit + DISCARDED_BYTES);
    rest.setEntityStream(new BoundedBody(rest.getEntityStream(), limit));
  }
}
