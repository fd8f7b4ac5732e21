package dev.latchkey.server.sales.catalog.api;

import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Message;
import dev.latchkey.server.sales.catalog.CatalogLayout;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.catalog.ProductId;
import dev.latchkey.server.sales.catalog.ProductRepository;
import dev.latchkey.server.sales.catalog.ProductService;
import dev.latchkey.server.services.staff.AuditLog;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** The order of the products, and their archive. */
@Path("/api/v1")
@Access(Permission.CATALOG)
public class CatalogLayoutRoutes {
  private final ProductRepository catalog;
  private final ProductService products;
  private final AuditLog audit;

  CatalogLayoutRoutes(ProductRepository catalog, ProductService products, AuditLog audit) {
    this.catalog = catalog;
    this.products = products;
    this.audit = audit;
  }

  /** The ids of the products in the shop's order, and apart from them the archived ones. */
  public record ProductOrder(List<String> products, List<String> archived) {}

  /** Names a neighbour, so that a repeat moves nothing further. */
  public record ProductPosition(@Nullable String before, @Nullable String after) {}

  /** Whether the product is put away. */
  public record ArchiveSwitch(@Nullable Boolean archived) {}

  @GET
  @Path("/admin/product-order")
  @Operation(summary = "Read the order of the products, and which are archived")
  public ProductOrder order() {
    CatalogLayout layout = catalog.layout();
    List<Product> all = catalog.all();
    return new ProductOrder(
        idsOf(all.stream().filter(product -> !layout.isArchived(product))),
        idsOf(all.stream().filter(layout::isArchived)));
  }

  @PUT
  @Path("/admin/products/{id}/position")
  @Access(value = Permission.CATALOG, audit = "product_move")
  @Operation(summary = "Put a product just before or just after another one")
  public ProductOrder move(
      @RestPath String id, @Nullable ProductPosition body, RoutingContext request) {
    ProductPosition asked = Fields.body(body);
    boolean after = asked.after() != null;
    if (after) {
      Fields.absent("before", asked.before());
    }
    String side = after ? "after" : "before";
    String neighbour = Fields.id(side, after ? asked.after() : asked.before());
    audit.note(request, id, Message.of("product.moved." + side, neighbour));
    products.move(new ProductId(id), new ProductId(neighbour), after);
    return order();
  }

  @PUT
  @Path("/admin/products/{id}/archived")
  @Access(value = Permission.CATALOG, audit = "product_archive")
  @Operation(summary = "Archive a product, which takes it off sale, or bring it back")
  public ProductOrder archive(
      @RestPath String id, @Nullable ArchiveSwitch body, RoutingContext request) {
    boolean archived = Fields.required("archived", Fields.body(body).archived());
    audit.note(request, id, Message.of(archived ? "product.was_archived" : "product.was_restored"));
    products.setArchived(new ProductId(id), archived);
    return order();
  }

  private static List<String> idsOf(Stream<Product> products) {
    return products.map(product -> product.id().value()).toList();
  }
}
