package dev.latchkey.server.goods.credits.api;

import dev.latchkey.server.goods.credits.metering.CatalogPresetService;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.sales.catalog.AppId;
import dev.latchkey.server.services.staff.AuditLog;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** Loading a ready catalog. */
@Path("/api/v1")
public class ReadyCatalogRoutes {
  private final CatalogPresetService catalogs;
  private final AuditLog audit;

  ReadyCatalogRoutes(CatalogPresetService catalogs, AuditLog audit) {
    this.catalogs = catalogs;
    this.audit = audit;
  }

  /** The app that its products are for. */
  public record CatalogTarget(@Nullable String app) {}

  @POST
  @Path("/admin/catalogs/{id}")
  @Access(value = Permission.CATALOG, audit = "catalog")
  @Operation(summary = "Load a ready catalog, and list what it added; nothing is overwritten")
  public CatalogPresetService.Contents load(
      @RestPath String id, @Nullable CatalogTarget body, RoutingContext request) {
    String app = Fields.id("app", Fields.body(body).app());
    audit.note(request, id, app);
    return catalogs.load(id, new AppId(app));
  }
}
