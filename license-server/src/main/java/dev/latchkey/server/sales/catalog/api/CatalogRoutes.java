package dev.latchkey.server.sales.catalog.api;

import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.EditGuard;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Message;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.catalog.ProductRepository;
import dev.latchkey.server.sales.catalog.ProductService;
import dev.latchkey.server.services.staff.AuditLog;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** The catalog, for the public and for the vendor. */
@Path("/api/v1")
@Access(Permission.PUBLIC)
public class CatalogRoutes {
  private final AuditLog audit;
  private final Vendor vendor;
  private final ProductRepository catalog;
  private final ProductService products;
  private final EditGuard edits;

  CatalogRoutes(
      ProductRepository catalog,
      ProductService products,
      AuditLog audit,
      Vendor vendor,
      EditGuard edits) {
    this.edits = edits;
    this.products = products;
    this.vendor = vendor;
    this.audit = audit;
    this.catalog = catalog;
  }

  @GET
  @Path("/products")
  @Operation(summary = "List the products on sale, without the unlisted ones")
  public List<ProductBody> onSale() {
    return catalog.onSale().stream()
        .filter(Product::listed)
        .sorted(Comparator.comparing(product -> product.id().value()))
        .map(ProductBody::of)
        .toList();
  }

  @GET
  @Path("/admin/products")
  @Access(Permission.CATALOG)
  @Operation(summary = "List all products")
  public List<ProductBody> all() {
    return catalog.byId().stream().map(ProductBody::of).toList();
  }

  @PUT
  @Path("/admin/products/{id}")
  @Access(value = Permission.CATALOG, audit = "product")
  @Operation(summary = "Create or replace a product; with If-None-Match: *, only create")
  public ProductBody put(
      @RestPath String id,
      @HeaderParam("If-None-Match") @Nullable String onlyNew,
      @Nullable ProductBody body,
      RoutingContext request) {
    audit.note(request, id, "");
    Product product = Fields.body(body).checked(id, vendor.zone());
    audit.note(request, id, inWords(product));
    return edits.unlessChanged(
        request,
        () -> catalog.find(product.id()).map(ProductBody::of),
        () -> ProductBody.of(products.save(product, "*".equals(onlyNew))));
  }

  /** The switch for all sales. */
  public record Sales(@Nullable Boolean open) {}

  @GET
  @Path("/admin/sales")
  @Access(Permission.CATALOG)
  @Operation(summary = "Read whether new orders are taken")
  public Sales sales() {
    return new Sales(catalog.salesOpen());
  }

  @PUT
  @Path("/admin/sales")
  @Access(value = Permission.CATALOG, audit = "sales")
  @Operation(summary = "Stop or resume all sales; open orders can still be paid")
  public Sales switchSales(@Nullable Sales body, RoutingContext request) {
    boolean open = Fields.required("open", Fields.body(body).open());
    audit.note(request, "", Message.of(open ? "sales.resumed" : "sales.stopped"));
    catalog.setSalesOpen(open);
    return sales();
  }

  /** With the earlier price where it differs, so that the log shows who changed a price. */
  private Message inWords(Product product) {
    String prices = pricesOf(product);
    String before = catalog.find(product.id()).map(CatalogRoutes::pricesOf).orElse(prices);
    return Message.of(
        product.onSale() ? "product.saved.on_sale" : "product.saved.off_sale",
        before.equals(prices) ? prices : before + " → " + prices);
  }

  private static String pricesOf(Product product) {
    return product.prices().stream().map(Money::display).collect(Collectors.joining(" / "));
  }
}
