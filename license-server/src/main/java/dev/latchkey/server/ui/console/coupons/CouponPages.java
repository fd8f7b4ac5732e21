package dev.latchkey.server.ui.console.coupons;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.backoffice.coupons.CouponBody;
import dev.latchkey.server.backoffice.coupons.CouponPresenter;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.PlainText;
import dev.latchkey.server.sales.catalog.ProductRepository;
import dev.latchkey.server.sales.coupons.CouponCode;
import dev.latchkey.server.sales.coupons.CouponRepository;
import dev.latchkey.server.ui.console.ConsoleLayout;
import dev.latchkey.server.ui.console.ConsoleLayoutFactory;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The tables of coupons and their sets, and a page for each coupon. */
@Path("/console/coupons")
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
      int page,
      Map<String, String> productNames) {
    public boolean hasMore() {
      return Math.max(coupons.size(), sets.size()) == CouponPresenter.PAGE;
    }

    public String conditionsOf(CouponBody terms, Texts texts) {
      return String.join(" · ", terms.conditions(texts, id -> productNames.getOrDefault(id, id)));
    }
  }

  @CheckedTemplate(basePath = "ui/console/coupons")
  static final class Templates {
    private Templates() {}

    static native TemplateInstance list(ConsoleLayout f, Listing listing);

    static native TemplateInstance coupon(
        ConsoleLayout f, CouponPresenter.CouponView coupon, CouponForm form);

    static native TemplateInstance create(ConsoleLayout f, CouponForm form);

    static native TemplateInstance generate(ConsoleLayout f, CouponForm form);
  }

  @GET
  @Operation(hidden = true)
  public Response all(
      @RestQuery @Nullable String code, @RestQuery @Nullable String page, RoutingContext request) {
    ConsoleLayout frame = layouts.of(request);
    String search = PlainText.line(requireNonNullElse(code, ""), CouponCode.MAX_LENGTH);
    CouponCode wanted = CouponCode.typed(search);
    Map<String, String> names =
        catalog.byId().stream()
            .collect(
                Collectors.toMap(each -> each.id().value(), each -> frame.t().of(each.name())));
    Listing listing =
        search.isEmpty()
            ? new Listing(
                views.coupons(page), views.sets(page), "", CouponPresenter.pageNumber(page), names)
            : new Listing(
                coupons.find(wanted).map(views::of).stream().toList(),
                coupons.findSet(wanted).map(views::of).stream().toList(),
                search,
                1,
                names);
    return ConsoleLayoutFactory.show(Templates.list(frame, listing));
  }

  /** No coupon's page has this path, since a code is kept in capitals. */
  @GET
  @Path("/new")
  @Operation(hidden = true)
  public Response create(RoutingContext request) {
    ConsoleLayout frame = layouts.of(request);
    return ConsoleLayoutFactory.show(
        Templates.create(frame, CouponForm.of(CouponBody.BLANK, catalog, frame.t())));
  }

  @GET
  @Path("/new-set")
  @Operation(hidden = true)
  public Response generate(RoutingContext request) {
    ConsoleLayout frame = layouts.of(request);
    return ConsoleLayoutFactory.show(
        Templates.generate(frame, CouponForm.of(CouponBody.BLANK, catalog, frame.t())));
  }

  @GET
  @Path("/{code}")
  @Operation(hidden = true)
  public Response coupon(@RestPath String code, RoutingContext request) {
    ConsoleLayout frame = layouts.of(request);
    CouponPresenter.CouponView coupon = views.of(coupons.get(CouponCode.typed(code)));
    return ConsoleLayoutFactory.show(
        Templates.coupon(frame, coupon, CouponForm.of(coupon.terms(), catalog, frame.t())));
  }
}
