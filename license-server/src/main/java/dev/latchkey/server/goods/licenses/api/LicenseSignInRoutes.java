package dev.latchkey.server.goods.licenses.api;

import static java.util.Objects.requireNonNull;

import dev.latchkey.server.goods.licenses.accounts.LicenseAccountResolver;
import dev.latchkey.server.goods.licenses.accounts.PlanLicenseSignedIn;
import dev.latchkey.server.goods.licenses.rules.DeviceRequest;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseAction;
import dev.latchkey.server.goods.licenses.rules.LicenseDecision;
import dev.latchkey.server.goods.licenses.seats.LicenseRequestBody;
import dev.latchkey.server.goods.licenses.seats.SeatService;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.CalledByApps;
import dev.latchkey.server.platform.http.ClientAddressResolver;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.sales.accounts.Account;
import dev.latchkey.server.sales.accounts.AccountSessionService;
import dev.latchkey.server.sales.accounts.SeatProof;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Event;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** Reaching an account by a license. */
@Path("/api/v1")
@Access(Permission.PUBLIC)
@CalledByApps
public class LicenseSignInRoutes {
  private final SeatService licensing;
  private final LicenseAccountResolver accounts;
  private final AccountSessionService sessions;
  private final ClientAddressResolver addresses;
  private final Event<PlanLicenseSignedIn> signIns;

  LicenseSignInRoutes(
      SeatService licensing,
      LicenseAccountResolver accounts,
      AccountSessionService sessions,
      ClientAddressResolver addresses,
      Event<PlanLicenseSignedIn> signIns) {
    this.licensing = licensing;
    this.accounts = accounts;
    this.sessions = sessions;
    this.addresses = addresses;
    this.signIns = signIns;
  }

  @POST
  @Path("/sign-in/license")
  @Operation(
      summary = "Sign a bound device in for an hour; an anonymous bearer's account is merged in")
  public AccountSessionService.SignedIn signIn(
      @Nullable LicenseRequestBody body, RoutingContext http) {
    DeviceRequest caller = DeviceRequest.of(Fields.body(body).checked());
    LicenseDecision decision =
        licensing.perform(new LicenseAction.SignIn(), caller, addresses.of(http));
    if (decision instanceof LicenseDecision.Refused refused) {
      throw new Refusal(refused.code(), refused.seats());
    }
    License license = requireNonNull(decision.license());
    Account account = accounts.of(license);
    if (license.purchase().subscribed() != null && account.isNameless()) {
      signIns.fire(new PlanLicenseSignedIn(license.id()));
    }
    return sessions.byLicense(
        new SeatProof(license.id().value(), license.seatOf(caller.device()).orElseThrow().id()),
        license.owner(),
        account,
        Fields.bearer(http));
  }
}
