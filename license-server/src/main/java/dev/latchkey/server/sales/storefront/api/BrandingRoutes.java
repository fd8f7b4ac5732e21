package dev.latchkey.server.sales.storefront.api;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.EditGuard;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Message;
import dev.latchkey.server.sales.storefront.PictureService;
import dev.latchkey.server.sales.storefront.StorefrontRepository;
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
import org.jspecify.annotations.Nullable;

/** The logo, the accent colour and the footer. */
@Path("/api/v1/admin/storefront")
@Access(Permission.MANAGE)
public class BrandingRoutes {
  private static final String TARGET = "storefront";

  private final StorefrontRepository stored;
  private final StorefrontService changes;
  private final PictureService pictures;
  private final EditGuard edits;
  private final AuditLog audit;

  BrandingRoutes(
      StorefrontRepository stored,
      StorefrontService changes,
      PictureService pictures,
      EditGuard edits,
      AuditLog audit) {
    this.stored = stored;
    this.changes = changes;
    this.pictures = pictures;
    this.edits = edits;
    this.audit = audit;
  }

  @GET
  @Operation(summary = "Read the shop's accent colour, footer and filing numbers")
  public BrandingBody readBranding() {
    return BrandingBody.of(stored.branding());
  }

  @PUT
  @Access(value = Permission.MANAGE, audit = "storefront_look")
  @Operation(summary = "Replace the shop's accent colour, footer and filing numbers")
  public BrandingBody saveBranding(@Nullable BrandingBody body, RoutingContext request) {
    BrandingBody asked = BrandingBody.of(Fields.body(body).appliedTo(stored.branding()));
    audit.note(
        request,
        TARGET,
        Message.of(
            "storefront.audit.look",
            orNone(asked.accent()),
            orNone(asked.icp()),
            orNone(asked.police())));
    edits.unlessChanged(
        request, () -> Optional.of(readBranding()), () -> changes.editBranding(asked::appliedTo));
    return asked;
  }

  @GET
  @Path("/logo")
  @Operation(summary = "Describe the uploaded logo")
  public PictureView readLogo() {
    return logo().stream()
        .findFirst()
        .orElseThrow(() -> Refusal.because(ErrorCode.NOT_FOUND, "picture.unknown"));
  }

  @POST
  @Path("/logo")
  @Consumes(MediaType.APPLICATION_OCTET_STREAM)
  @Access(value = Permission.MANAGE, audit = "storefront_logo")
  @Operation(summary = "Make the PNG, JPEG or WebP file in the body, of up to 512 KB, the logo")
  public PictureView setLogo(InputStream body, RoutingContext request) throws IOException {
    audit.note(request, TARGET, "");
    byte[] content = body.readAllBytes();
    return PictureView.of(
        edits.unlessChanged(request, () -> Optional.of(logo()), () -> pictures.setLogo(content)));
  }

  @DELETE
  @Path("/logo")
  @Access(value = Permission.MANAGE, audit = "storefront_logo_remove")
  @Operation(summary = "Remove the uploaded logo")
  public void removeLogo(RoutingContext request) {
    audit.note(request, TARGET, "");
    edits.unlessChanged(
        request,
        () -> Optional.of(logo()),
        () -> {
          PictureView removed = readLogo();
          pictures.removeLogo();
          return removed;
        });
  }

  private List<PictureView> logo() {
    return PictureView.of(stored.branding().pictures());
  }

  private static Object orNone(@Nullable String value) {
    return value == null ? Message.of("storefront.audit.none") : value;
  }
}
