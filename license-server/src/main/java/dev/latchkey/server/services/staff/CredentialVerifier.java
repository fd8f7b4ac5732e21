package dev.latchkey.server.services.staff;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.ClientAddressResolver;
import dev.latchkey.server.platform.limits.Limit;
import dev.latchkey.server.platform.limits.RateLimiter;
import dev.latchkey.server.platform.values.Email;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Checks what a member of staff knows, within the limits on guessing. */
@Singleton
final class CredentialVerifier {
  private final AuditLog audit;
  private final MemberRepository members;
  private final TotpService authenticators;
  private final RateLimiter limiter;
  private final ClientAddressResolver addresses;

  CredentialVerifier(
      MemberRepository members,
      TotpService authenticators,
      RateLimiter limiter,
      ClientAddressResolver addresses,
      AuditLog audit) {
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
    throttle(email, request);
    audit.begin(email.value(), "sign_in", request);
    return withPassword(email, password)
        .filter(member -> authenticators.admits(member, requireNonNullElse(code, "")))
        .orElseThrow(() -> new Refusal(ErrorCode.SIGN_IN_FAILED));
  }

  /** For changes that someone at an unattended screen must not be able to make. */
  Member confirm(Email email, @Nullable String password, RoutingContext request) {
    throttle(email, request);
    return withPassword(email, password).orElseThrow(() -> Refusal.invalid("current_password"));
  }

  private void throttle(Email email, RoutingContext request) {
    // Counted before the check, or a burst of guesses would all start in time.
    limiter.spend(Limit.SIGN_INS_PER_ADDRESS, addresses.of(request).value());
    limiter.spend(Limit.SIGN_INS_PER_ACCOUNT, email.value());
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
