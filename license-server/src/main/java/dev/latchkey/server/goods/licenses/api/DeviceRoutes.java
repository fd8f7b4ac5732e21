package dev.latchkey.server.goods.licenses.api;

import static java.util.Objects.requireNonNull;

import dev.latchkey.protocol.LicenseRequest;
import dev.latchkey.protocol.SeatList;
import dev.latchkey.server.goods.licenses.rules.DeviceRequest;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseAction;
import dev.latchkey.server.goods.licenses.rules.LicenseDecision;
import dev.latchkey.server.goods.licenses.rules.Seat;
import dev.latchkey.server.goods.licenses.seats.LicenseRequestBody;
import dev.latchkey.server.goods.licenses.seats.ReleaseLimitFormatter;
import dev.latchkey.server.goods.licenses.seats.SeatService;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.ClientAddressResolver;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/**
 * The devices pane. The code alone is enough, since the buyer's only seated computer may be dead.
 */
@Path("/api/v1/licenses/devices")
@Access(Permission.PUBLIC)
public class DeviceRoutes {
  private final SeatService licensing;
  private final ClientAddressResolver addresses;
  private final Clock clock;
  private final ReleaseLimitFormatter limit;

  DeviceRoutes(
      SeatService licensing,
      ClientAddressResolver addresses,
      Clock clock,
      ReleaseLimitFormatter limit) {
    this.licensing = licensing;
    this.addresses = addresses;
    this.clock = clock;
    this.limit = limit;
  }

  /** Whose seat to free. */
  public record FreeSeatBody(
      @Nullable String app,
      @Nullable String key,
      LicenseRequestBody.@Nullable DeviceBody device,
      @Nullable String seatId) {}

  @POST
  @Operation(summary = "List the devices that use a code")
  public SeatList list(@Nullable LicenseRequestBody body, RoutingContext http) {
    return answer(new LicenseAction.ListSeats(false), Fields.body(body), http);
  }

  @POST
  @Path("/free")
  @Operation(summary = "Free another device's seat, up to 3 times in 30 days")
  public SeatList free(@Nullable FreeSeatBody body, RoutingContext http) {
    FreeSeatBody asked = Fields.body(body);
    String seatId = Fields.text("seatId", asked.seatId(), 64);
    return answer(
        new LicenseAction.FreeSeat(seat -> seat.id().equals(seatId), false),
        new LicenseRequestBody(asked.app(), asked.key(), asked.device(), null, null, null),
        http);
  }

  private SeatList answer(LicenseAction action, LicenseRequestBody body, RoutingContext http) {
    LicenseRequest request = body.checked();
    LicenseDecision decision =
        licensing.perform(action, DeviceRequest.of(request), addresses.of(http));
    if (decision instanceof LicenseDecision.Refused refused) {
      throw limit.refusalOf(refused);
    }
    License license = requireNonNull(decision.license());
    Optional<Seat> own = license.seatOf(request.device());
    Instant now = clock.instant();
    return new SeatList(
        license.standing().seats(),
        license.seats().stream()
            .map(
                seat ->
                    new SeatList.Entry(
                        seat.id(),
                        seat.shownName(),
                        seat.activatedAt(),
                        seat.lastSeenAt(),
                        own.equals(Optional.of(seat))))
            .toList(),
        license.standing().releasesLeft(now),
        license.standing().nextReleaseAt(now),
        license.standing().ownerFreesSeats());
  }
}
