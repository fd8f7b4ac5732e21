package dev.latchkey.server.services.staff;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.ClientAddressResolver;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.limits.Limit;
import dev.latchkey.server.platform.limits.RateLimiter;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.Set;

/** Recognises a caller by a bearer token or a session, and holds them to a permission. */
@Singleton
public final class StaffAuthenticator {
  private final AdminToken adminToken;
  private final ApiKeyService keys;
  private final StaffSessionService sessions;
  private final RateLimiter limiter;
  private final ClientAddressResolver addresses;

  StaffAuthenticator(
      AdminToken adminToken,
      ApiKeyService keys,
      StaffSessionService sessions,
      RateLimiter limiter,
      ClientAddressResolver addresses) {
    this.adminToken = adminToken;
    this.keys = keys;
    this.sessions = sessions;
    this.limiter = limiter;
    this.addresses = addresses;
  }

  public Actor admit(Permission needed, RoutingContext request) {
    String bearer = Fields.bearer(request);
    Actor actor = bearer.isEmpty() ? bySession(request) : byToken(bearer, request);
    actor.attachTo(request);
    if (!actor.may(needed)) {
      throw new Refusal(ErrorCode.FORBIDDEN);
    }
    return actor;
  }

  /** For a page that buyers open too: whether a signed-in member has this permission. */
  public boolean isMemberWho(Permission needed, RoutingContext request) {
    return sessions
        .memberOf(request)
        .filter(member -> member.role().permissions().contains(needed))
        .isPresent();
  }

  private Actor bySession(RoutingContext request) {
    Member member =
        sessions.memberOf(request).orElseThrow(() -> new Refusal(ErrorCode.UNAUTHORIZED));
    boolean reads = Set.of("GET", "HEAD").contains(request.request().method().name());
    if (!reads
        && !sessions
            .csrfToken(request)
            .matches(
                requireNonNullElse(
                    request.request().getHeader(StaffSessionService.CSRF_HEADER), ""))) {
      throw new Refusal(ErrorCode.CSRF_FAILED);
    }
    return new Actor(member.email().value(), member.role().permissions(), member.email());
  }

  private Actor byToken(String bearer, RoutingContext request) {
    // Keys are random, and need no protection from guessing; the admin token may be weak.
    Optional<ApiKeyService.ApiKey> key =
        bearer.startsWith(KeyRoutes.PREFIX) ? keys.find(bearer) : Optional.empty();
    if (key.isPresent()) {
      return new Actor(
          key.get().name() + " (" + key.get().id() + ")", Set.copyOf(key.get().scopes()), null);
    }
    String address = addresses.of(request).value();
    limiter.check(Limit.WRONG_TOKENS_PER_ADDRESS, address);
    if (adminToken.matches(bearer)) {
      return new Actor("ADMIN_TOKEN", Permission.scopes(), null);
    }
    limiter.spendOnGuess(Limit.WRONG_TOKENS_PER_ADDRESS, address, bearer);
    throw new Refusal(ErrorCode.UNAUTHORIZED);
  }
}
