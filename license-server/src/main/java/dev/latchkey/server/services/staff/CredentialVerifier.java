package dev.latchkey.server.services.staff;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.ClientAddressResolver;
import dev.latchkey.server.platform.http.KnownBrowsers;
import dev.latchkey.server.platform.limits.Limit;
import dev.latchkey.server.platform.limits.RateLimiter;
import dev.latchkey.server.platform.limits.Turns;
import dev.latchkey.server.platform.store.StoreAvailability;
import dev.latchkey.server.platform.values.Email;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Checks what a member of staff knows, within the limits on guessing. */
@Singleton
final class CredentialVerifier {
  private final AuditLog audit;
  private final MemberRepository members;
  private final TotpService authenticators;
  private final RateLimiter limiter;
  private final ClientAddressResolver addresses;
  private final KnownBrowsers browsers;
  private final Turns turns;

  private record Allowance(Limit limit, String who) {}

  CredentialVerifier(
      MemberRepository members,
      TotpService authenticators,
      RateLimiter limiter,
      ClientAddressResolver addresses,
      KnownBrowsers browsers,
      StoreAvailability store,
      AuditLog audit) {
    this.browsers = browsers;
    this.turns = new Turns(store);
    this.audit = audit;
    this.members = members;
    this.authenticators = authenticators;
    this.limiter = limiter;
    this.addresses = addresses;
  }

  /**
   * One refusal for every cause, so that it shows neither who has an account nor which part was
   * right.
   */
  Member signIn(
      Email email, @Nullable String password, @Nullable String code, RoutingContext request) {
    return attempt(
            allowancesOf(email, request),
            () -> {
              audit.begin(email.value(), "sign_in", request);
              return withPassword(email, password)
                  .filter(member -> authenticators.admits(member, requireNonNullElse(code, "")));
            })
        .orElseThrow(() -> new Refusal(ErrorCode.SIGN_IN_FAILED));
  }

  /** For changes that someone at an unattended screen must not be able to make. */
  Member confirm(Email email, @Nullable String password) {
    // Only the member's own sessions get here, so no stranger can use this allowance up.
    return attempt(
            List.of(new Allowance(Limit.SIGN_INS_PER_KNOWN_BROWSER, email.value())),
            () -> withPassword(email, password))
        .orElseThrow(() -> Refusal.invalid("current_password").at("password"));
  }

  private List<Allowance> allowancesOf(Email email, RoutingContext request) {
    String person = members.find(email).map(Member::browserIdentity).orElse("");
    return browsers
        .markOf(person, request)
        .map(
            mark ->
                List.of(
                    new Allowance(Limit.SIGN_INS_OF_KNOWN_BROWSERS, person),
                    new Allowance(Limit.SIGN_INS_PER_KNOWN_BROWSER, mark)))
        .orElseGet(
            () ->
                List.of(
                    new Allowance(Limit.SIGN_INS_PER_ACCOUNT, email.value()),
                    new Allowance(Limit.SIGN_INS_PER_ADDRESS, addresses.of(request).value())));
  }

  /** Counts only a failure. Once they have run out, right and wrong get the same refusal. */
  private Optional<Member> attempt(List<Allowance> allowances, Supplier<Optional<Member>> verify) {
    return inTurn(
        allowances,
        () -> {
          requireRoom(allowances);
          Optional<Member> member = verify.get();
          if (member.isPresent()) {
            // Guesses at another server may have failed meanwhile.
            requireRoom(allowances);
          } else {
            allowances.forEach(allowance -> limiter.spend(allowance.limit(), allowance.who()));
          }
          return member;
        });
  }

  /** Or a burst of guesses would all be tried before any had been counted. */
  private <T> T inTurn(List<Allowance> allowances, Supplier<T> work) {
    return allowances.isEmpty()
        ? work.get()
        : turns.take(
            allowances.get(0).toString(),
            () -> inTurn(allowances.subList(1, allowances.size()), work));
  }

  private void requireRoom(List<Allowance> allowances) {
    allowances.forEach(allowance -> limiter.check(allowance.limit(), allowance.who()));
  }

  private Optional<Member> withPassword(Email email, @Nullable String password) {
    Optional<Member> member = members.find(email).filter(found -> !found.disabled());
    return member
            .map(Member::password)
            .orElse(PasswordHash.NOBODYS)
            .matches(requireNonNullElse(password, ""))
        ? member
        : Optional.empty();
  }
}
