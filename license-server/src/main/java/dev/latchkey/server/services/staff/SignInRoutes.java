package dev.latchkey.server.services.staff;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** Getting in and out of the console. */
@Path("/")
@Access(Permission.PUBLIC)
public class SignInRoutes {
  private final CredentialVerifier credentials;
  private final InvitationService invitations;
  private final StaffSessionService sessions;
  private final AuditLog audit;

  SignInRoutes(
      CredentialVerifier credentials,
      InvitationService invitations,
      StaffSessionService sessions,
      AuditLog audit) {
    this.credentials = credentials;
    this.invitations = invitations;
    this.sessions = sessions;
    this.audit = audit;
  }

  /** The code is the authenticator's, for those who have one. */
  public record SignIn(@Nullable String email, @Nullable String password, @Nullable String code) {}

  /** The email counts only for the first owner. */
  public record Join(@Nullable String token, @Nullable String email, @Nullable String password) {}

  @POST
  @Path("/console/sign-in")
  @Operation(hidden = true)
  public void signIn(@Nullable SignIn body, RoutingContext request) {
    requireOwnPage(request);
    SignIn asked = Fields.body(body);
    sessions.begin(
        credentials.signIn(Fields.email(asked.email()), asked.password(), asked.code(), request),
        request);
  }

  @POST
  @Path("/console/join")
  @Operation(hidden = true)
  public void join(@Nullable Join body, RoutingContext request) {
    requireOwnPage(request);
    Join asked = Fields.body(body);
    Member member =
        invitations.accept(requireNonNullElse(asked.token(), ""), asked.email(), asked.password());
    audit.begin(member.email().value(), "join", request);
    sessions.begin(member, request);
  }

  @POST
  @Path("/console/sign-out")
  @Access(value = Permission.OWN_ACCOUNT, audit = "sign_out")
  @Operation(hidden = true)
  public void signOut(RoutingContext request) {
    sessions.end(request);
  }

  /** There is no session yet to tie a token to, but another site cannot send this header at all. */
  private static void requireOwnPage(RoutingContext request) {
    if (request.request().getHeader(StaffSessionService.CSRF_HEADER) == null) {
      throw new Refusal(ErrorCode.CSRF_FAILED);
    }
  }
}
