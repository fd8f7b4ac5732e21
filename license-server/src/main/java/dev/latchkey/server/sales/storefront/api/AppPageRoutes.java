package dev.latchkey.server.sales.storefront.api;

import dev.latchkey.protocol.Translations;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.EditGuard;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.sales.catalog.AppId;
import dev.latchkey.server.sales.catalog.api.ProductBody;
import dev.latchkey.server.sales.storefront.PictureService;
import dev.latchkey.server.sales.storefront.StorefrontService;
import dev.latchkey.server.services.staff.AuditLog;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** An app's page, and its pictures. */
@Path("/api/v1/admin/storefront/apps/{app}")
@Access(Permission.MANAGE)
public class AppPageRoutes {
  private static final int MAX_ALT_LENGTH = 200;

  private final StorefrontService changes;
  private final PictureService pictures;
  private final EditGuard edits;
  private final AuditLog audit;

  AppPageRoutes(
      StorefrontService changes, PictureService pictures, EditGuard edits, AuditLog audit) {
    this.changes = changes;
    this.pictures = pictures;
    this.edits = edits;
    this.audit = audit;
  }

  /** What a picture shows. */
  public record PictureBody(ProductBody.@Nullable Text alt) {}

  /** The ids of all the page's pictures, in the order to show them. */
  public record PictureOrderBody(@Nullable List<String> ids) {}

  @GET
  @Operation(summary = "Read the words of an app's page")
  public AppPageBody readAppPage(@RestPath String app) {
    return AppPageBody.of(changes.appPage(new AppId(app)));
  }

  @PUT
  @Access(value = Permission.MANAGE, audit = "storefront_app")
  @Operation(summary = "Replace the words of an app's page")
  public AppPageBody saveAppPage(
      @RestPath String app, @Nullable AppPageBody body, RoutingContext request) {
    AppPageBody asked = Fields.body(body);
    audit.note(request, app, "");
    edits.unlessChanged(
        request,
        () -> Optional.of(readAppPage(app)),
        () -> changes.editAppPage(new AppId(app), asked::appliedTo));
    return readAppPage(app);
  }

  @GET
  @Path("/pictures")
  @Operation(summary = "List the pictures of an app's page, in their order")
  public List<PictureView> listPictures(@RestPath String app) {
    return PictureView.of(changes.appPage(new AppId(app)).pictures());
  }

  @POST
  @Path("/pictures")
  @Consumes(MediaType.APPLICATION_OCTET_STREAM)
  @Access(value = Permission.MANAGE, audit = "storefront_picture_add")
  @Operation(
      summary = "Add the PNG, JPEG or WebP file in the body, of up to 2 MB, to an app's page")
  public PictureView addPicture(@RestPath String app, InputStream body, RoutingContext request)
      throws IOException {
    audit.note(request, app, "");
    return PictureView.of(pictures.add(new AppId(app), body.readAllBytes()));
  }

  @PUT
  @Path("/pictures")
  @Access(value = Permission.MANAGE, audit = "storefront_picture_order")
  @Operation(summary = "Put the pictures of an app's page in order")
  public List<PictureView> orderPictures(
      @RestPath String app, @Nullable PictureOrderBody body, RoutingContext request) {
    List<String> ids = Fields.required("ids", Fields.body(body).ids());
    audit.note(request, app, "");
    return edits.unlessChanged(
        request,
        () -> Optional.of(listPictures(app).stream().map(PictureView::id).toList()),
        () -> {
          pictures.reorder(new AppId(app), ids);
          return listPictures(app);
        });
  }

  @PUT
  @Path("/pictures/{id}")
  @Access(value = Permission.MANAGE, audit = "storefront_picture_describe")
  @Operation(summary = "Say what a picture shows, for those who cannot see it")
  public PictureView describePicture(
      @RestPath String app,
      @RestPath String id,
      @Nullable PictureBody body,
      RoutingContext request) {
    Translations alt = OwnerTexts.line("alt", Fields.body(body).alt(), MAX_ALT_LENGTH);
    audit.note(request, app, texts -> alt == null ? "" : texts.of(alt));
    return edits.unlessChanged(
        request,
        () -> changes.appPage(new AppId(app)).picture(id).map(PictureView::of),
        () -> PictureView.of(pictures.describe(new AppId(app), id, alt)));
  }

  @DELETE
  @Path("/pictures/{id}")
  @Access(value = Permission.MANAGE, audit = "storefront_picture_remove")
  @Operation(summary = "Remove a picture from an app's page, and delete its file")
  public void removePicture(@RestPath String app, @RestPath String id, RoutingContext request) {
    audit.note(request, app, "");
    pictures.remove(new AppId(app), id);
  }
}
