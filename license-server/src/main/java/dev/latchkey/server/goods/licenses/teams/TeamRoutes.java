package dev.latchkey.server.goods.licenses.teams;

import static java.util.Objects.requireNonNull;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.accounts.AccountAccess;
import dev.latchkey.server.sales.accounts.AccountSession;
import dev.latchkey.server.sales.accounts.Handle;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** The seats of an owner's licenses, for an account's token that came from a mailed code. */
@Path("/api/v1")
@Access(Permission.BUYER)
public class TeamRoutes {
  private final AccountAccess accounts;
  private final OwnedLicenseQuery owned;
  private final TeamService teams;

  TeamRoutes(AccountAccess accounts, OwnedLicenseQuery owned, TeamService teams) {
    this.accounts = accounts;
    this.owned = owned;
    this.teams = teams;
  }

  /** A license in the owner's list; {@code orderNo} is absent when staff issued it. */
  public record OwnedLicense(
      String id, String productId, @Nullable String orderNo, Instant issuedAt) {}

  /** Empty text goes back to the device's own name. */
  public record SeatNameBody(@Nullable String name) {}

  /** Who may free another device's seat. */
  public record SeatRuleBody(@Nullable Boolean ownerFreesSeats) {}

  @GET
  @Path("/owner/licenses")
  @Operation(summary = "List the licenses of the signed-in address, newest first")
  public List<OwnedLicense> listOwned(RoutingContext request) {
    return owned.of(ownerOf(request)).stream()
        .map(
            brief -> {
              OwnedLicenseQuery.Source source = brief.purchase();
              return new OwnedLicense(
                  brief.id().value(),
                  source.productId().value(),
                  source.orderNo() == null ? null : source.orderNo().value(),
                  source.issuedAt());
            })
        .toList();
  }

  @GET
  @Path("/owner/licenses/{id}")
  @Operation(summary = "Read the seats of one's own license")
  public TeamView readTeam(@RestPath String id, RoutingContext request) {
    return teams.view(teams.get(new LicenseId(id), ownerOf(request)), Texts.of(request));
  }

  @POST
  @Path("/owner/licenses/{id}/rules")
  @Operation(summary = "Say whether only the owner may free another device's seat")
  public TeamView setSeatRule(
      @RestPath String id, @Nullable SeatRuleBody body, RoutingContext request) {
    Email owner = ownerOf(request);
    boolean ownerOnly = Fields.required("ownerFreesSeats", Fields.body(body).ownerFreesSeats());
    return teams.view(teams.reserveFreeing(new LicenseId(id), owner, ownerOnly), Texts.of(request));
  }

  @POST
  @Path("/owner/licenses/{id}/seats/{seatId}/name")
  @Operation(summary = "Name a seat")
  public TeamView nameSeat(
      @RestPath String id,
      @RestPath String seatId,
      @Nullable SeatNameBody body,
      RoutingContext request) {
    Email owner = ownerOf(request);
    String name = Fields.required("name", Fields.body(body).name());
    return teams.view(teams.nameSeat(new LicenseId(id), owner, seatId, name), Texts.of(request));
  }

  @POST
  @Path("/owner/licenses/{id}/seats/{seatId}/free")
  @Operation(summary = "Free a seat; a team's owner has no monthly limit")
  public TeamView freeOwnedSeat(
      @RestPath String id, @RestPath String seatId, RoutingContext request) {
    return teams.view(
        teams.freeSeat(new LicenseId(id), ownerOf(request), seatId), Texts.of(request));
  }

  /** Neither a member's session nor the vendor's key for credits stands for the owner. */
  private Email ownerOf(RoutingContext request) {
    if (!AccountAccess.hasAccountToken(request)) {
      throw new Refusal(ErrorCode.UNAUTHORIZED);
    }
    AccountAccess.Caller caller = accounts.admit(AccountAccess.OWN, request);
    AccountSession session = requireNonNull(caller.session());
    return caller
        .account()
        .handle()
        .email()
        .filter(address -> session.proof() == Handle.Kind.EMAIL)
        .orElseThrow(() -> Refusal.because(ErrorCode.FORBIDDEN, "team.owner_only"));
  }
}
