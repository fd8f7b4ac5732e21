package dev.latchkey.server.ui.layout;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.crypto.Purpose;
import dev.latchkey.server.platform.crypto.Vault;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.ClientAddress;
import dev.latchkey.server.platform.http.ClientAddressResolver;
import dev.latchkey.server.platform.http.Cookies;
import dev.latchkey.server.platform.http.KnownBrowsers;
import dev.latchkey.server.platform.values.Secret;
import dev.latchkey.server.sales.accounts.Account;
import dev.latchkey.server.sales.accounts.AccountRepository;
import dev.latchkey.server.sales.accounts.AccountSessionService;
import dev.latchkey.server.sales.accounts.Handle;
import dev.latchkey.server.sales.accounts.OneTimeCodeService;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Who a browser is, in the shop and the portal. Its cookie holds the token of the code that it is
 * waiting for, and then that of its session.
 */
@Singleton
public final class BuyerSessions {
  private static final String COOKIE = "account";
  private static final Duration SESSION_LIFETIME = Duration.ofDays(7);

  private final OneTimeCodeService challenges;
  private final AccountSessionService sessions;
  private final AccountRepository accounts;
  private final ClientAddressResolver addresses;
  private final Vault vault;
  private final Cookies cookies;
  private final KnownBrowsers browsers;

  BuyerSessions(
      OneTimeCodeService challenges,
      AccountSessionService sessions,
      AccountRepository accounts,
      ClientAddressResolver addresses,
      Vault vault,
      Cookies cookies,
      KnownBrowsers browsers) {
    this.challenges = challenges;
    this.sessions = sessions;
    this.accounts = accounts;
    this.addresses = addresses;
    this.vault = vault;
    this.cookies = cookies;
    this.browsers = browsers;
  }

  /** Only a one-time code counts: a license's token reaches the balance, not the owner's codes. */
  public Optional<Account> signedIn(RoutingContext request) {
    return sessions
        .find(tokenOf(request))
        .filter(
            session -> session.proof() == Handle.Kind.EMAIL || session.proof() == Handle.Kind.PHONE)
        .map(session -> accounts.get(session.account()));
  }

  /** Whom the code went to that this browser may enter. */
  public Optional<Handle> waiting(RoutingContext request) {
    return challenges.pending(tokenOf(request));
  }

  /** The account that a form came from; it throws for a form of another site's. */
  public Account submitting(RoutingContext request, @Nullable String csrf) {
    Account account = signedIn(request).orElseThrow(() -> new Refusal(ErrorCode.UNAUTHORIZED));
    checkForm(request, csrf);
    return account;
  }

  public Secret csrfToken(RoutingContext request) {
    return new Secret(vault.hash(Purpose.CSRF, tokenOf(request)));
  }

  /** The code to send. It works only in this browser. */
  public OneTimeCodeService.Code challenge(Handle handle, RoutingContext request) {
    ClientAddress from = addresses.of(request);
    OneTimeCodeService.Begun begun =
        browsers.markOf(browserIdentity(handle), request).isPresent()
            ? challenges.beginKnown(handle, from)
            : challenges.begin(handle, from);
    sessions.end(tokenOf(request));
    cookies.set(request, COOKIE, begun.token().reveal(), "", OneTimeCodeService.LIFETIME);
    return begun.code();
  }

  public void signIn(String code, @Nullable String csrf, RoutingContext request) {
    if (waiting(request).isPresent()) {
      checkForm(request, csrf);
    }
    Handle handle =
        challenges.answer(tokenOf(request), code).orElseThrow(() -> Refusal.invalid("portal_code"));
    cookies.set(
        request,
        COOKIE,
        sessions.byCode(handle, SESSION_LIFETIME, "").token(),
        "",
        SESSION_LIFETIME);
    browsers.remember(browserIdentity(handle), request);
  }

  /** Also for a browser that gives up waiting for its code. */
  public void signOut(@Nullable String csrf, RoutingContext request) {
    if (signedIn(request).isEmpty() && waiting(request).isEmpty()) {
      // A person who is signed out already has what they asked for.
      if (PageFactory.wantsHtml(request)) {
        return;
      }
      throw new Refusal(ErrorCode.UNAUTHORIZED);
    }
    checkForm(request, csrf);
    sessions.end(tokenOf(request));
    cookies.set(request, COOKIE, "", "", Duration.ZERO);
  }

  private void checkForm(RoutingContext request, @Nullable String csrf) {
    if (!csrfToken(request).matches(requireNonNullElse(csrf, ""))) {
      throw new Refusal(ErrorCode.CSRF_FAILED);
    }
  }

  private static String browserIdentity(Handle handle) {
    return "buyer " + handle.name();
  }

  private static String tokenOf(RoutingContext request) {
    return Cookies.read(request, COOKIE);
  }
}
