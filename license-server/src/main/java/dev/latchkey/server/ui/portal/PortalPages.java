package dev.latchkey.server.ui.portal;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.goods.licenses.accounts.LicenseAccountResolver;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.goods.licenses.teams.TeamService;
import dev.latchkey.server.goods.subscriptions.SubscriptionService;
import dev.latchkey.server.goods.subscriptions.model.SubscriptionId;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.accounts.Account;
import dev.latchkey.server.sales.orders.model.Beneficiary;
import dev.latchkey.server.ui.layout.PageFactory;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.function.Consumer;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The portal. It is plain forms, and needs no script. */
@Path("/")
@Access(Permission.PUBLIC)
public class PortalPages {
  private final PortalRenderer screen;
  private final TeamService teams;
  private final LicenseAccountResolver licenseAccounts;
  private final SubscriptionService subscriptions;
  private final PageFactory pages;

  PortalPages(
      PortalRenderer screen,
      TeamService teams,
      LicenseAccountResolver licenseAccounts,
      SubscriptionService subscriptions,
      PageFactory pages) {
    this.screen = screen;
    this.teams = teams;
    this.licenseAccounts = licenseAccounts;
    this.subscriptions = subscriptions;
    this.pages = pages;
  }

  @GET
  @Path("/portal")
  @Operation(hidden = true)
  public Response show(@RestQuery @DefaultValue("") String next, RoutingContext request) {
    return screen.render(PortalRenderer.Typed.NOTHING, ReturnPath.to(next), null, request);
  }

  @POST
  @Path("/portal/free")
  @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
  @Access(Permission.BUYER)
  @Operation(hidden = true)
  public Response freeSeat(
      @RestForm @DefaultValue("") String license,
      @RestForm @DefaultValue("") String seat,
      @RestForm @Nullable String csrf,
      RoutingContext request) {
    return attempt(
        license,
        csrf,
        request,
        account -> teams.freeSeat(new LicenseId(license), Beneficiary.addressOf(account), seat));
  }

  @POST
  @Path("/portal/share")
  @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
  @Access(Permission.BUYER)
  @Operation(hidden = true)
  public Response shareBalance(
      @RestForm @DefaultValue("") String license,
      @RestForm @Nullable String csrf,
      RoutingContext request) {
    return attempt(
        license,
        csrf,
        request,
        account -> licenseAccounts.connect(new LicenseId(license), mailboxOf(account)));
  }

  @POST
  @Path("/portal/cancel")
  @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
  @Access(Permission.BUYER)
  @Operation(hidden = true)
  public Response cancel(
      @RestForm @DefaultValue("") String subscription,
      @RestForm @Nullable String csrf,
      RoutingContext request) {
    return attempt(
        subscription,
        csrf,
        request,
        account ->
            subscriptions.cancel(account, new SubscriptionId(subscription), Texts.of(request)));
  }

  @POST
  @Path("/portal/resume")
  @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
  @Access(Permission.BUYER)
  @Operation(hidden = true)
  public Response resume(
      @RestForm @DefaultValue("") String subscription,
      @RestForm @Nullable String csrf,
      RoutingContext request) {
    return attempt(
        subscription,
        csrf,
        request,
        account ->
            subscriptions.resume(account, new SubscriptionId(subscription), Texts.of(request)));
  }

  /** A refusal shows in the card with this id. */
  private Response attempt(
      String card, @Nullable String csrf, RoutingContext request, Consumer<Account> change) {
    return screen.forForm(
        request,
        csrf,
        ReturnPath.PORTAL,
        account -> {
          change.accept(account);
          return pages.redirect("/portal");
        },
        (account, refusal) ->
            screen.render(
                PortalRenderer.Typed.NOTHING, ReturnPath.PORTAL, refusal.at(card), request));
  }

  private static Email mailboxOf(Account account) {
    return account.handle().email().orElseThrow(() -> new Refusal(ErrorCode.LICENSE_UNKNOWN));
  }
}
