package dev.latchkey.server.ui.console.products;

import dev.latchkey.server.goods.licenses.features.FeaturePreview;
import dev.latchkey.server.goods.licenses.features.ProductFeatureService;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.catalog.ProductId;
import dev.latchkey.server.sales.catalog.ProductRepository;
import dev.latchkey.server.ui.console.ConsoleLayout;
import dev.latchkey.server.ui.console.ConsoleLayoutFactory;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;

/** The preview before a product's licenses get its present features. */
@Path("/console/products/{id}/features")
@Access(Permission.CATALOG)
public class FeaturePage {
  private final ConsoleLayoutFactory layouts;
  private final ProductRepository catalog;
  private final ProductFeatureService features;

  FeaturePage(
      ConsoleLayoutFactory layouts, ProductRepository catalog, ProductFeatureService features) {
    this.layouts = layouts;
    this.catalog = catalog;
    this.features = features;
  }

  @CheckedTemplate(basePath = "ui/console/products")
  static final class Templates {
    private Templates() {}

    static native TemplateInstance features(
        ConsoleLayout f, String product, FeaturePreview preview);
  }

  @GET
  @Operation(hidden = true)
  public Response show(@RestPath String id, RoutingContext request) {
    ConsoleLayout frame = layouts.of(request);
    Product product = catalog.get(new ProductId(id));
    return ConsoleLayoutFactory.show(
        Templates.features(frame, frame.t().of(product.name()), features.preview(product.id())));
  }
}
