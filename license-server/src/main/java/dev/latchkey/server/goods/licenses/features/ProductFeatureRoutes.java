package dev.latchkey.server.goods.licenses.features;

import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Message;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.sales.catalog.ProductId;
import dev.latchkey.server.sales.catalog.api.LicenseTermsBody;
import dev.latchkey.server.services.staff.AuditLog;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** A product's features on its licenses, for staff. */
@Path("/api/v1/admin/products/{id}/license-features")
public class ProductFeatureRoutes {
  private final ProductFeatureService features;
  private final AuditLog audit;

  ProductFeatureRoutes(ProductFeatureService features, AuditLog audit) {
    this.features = features;
    this.audit = audit;
  }

  /** The features are those of the preview, so that nothing unseen is applied. */
  public record FeatureRollout(@Nullable List<String> features, @Nullable String reason) {}

  /** How many licenses were changed, also in words. */
  public record FeaturesApplied(int changed, String message) {}

  @GET
  @Access(Permission.CATALOG)
  @Operation(summary = "Preview giving a product's licenses its present features")
  public FeaturePreview preview(@RestPath String id) {
    return features.preview(new ProductId(id));
  }

  @POST
  @Access(value = Permission.CATALOG, audit = "license_features")
  @Operation(summary = "Give a product's licenses its present features")
  public FeaturesApplied apply(
      @RestPath String id, @Nullable FeatureRollout body, RoutingContext request) {
    FeatureRollout asked = Fields.body(body);
    List<String> previewed =
        LicenseTermsBody.features("features", Fields.required("features", asked.features()));
    String reason = Fields.optionalReason(asked.reason());
    Message detail =
        previewed.isEmpty()
            ? Message.of("features.note.none", reason)
            : Message.of("features.note", String.join(", ", previewed), reason);
    audit.note(request, id, detail);

    int changed = features.apply(new ProductId(id), previewed);
    audit.note(request, id, Message.of("features.note.done", changed, detail));
    return new FeaturesApplied(changed, Texts.of(request).get("features.done", changed));
  }
}
