package dev.latchkey.server.compat;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.latchkey.protocol.Device;
import dev.latchkey.protocol.Hardware;
import dev.latchkey.server.goods.licenses.repository.LicenseRepository;
import dev.latchkey.server.goods.licenses.rules.DeviceRequest;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseAction;
import dev.latchkey.server.goods.licenses.rules.LicenseDecision;
import dev.latchkey.server.goods.licenses.rules.Seat;
import dev.latchkey.server.goods.licenses.seats.ReleaseLimitFormatter;
import dev.latchkey.server.goods.licenses.seats.SeatService;
import dev.latchkey.server.goods.licenses.tokens.LicenseTokenSigner;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.CalledByApps;
import dev.latchkey.server.platform.http.ClientAddressResolver;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.sales.catalog.AppId;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** What the installed desktop clients call. */
@Path("/api")
@Access(Permission.PUBLIC)
@CalledByApps
public class CompatLicenseRoutes {
  private static final Texts CHINESE = new Texts(Lang.ZH);

  private final Optional<AppId> app;
  private final SeatService licensing;
  private final LicenseRepository licenses;
  private final LicenseTokenSigner tokens;
  private final ClientAddressResolver addresses;
  private final CompatSwitch compat;
  private final ReleaseLimitFormatter limit;

  CompatLicenseRoutes(
      SeatService licensing,
      LicenseRepository licenses,
      LicenseTokenSigner tokens,
      ClientAddressResolver addresses,
      Environment environment,
      CompatSwitch compat,
      ReleaseLimitFormatter limit) {
    this.app = environment.text("LATCHKEY_COMPAT_APP").map(AppId::new);
    this.licensing = licensing;
    this.licenses = licenses;
    this.tokens = tokens;
    this.addresses = addresses;
    this.compat = compat;
    this.limit = limit;
  }

  /** The body of all these routes. */
  public record DeviceCall(
      @Nullable String licenseKey, @Nullable String deviceId, @Nullable String targetDeviceId) {}

  /** The reply of verify-license. */
  @JsonInclude(JsonInclude.Include.ALWAYS)
  public record VerifiedLicense(
      boolean success, List<String> professionalFeatures, @Nullable Instant activatedUntil) {}

  /** The reply of activate-license. */
  public record ActivatedLicense(
      boolean success,
      String message,
      String userEmail,
      String productId,
      Instant activationDate,
      Instant purchaseDate,
      int maxDevices,
      int currentDevices,
      List<String> activatedDevices,
      boolean alreadyActivated) {}

  /** The reply of GET device-management. */
  public record DeviceList(boolean success, LicenseSummary license, List<ListedDevice> devices) {}

  /** A license in that reply. */
  public record LicenseSummary(
      String key, int maxDevices, int currentDevices, Instant purchaseDate, String email) {}

  /** A device in that reply. */
  public record ListedDevice(
      String id,
      String name,
      Instant activationDate,
      @JsonProperty("isCurrentDevice") boolean isCurrentDevice) {}

  /** The reply of POST device-management. */
  public record DeviceRemoved(
      boolean success, String message, int maxDevices, int currentDevices) {}

  /** The reply of deactivate-license. */
  public record Done(boolean success) {}

  @POST
  @Path("/verify-license")
  @Operation(summary = "Compatibility: bind a device if a seat is free, and list the features")
  public VerifiedLicense verify(@Nullable DeviceCall body, RoutingContext request) {
    LicenseDecision.Seated seated = seated(LicenseAction.Contact.ONLINE, body, request);
    return new VerifiedLicense(
        true, seated.license().features(), tokens.validityOf(seated).expiresAt());
  }

  @POST
  @Path("/activate-license")
  @Operation(summary = "Compatibility: bind a device to a perpetual license")
  public ActivatedLicense activate(@Nullable DeviceCall body, RoutingContext request) {
    LicenseDecision.Seated seated = seated(LicenseAction.Contact.NEVER, body, request);
    License license = seated.license();
    return new ActivatedLicense(
        true,
        CHINESE.get(seated.isNewSeat() ? "compat.activated" : "compat.already_activated"),
        addressOf(license),
        license.purchase().productId().value(),
        seated.seat().activatedAt(),
        license.purchase().issuedAt(),
        license.standing().seats(),
        license.seats().size(),
        license.seats().stream()
            .map(seat -> idOf(seat, license, seated.seat().device().id()))
            .toList(),
        !seated.isNewSeat());
  }

  @GET
  @Path("/device-management")
  @Operation(summary = "Compatibility: list a license's devices")
  public DeviceList devices(
      @RestQuery @Nullable String licenseKey,
      @RestQuery @Nullable String deviceId,
      RoutingContext request) {
    License license =
        requireNonNull(
            perform(
                    new LicenseAction.ListSeats(true),
                    new DeviceCall(licenseKey, deviceId, null),
                    request)
                .license());
    List<ListedDevice> devices = new ArrayList<>();
    for (Seat seat : license.seats()) {
      String name =
          requireNonNullElse(seat.shownName(), CHINESE.get("compat.device", devices.size() + 1));
      devices.add(
          new ListedDevice(
              idOf(seat, license, deviceId),
              name,
              seat.activatedAt(),
              seat.device().id().equals(deviceId)));
    }
    return new DeviceList(
        true,
        new LicenseSummary(
            licenses.codeOf(license).masked(),
            license.standing().seats(),
            devices.size(),
            license.purchase().issuedAt(),
            addressOf(license)),
        devices);
  }

  @POST
  @Path("/device-management")
  @Operation(summary = "Compatibility: free another device's seat")
  public DeviceRemoved remove(@Nullable DeviceCall body, RoutingContext request) {
    DeviceCall call = Fields.body(body);
    String target = Fields.text("targetDeviceId", call.targetDeviceId(), Device.MAX_ID_LENGTH);
    if (target.equals(call.deviceId())) {
      throw Refusal.invalid("own_seat");
    }
    License license =
        requireNonNull(
            perform(
                    new LicenseAction.FreeSeat(seat -> seat.device().id().equals(target), true),
                    call,
                    request)
                .license());
    return new DeviceRemoved(
        true, CHINESE.get("compat.removed"), license.standing().seats(), license.seats().size());
  }

  @POST
  @Path("/deactivate-license")
  @Operation(summary = "Compatibility: free the caller's seat")
  public Done deactivate(@Nullable DeviceCall body, RoutingContext request) {
    perform(new LicenseAction.Deactivate(), body, request);
    return new Done(true);
  }

  private LicenseDecision.Seated seated(
      LicenseAction.Contact contact, @Nullable DeviceCall body, RoutingContext request) {
    return (LicenseDecision.Seated) perform(new LicenseAction.Activate(contact), body, request);
  }

  private LicenseDecision perform(
      LicenseAction action, @Nullable DeviceCall body, RoutingContext request) {
    compat.requireOn();
    DeviceCall call = Fields.body(body);
    Device device =
        new Device(
            Fields.text("deviceId", call.deviceId(), Device.MAX_ID_LENGTH), null, Hardware.UNKNOWN);
    LicenseDecision decision =
        licensing.perform(
            action,
            new DeviceRequest(app.orElse(null), DeviceRequest.codeIn(call.licenseKey()), device),
            addresses.of(request));
    if (decision instanceof LicenseDecision.Refused refused) {
      throw new CompatErrors.Declined(refused, limit.refusalOf(refused));
    }
    return decision;
  }

  /** A device's id is enough to deactivate it, so a member who may not free it is not told. */
  private static String idOf(Seat seat, License license, @Nullable String caller) {
    return license.standing().ownerFreesSeats() && !seat.device().id().equals(caller)
        ? seat.id()
        : seat.device().id();
  }

  private static String addressOf(License license) {
    return license.owner().belongsToNobody() ? "" : license.owner().value();
  }
}
