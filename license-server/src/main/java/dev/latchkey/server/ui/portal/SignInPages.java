package dev.latchkey.server.ui.portal;

import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.ui.layout.BuyerSessions;
import dev.latchkey.server.ui.layout.PageFactory;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestForm;
import org.jspecify.annotations.Nullable;

/** The forms that sign a browser in and out. */
@Path("/")
@Access(Permission.PUBLIC)
public class SignInPages {
  private final BuyerSessions buyers;
  private final SignInCodeService codes;
  private final PortalRenderer screen;
  private final PageFactory pages;

  SignInPages(
      BuyerSessions buyers, SignInCodeService codes, PortalRenderer screen, PageFactory pages) {
    this.buyers = buyers;
    this.codes = codes;
    this.screen = screen;
    this.pages = pages;
  }

  @POST
  @Path("/portal/email")
  @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
  @Operation(hidden = true)
  public Response askForCode(
      @RestForm @DefaultValue("") String email,
      @RestForm @DefaultValue("") String next,
      RoutingContext request) {
    try {
      codes.send(email, request);
      return pages.redirect(ReturnPath.to(next).whileSigningIn());
    } catch (Refusal refusal) {
      return screen.render(
          new PortalRenderer.Typed(email, ""), ReturnPath.to(next), refusal.at("email"), request);
    }
  }

  @POST
  @Path("/portal/code")
  @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
  @Operation(hidden = true)
  public Response enterCode(
      @RestForm @DefaultValue("") String code,
      @RestForm @DefaultValue("") String sentTo,
      @RestForm @DefaultValue("") String next,
      @RestForm @Nullable String csrf,
      RoutingContext request) {
    try {
      buyers.signIn(code, csrf, request);
      return pages.redirect(ReturnPath.to(next).afterwards());
    } catch (Refusal refusal) {
      return screen.render(
          new PortalRenderer.Typed(sentTo, code), ReturnPath.to(next), refusal.at("code"), request);
    }
  }

  @POST
  @Path("/portal/sign-out")
  @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
  @Access(Permission.BUYER)
  @Operation(hidden = true)
  public Response signOut(
      @RestForm @DefaultValue("") String next,
      @RestForm @Nullable String csrf,
      RoutingContext request) {
    buyers.signOut(csrf, request);
    return pages.redirect(ReturnPath.to(next).whileSigningIn());
  }
}
