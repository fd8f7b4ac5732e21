package dev.latchkey.server.ui.console;

import static java.util.Objects.requireNonNull;

import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.services.staff.Actor;
import dev.latchkey.server.services.staff.Member;
import dev.latchkey.server.services.staff.MemberRepository;
import dev.latchkey.server.services.staff.StaffRoutes;
import dev.latchkey.server.services.staff.TotpService;
import dev.latchkey.server.ui.layout.PageFactory;
import dev.latchkey.server.ui.layout.QrCode;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;

/** Signing in, and one's own account. */
@Path("/")
@Access(Permission.PUBLIC)
public class StaffAccountPages {
  private final PageFactory pages;
  private final ConsoleLayoutFactory layouts;
  private final MemberRepository members;
  private final TotpService authenticators;

  StaffAccountPages(
      PageFactory pages,
      ConsoleLayoutFactory layouts,
      MemberRepository members,
      TotpService authenticators) {
    this.pages = pages;
    this.layouts = layouts;
    this.members = members;
    this.authenticators = authenticators;
  }

  @GET
  @Path("/console/sign-in")
  @Operation(hidden = true)
  public Response signIn(RoutingContext request) {
    return signInPage("sign-in", request);
  }

  @GET
  @Path("/console/setup")
  @Operation(hidden = true)
  public Response setup(RoutingContext request) {
    return signInPage("setup", request);
  }

  @GET
  @Path("/console/join")
  @Operation(hidden = true)
  public Response join(RoutingContext request) {
    return signInPage("join", request);
  }

  @GET
  @Path("/console/account")
  @Access(Permission.OWN_ACCOUNT)
  @Operation(hidden = true)
  public Response account(RoutingContext request) {
    Member member = members.get(requireNonNull(Actor.of(request).member()));
    Optional<TotpService.Enrolment> offered = authenticators.offeredTo(member);
    return ConsoleLayoutFactory.show(
        ConsoleTemplates.account(
            layouts.of(request),
            StaffRoutes.MemberView.of(member),
            offered.map(TotpService.Enrolment::secret).orElse(null),
            offered.map(found -> QrCode.of(found.uri())).orElse(null)));
  }

  private Response signInPage(String mode, RoutingContext request) {
    return ConsoleLayoutFactory.show(
        ConsoleTemplates.signIn(pages.frame(request, "/console/" + mode), mode));
  }
}
