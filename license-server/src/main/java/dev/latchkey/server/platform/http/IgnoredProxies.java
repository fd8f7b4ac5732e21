package dev.latchkey.server.platform.http;

import com.github.benmanes.caffeine.cache.Caffeine;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.atomic.AtomicReference;
import org.jboss.logging.Logger;

/**
 * Notices forwarding headers that the server ignores, which makes all buyers share the proxy's
 * limits. Memory is enough: the cure is a restart, and every server sees the same proxy.
 */
@Singleton
public final class IgnoredProxies {
  private static final Logger LOG = Logger.getLogger(IgnoredProxies.class);
  private static final Duration REMEMBERED = Duration.ofHours(1);
  private static final int LISTED = 5;

  private final ConcurrentMap<String, IgnoredProxy> seen =
      Caffeine.newBuilder().maximumSize(100).<String, IgnoredProxy>build().asMap();
  private final AtomicReference<Instant> loggedAt = new AtomicReference<>(Instant.EPOCH);
  private final ClientAddressResolver addresses;
  private final Clock clock;

  /** One that is {@code trusted} sent no address that the server could read. */
  public record IgnoredProxy(String address, boolean trusted, long requests, Instant latest) {}

  IgnoredProxies(ClientAddressResolver addresses, Clock clock) {
    this.addresses = addresses;
    this.clock = clock;
  }

  /** The busiest first, since anyone can send such a header. */
  public List<IgnoredProxy> recent() {
    return seen.values().stream()
        .filter(proxy -> isRecent(proxy.latest()))
        .sorted(Comparator.comparingLong(IgnoredProxy::requests).reversed())
        .limit(LISTED)
        .toList();
  }

  void install(@Observes Router router) {
    router.route().order(Integer.MIN_VALUE).handler(this::inspect);
  }

  private void inspect(RoutingContext request) {
    HttpServerRequest http = request.request();
    if (http.headers().contains("X-Forwarded-For")
        || http.headers().contains("Forwarded")
        || http.headers().contains("X-Real-IP")) {
      note(ClientAddressResolver.peerOf(request), ClientAddressResolver.forwardedFor(request));
    }
    request.next();
  }

  void note(String peer, String forwardedFor) {
    boolean trusted = addresses.trusts(peer);
    if (trusted && ClientAddressResolver.endsInAddress(forwardedFor)) {
      return;
    }
    Instant now = clock.instant();
    seen.compute(
        peer,
        (key, old) ->
            new IgnoredProxy(
                peer,
                trusted,
                old != null && isRecent(old.latest()) ? old.requests() + 1 : 1,
                now));
    Instant last = Objects.requireNonNull(loggedAt.get());
    if (!isRecent(last) && loggedAt.compareAndSet(last, now)) {
      LOG.warnf(
          "Forwarding headers from %s are ignored, so everyone behind it shares one rate limit. %s",
          peer,
          trusted
              ? "Have that proxy set X-Forwarded-For to the caller's IP address, without a port."
              : "If that is your proxy, add it to LATCHKEY_TRUSTED_PROXIES, have it set"
                  + " X-Forwarded-For, and restart the server.");
    }
  }

  private boolean isRecent(Instant time) {
    return time.plus(REMEMBERED).isAfter(clock.instant());
  }
}
