package dev.latchkey.server.services.staff;

import static java.util.Objects.requireNonNull;

import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.values.Email;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** A member's own password and authenticator. */
@Path("/api/v1/admin/me")
public class OwnAccountRoutes {
  private final CredentialVerifier credentials;
  private final MemberRepository members;
  private final TotpService authenticators;
  private final StaffSessionService sessions;

  OwnAccountRoutes(
      CredentialVerifier credentials,
      MemberRepository members,
      TotpService authenticators,
      StaffSessionService sessions) {
    this.credentials = credentials;
    this.members = members;
    this.authenticators = authenticators;
    this.sessions = sessions;
  }

  /** Each route reads the fields that it needs. */
  public record AccountChange(
      @Nullable String password, @Nullable String newPassword, @Nullable String code) {}

  @POST
  @Path("/password")
  @Access(value = Permission.OWN_ACCOUNT, audit = "password")
  @Operation(summary = "Change one's password, which ends one's other sessions")
  public void changePassword(@Nullable AccountChange body, RoutingContext request) {
    PasswordHash hash = PasswordHash.of("newPassword", Fields.body(body).newPassword());
    sessions.begin(members.setPassword(confirmed(body, request), hash), request);
  }

  @POST
  @Path("/authenticator/offer")
  @Access(value = Permission.OWN_ACCOUNT, audit = "authenticator_offer")
  @Operation(summary = "Get a new TOTP secret, given the password")
  public TotpService.Enrolment offer(@Nullable AccountChange body, RoutingContext request) {
    return authenticators.offer(confirmed(body, request));
  }

  @POST
  @Path("/authenticator/confirm")
  @Access(value = Permission.OWN_ACCOUNT, audit = "authenticator_on")
  @Operation(summary = "Start using the offered secret, given a code from it")
  public void confirm(@Nullable AccountChange body, RoutingContext request) {
    authenticators.confirm(
        members.get(self(request)), Fields.text("code", Fields.body(body).code(), 20));
  }

  @POST
  @Path("/authenticator/remove")
  @Access(value = Permission.OWN_ACCOUNT, audit = "authenticator_off")
  @Operation(summary = "Stop using TOTP, given the password")
  public void remove(@Nullable AccountChange body, RoutingContext request) {
    members.setAuthenticator(confirmed(body, request), null);
  }

  private Email confirmed(@Nullable AccountChange body, RoutingContext request) {
    return credentials.confirm(self(request), Fields.body(body).password()).email();
  }

  private static Email self(RoutingContext request) {
    return requireNonNull(Actor.of(request).member());
  }
}
