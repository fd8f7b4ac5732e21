package dev.latchkey.server.goods.credits.api;

import dev.latchkey.server.goods.credits.metering.CatalogPresetService;
import dev.latchkey.server.goods.credits.metering.MeterBody;
import dev.latchkey.server.goods.credits.metering.UnitBody;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Message;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.sales.catalog.AppId;
import dev.latchkey.server.sales.catalog.api.ProductBody;
import dev.latchkey.server.services.staff.AuditLog;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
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

  /** What was added, also in words. */
  public record LoadedCatalog(
      List<UnitBody> units, List<MeterBody> meters, List<ProductBody> products, String message) {}

  @POST
  @Path("/admin/catalogs/{id}")
  @Access(value = Permission.CATALOG, audit = "catalog")
  @Operation(summary = "Load a ready catalog, and list what it added; nothing is overwritten")
  public LoadedCatalog load(
      @RestPath String id,
      @HeaderParam("If-None-Match") @Nullable String onlyNew,
      @Nullable CatalogTarget body,
      RoutingContext request) {
    AppId app = new AppId(Fields.id("app", Fields.body(body).app()));
    audit.note(request, id, Message.of("catalog.for_app", app.value()));
    CatalogPresetService.Contents added = catalogs.load(id, app);
    Message outcome =
        added.size() == 0
            ? Message.of("invalid.catalog_loaded")
            : Message.of(
                added.size() < catalogs.sizeOf(id, app) ? "catalog.added_some" : "catalog.added",
                added.products().size(),
                added.units().size(),
                added.meters().size());
    audit.note(
        request,
        id,
        texts -> texts.get("catalog.for_app", app.value()) + " · " + outcome.in(texts));
    if (added.size() == 0 && "*".equals(onlyNew)) {
      throw Refusal.invalid("catalog_loaded");
    }
    return new LoadedCatalog(
        added.units(), added.meters(), added.products(), outcome.in(Texts.of(request)));
  }
}
