package dev.latchkey.server.ui.console.products;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.goods.credits.metering.CatalogPresetService;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.sales.catalog.Goods;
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
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The table of products, a page for each, and the ways to add one. */
@Path("/")
@Access(Permission.CATALOG)
public class ProductPages {
  private static final String READY_CATALOG = "catalog";

  /** Each kind of goods, and then the ready catalogs. */
  private static final List<String> WAYS_TO_ADD =
      Stream.concat(Stream.of(Goods.Kind.values()).map(Goods.Kind::key), Stream.of(READY_CATALOG))
          .toList();

  private final ConsoleLayoutFactory layouts;
  private final ProductRepository catalog;
  private final ProductPresenter views;

  @CheckedTemplate(basePath = "ui/console/products")
  static final class Templates {
    private Templates() {}

    static native TemplateInstance list(
        ConsoleLayout f, ProductPresenter.ProductTable table, List<String> ways, String moved);

    static native TemplateInstance product(ConsoleLayout f, ProductRow row, ProductForm form);

    static native TemplateInstance create(ConsoleLayout f, List<String> ways, ProductForm form);

    static native TemplateInstance catalogs(
        ConsoleLayout f, List<String> ways, List<String> catalogs, List<Choice> apps);
  }

  ProductPages(ConsoleLayoutFactory layouts, ProductRepository catalog, ProductPresenter views) {
    this.layouts = layouts;
    this.catalog = catalog;
    this.views = views;
  }

  /**
   * The other views are in the query, since any word in the path could be a product's id. {@code
   * moved} names the button that keeps the focus after a move.
   */
  @GET
  @Path("/console/products")
  @Operation(hidden = true)
  public Response products(
      @RestQuery("new") @Nullable String adding,
      @RestQuery boolean archived,
      @RestQuery @Nullable String moved,
      RoutingContext request) {
    ConsoleLayout frame = layouts.of(request);
    if (READY_CATALOG.equals(adding)) {
      return ConsoleLayoutFactory.show(
          Templates.catalogs(frame, WAYS_TO_ADD, CatalogPresetService.IDS, views.apps(frame.t())));
    }
    return ConsoleLayoutFactory.show(
        Stream.of(Goods.Kind.values())
            .filter(kind -> kind.key().equals(adding))
            .findFirst()
            .map(kind -> Templates.create(frame, WAYS_TO_ADD, views.blankForm(kind, frame.t())))
            .orElseGet(
                () ->
                    Templates.list(
                        frame,
                        views.table(archived, frame.t()),
                        WAYS_TO_ADD,
                        requireNonNullElse(moved, ""))));
  }

  @GET
  @Path("/console/products/{id}")
  @Operation(hidden = true)
  public Response product(@RestPath String id, RoutingContext request) {
    ConsoleLayout frame = layouts.of(request);
    Product product =
        catalog
            .find(new ProductId(id))
            .orElseThrow(() -> Refusal.because(ErrorCode.NOT_FOUND, "product.missing"));
    return ConsoleLayoutFactory.show(
        Templates.product(frame, views.row(product, frame.t()), views.form(product, frame.t())));
  }
}
