package dev.latchkey.server.sales.accounts;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.ClientAddressResolver;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.limits.Limit;
import dev.latchkey.server.platform.limits.RateLimiter;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.services.staff.Actor;
import dev.latchkey.server.services.staff.StaffAuthenticator;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** Finds the account that a request may act on. */
@Singleton
public final class AccountAccess {
  /** In place of an id: the account of the bearer token. */
  public static final String OWN = "me";

  private final AccountRepository accounts;
  private final AccountSessionService sessions;
  private final StaffAuthenticator authenticator;
  private final RateLimiter limiter;
  private final ClientAddressResolver addresses;

  AccountAccess(
      AccountRepository accounts,
      AccountSessionService sessions,
      StaffAuthenticator authenticator,
      RateLimiter limiter,
      ClientAddressResolver addresses) {
    this.accounts = accounts;
    this.sessions = sessions;
    this.authenticator = authenticator;
    this.limiter = limiter;
    this.addresses = addresses;
  }

  /** Someone who acts on an account. The vendor's back end has no session. */
  public record Caller(Account account, @Nullable AccountSession session) {
    public boolean isOwner() {
      return session == null || session.scope() == AccountSession.Scope.OWNER;
    }

    /** The address of the license that the caller signed in with, if it did. */
    public @Nullable Email licenseOwner() {
      return session == null ? null : session.licenseOwner();
    }

    /** The id of that license. */
    public @Nullable String license() {
      return session == null ? null : session.license();
    }
  }

  public static boolean hasAccountToken(RoutingContext request) {
    return Fields.bearer(request).startsWith(Permission.ACCOUNT_TOKEN_PREFIX);
  }

  /** Any account for the vendor's back end; for an account's token, only its own. */
  public Account reach(String id, RoutingContext request) {
    return admit(id, request).account();
  }

  /** As {@link #reach}, for what a seat on a license may not do. */
  public Account reachAsOwner(String id, RoutingContext request) {
    Caller caller = admit(id, request);
    if (!caller.isOwner()) {
      throw Refusal.because(ErrorCode.FORBIDDEN, "account.owner_only");
    }
    return caller.account();
  }

  /** As {@link #reach}, with how the caller got in. */
  public Caller admit(String id, RoutingContext request) {
    if (!hasAccountToken(request)) {
      if (Actor.find(request).isEmpty()) {
        authenticator.admit(Permission.CREDITS, request);
      }
      return new Caller(accounts.get(new AccountId(id)), null);
    }
    limiter.spend(Limit.ACCOUNT_REQUESTS_PER_ADDRESS, addresses.of(request).value());
    AccountSession session =
        sessions
            .find(Fields.bearer(request))
            .orElseThrow(() -> new Refusal(ErrorCode.UNAUTHORIZED));
    limiter.spend(Limit.ACCOUNT_REQUESTS_PER_SESSION, session.tokenHash());
    Account own = accounts.get(session.account());
    if (!id.equals(OWN) && !own.allIds().contains(new AccountId(id))) {
      throw new Refusal(ErrorCode.FORBIDDEN);
    }
    return new Caller(own, session);
  }
}
