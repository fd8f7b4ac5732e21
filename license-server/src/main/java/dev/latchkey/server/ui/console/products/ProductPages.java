package dev.latchkey.server.ui.console.products;

import dev.latchkey.server.goods.credits.metering.CatalogPresetService;
import dev.latchkey.server.goods.credits.metering.UnitRepository;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.catalog.ProductRepository;
import dev.latchkey.server.sales.catalog.api.ProductBody;
import dev.latchkey.server.ui.console.ConsoleLayout;
import dev.latchkey.server.ui.console.ConsoleLayoutFactory;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;

/** The catalog. */
@Path("/")
@Access(Permission.CATALOG)
public class ProductPages {
  private final ConsoleLayoutFactory layouts;
  private final ProductRepository catalog;
  private final UnitRepository units;

  @CheckedTemplate(basePath = "ui/console")
  static final class Templates {
    private Templates() {}

    static native TemplateInstance products(
        ConsoleLayout f,
        List<ProductBody> products,
        List<NewProduct> forms,
        List<String> apps,
        List<String> units,
        List<String> catalogs,
        boolean salesOpen);
  }

  ProductPages(ConsoleLayoutFactory layouts, ProductRepository catalog, UnitRepository units) {
    this.layouts = layouts;
    this.catalog = catalog;
    this.units = units;
  }

  @GET
  @Path("/console/products")
  @Operation(hidden = true)
  public Response products(RoutingContext request) {
    List<Product> all = catalog.all();
    List<String> apps = all.stream().map(product -> product.app().value()).distinct().toList();
    return ConsoleLayoutFactory.show(
        Templates.products(
            layouts.of(request),
            all.stream().map(ProductBody::of).toList(),
            NewProduct.ofEachKind(apps.isEmpty() ? null : apps.get(0)),
            apps,
            units.all().stream().map(rules -> rules.unit().value()).toList(),
            CatalogPresetService.IDS,
            catalog.salesOpen()));
  }
}
