package dev.latchkey.server.backoffice.licensing;

import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.services.staff.Actor;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;

/** The lists of licenses, devices and customers. */
@Path("/api/v1")
@Access(Permission.READ)
public class ListRoutes {
  private final LicenseListQuery licenses;
  private final DeviceListQuery devices;
  private final CustomerListQuery customers;

  ListRoutes(LicenseListQuery licenses, DeviceListQuery devices, CustomerListQuery customers) {
    this.licenses = licenses;
    this.devices = devices;
    this.customers = customers;
  }

  @GET
  @Path("/admin/license-list")
  @Operation(summary = "List licenses, newest first, 50 a page")
  public Listing<LicenseListQuery.LicenseRow> licenses(
      @BeanParam LicenseFilter filter, RoutingContext request) {
    return licenses.page(filter, Actor.of(request), Texts.of(request));
  }

  @GET
  @Path("/admin/devices")
  @Operation(summary = "List the active devices, those of the newest license first")
  public Listing<DeviceListQuery.DeviceRow> devices(
      @BeanParam DeviceFilter filter, RoutingContext request) {
    return devices.page(filter, Texts.of(request));
  }

  @GET
  @Path("/admin/customers")
  @Operation(summary = "List the addresses that have a paid order or a license, 50 a page")
  public Listing<CustomerListQuery.CustomerRow> customers(
      @BeanParam CustomerFilter filter, RoutingContext request) {
    return customers.page(filter, Actor.of(request));
  }
}
