package dev.latchkey.server.backoffice.licensing;

import dev.latchkey.server.backoffice.reports.DateRange;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.settings.Vendor;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.time.Clock;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The overview's figures about trials and licenses. */
@Path("/api/v1")
@Access(Permission.READ)
public class LicenseFigureRoutes {
  private final TrialListQuery trials;
  private final DeviceListQuery devices;
  private final RenewalQuery renewals;
  private final SharedCodeQuery shared;
  private final Vendor vendor;
  private final Clock clock;

  /** The codes that look shared, those with the most devices first. */
  public record SharedFigure(int count, List<SharedCodeQuery.SharedCode> licenses) {}

  LicenseFigureRoutes(
      TrialListQuery trials,
      DeviceListQuery devices,
      RenewalQuery renewals,
      SharedCodeQuery shared,
      Vendor vendor,
      Clock clock) {
    this.trials = trials;
    this.devices = devices;
    this.renewals = renewals;
    this.shared = shared;
    this.vendor = vendor;
    this.clock = clock;
  }

  @GET
  @Path("/admin/figures/trials")
  @Operation(
      summary = "Count the trials that began on each day or week, and those that became sales")
  public TrialListQuery.TrialFigure trials(
      @RestQuery @Nullable String from, @RestQuery @Nullable String to) {
    return trials.figure(DateRange.parse(from, to, vendor.dayOf(clock.instant())));
  }

  @GET
  @Path("/admin/figures/devices")
  @Operation(summary = "Count the devices that were seen in the last 30 days, by product")
  public DeviceListQuery.DeviceFigure devices() {
    return devices.devices();
  }

  @GET
  @Path("/admin/figures/versions")
  @Operation(summary = "Count the active devices by version and by platform")
  public DeviceListQuery.VersionFigure versions() {
    return devices.versions();
  }

  @GET
  @Path("/admin/figures/renewals")
  @Operation(summary = "Count the renewals due in the next 30 days, and those missed in a range")
  public RenewalQuery.RenewalFigure renewals(
      @RestQuery @Nullable String from, @RestQuery @Nullable String to) {
    return renewals.figure(DateRange.parse(from, to, vendor.dayOf(clock.instant())));
  }

  @GET
  @Path("/admin/figures/shared")
  @Operation(summary = "List the licenses whose codes look shared")
  public SharedFigure shared() {
    List<SharedCodeQuery.SharedCode> found = shared.find();
    return new SharedFigure(found.size(), found);
  }
}
