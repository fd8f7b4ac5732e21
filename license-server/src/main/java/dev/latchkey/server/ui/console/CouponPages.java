package dev.latchkey.server.ui.console;

import dev.latchkey.server.backoffice.coupons.CouponBody;
import dev.latchkey.server.backoffice.coupons.CouponPresenter;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.catalog.ProductRepository;
import dev.latchkey.server.sales.coupons.CouponCode;
import dev.latchkey.server.sales.coupons.CouponRepository;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The coupons and their sets. */
@Path("/")
@Access(Permission.CATALOG)
public class CouponPages {
  private final ConsoleLayoutFactory layouts;
  private final CouponRepository coupons;
  private final CouponPresenter views;
  private final ProductRepository catalog;

  CouponPages(
      ConsoleLayoutFactory layouts,
      CouponRepository coupons,
      CouponPresenter views,
      ProductRepository catalog) {
    this.layouts = layouts;
    this.coupons = coupons;
    this.views = views;
    this.catalog = catalog;
  }

  /** One page of both lists. After a search it holds only what was found. */
  public record Listing(
      List<CouponPresenter.CouponView> coupons,
      List<CouponPresenter.CouponSetView> sets,
      String search,
      int page) {
    public boolean hasMore() {
      return Math.max(coupons.size(), sets.size()) == CouponPresenter.PAGE;
    }
  }

  @CheckedTemplate(basePath = "ui/console")
  static final class Templates {
    private Templates() {}

    static native TemplateInstance coupons(
        ConsoleLayout f, Listing listing, List<Product> products, CouponBody blank);
  }

  @GET
  @Path("/console/coupons")
  @Operation(hidden = true)
  public Response all(
      @RestQuery @Nullable String code, @RestQuery @Nullable String page, RoutingContext request) {
    String search = Fields.optionalText("code", code, CouponCode.MAX_LENGTH);
    Listing listing =
        search == null
            ? new Listing(
                views.coupons(page), views.sets(page), "", CouponPresenter.pageNumber(page))
            : new Listing(
                coupons.find(CouponCode.typed(search)).map(views::of).stream().toList(),
                List.of(),
                search,
                1);
    return ConsoleLayoutFactory.show(
        Templates.coupons(layouts.of(request), listing, catalog.all(), CouponBody.BLANK));
  }
}
