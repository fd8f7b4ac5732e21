package dev.latchkey.server.platform.http.filters;

import dev.latchkey.server.platform.http.CalledByApps;
import dev.latchkey.server.platform.http.ClientAddressResolver;
import dev.latchkey.server.platform.http.NeverThrottled;
import dev.latchkey.server.platform.limits.Limit;
import dev.latchkey.server.platform.limits.RateLimiter;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;
import org.jboss.resteasy.reactive.server.SimpleResourceInfo;

/** The limits that hold for every route. */
@Singleton
final class RequestLimitFilter {
  private final RateLimiter limiter;
  private final ClientAddressResolver addresses;
  private final OutageFilter outages;

  RequestLimitFilter(RateLimiter limiter, ClientAddressResolver addresses, OutageFilter outages) {
    this.outages = outages;
    this.limiter = limiter;
    this.addresses = addresses;
  }

  @ServerRequestFilter(nonBlocking = true, priority = 100)
  void check(RoutingContext request, SimpleResourceInfo route) {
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
}
