package dev.latchkey.server.backoffice.coupons;

import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.EditGuard;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Message;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.sales.catalog.ProductRepository;
import dev.latchkey.server.sales.coupons.Coupon;
import dev.latchkey.server.sales.coupons.CouponCode;
import dev.latchkey.server.sales.coupons.CouponRepository;
import dev.latchkey.server.sales.coupons.CouponSet;
import dev.latchkey.server.sales.coupons.CouponTerms;
import dev.latchkey.server.services.staff.AuditLog;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.security.SecureRandom;
import java.time.Clock;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Coupons, one at a time or generated in sets. */
@Path("/api/v1")
@Access(Permission.CATALOG)
public class CouponRoutes {
  private final CouponRepository coupons;
  private final CouponPresenter views;
  private final ProductRepository catalog;
  private final AuditLog audit;
  private final Vendor vendor;
  private final Clock clock;
  private final EditGuard edits;
  private final SecureRandom random = new SecureRandom();

  CouponRoutes(
      CouponRepository coupons,
      CouponPresenter views,
      ProductRepository catalog,
      AuditLog audit,
      Vendor vendor,
      Clock clock,
      EditGuard edits) {
    this.coupons = coupons;
    this.views = views;
    this.catalog = catalog;
    this.audit = audit;
    this.vendor = vendor;
    this.clock = clock;
    this.edits = edits;
  }

  /** How many coupons to generate, and their terms. Each has one use, unless the terms say more. */
  public record NewCouponSet(@Nullable Integer count, @Nullable CouponBody coupon) {}

  /** Whether buyers can use it. */
  public record CouponSwitch(@Nullable Boolean active) {}

  @GET
  @Path("/admin/coupons")
  @Operation(summary = "List the coupons that are in no set, 50 to a page")
  public List<CouponPresenter.CouponView> coupons(@RestQuery @Nullable String page) {
    return views.coupons(page);
  }

  @GET
  @Path("/admin/coupons/{code}")
  @Operation(summary = "Read a coupon, with its uses")
  public CouponPresenter.CouponView coupon(@RestPath String code) {
    return views.of(coupons.get(CouponCode.typed(code)));
  }

  @PUT
  @Path("/admin/coupons/{code}")
  @Access(value = Permission.CATALOG, audit = "coupon")
  @Operation(summary = "Create a coupon or replace its terms; with If-None-Match: *, only create")
  public CouponPresenter.CouponView putCoupon(
      @RestPath String code,
      @HeaderParam("If-None-Match") @Nullable String onlyNew,
      @Nullable CouponBody body,
      RoutingContext request) {
    CouponTerms terms = Fields.body(body).checked(null, catalog, vendor.zone());
    Coupon coupon =
        new Coupon(
            CouponCode.checked("code", code, CouponCode.MAX_LENGTH),
            terms,
            true,
            Coupon.NO_SET,
            clock.instant());
    audit.note(request, coupon.code().value(), inWords(terms));
    return edits.unlessChanged(
        request,
        () -> coupons.find(coupon.code()).map(old -> CouponBody.of(old.terms(), vendor.zone())),
        () -> views.of(save(coupon, "*".equals(onlyNew))));
  }

  @PUT
  @Path("/admin/coupons/{code}/active")
  @Access(value = Permission.CATALOG, audit = "coupon_switch")
  @Operation(summary = "Switch a coupon off or on; open orders can still be paid")
  public CouponPresenter.CouponView switchCoupon(
      @RestPath String code, @Nullable CouponSwitch body, RoutingContext request) {
    CouponCode found = coupons.get(CouponCode.typed(code)).code();
    switchAll(found, List.of(found), body, request);
    return views.of(coupons.get(found));
  }

  @GET
  @Path("/admin/coupon-sets")
  @Operation(summary = "List the sets of generated coupons, 50 to a page")
  public List<CouponPresenter.CouponSetView> couponSets(@RestQuery @Nullable String page) {
    return views.sets(page);
  }

  @PUT
  @Path("/admin/coupon-sets/{name}")
  @Access(value = Permission.CATALOG, audit = "coupon_set")
  @Operation(summary = "Generate up to 1,000 coupons; a repeat gets the same ones")
  public CouponPresenter.CouponSetView generateCoupons(
      @RestPath String name,
      @HeaderParam("If-None-Match") @Nullable String onlyNew,
      @Nullable NewCouponSet body,
      RoutingContext request) {
    NewCouponSet asked = Fields.body(body);
    int count = Fields.number("count", asked.count(), 1, CouponSet.MAX_SIZE);
    CouponTerms terms = termsOfSet(Fields.required("coupon", asked.coupon()));
    CouponCode checked = CouponCode.checked("name", name, CouponSet.MAX_NAME_LENGTH);
    audit.note(request, checked.value(), texts -> count + " × " + inWords(terms).in(texts));
    CouponSet generated = CouponSet.generate(checked, count, terms, clock.instant(), random);
    CouponSet set = coupons.addSet(generated);
    if ("*".equals(onlyNew) && !set.codes().equals(generated.codes())) {
      throw Refusal.invalid("coupon_set_taken").at("name");
    }
    if (set.codes().size() != count || !set.terms().equals(terms)) {
      throw Refusal.invalid("coupon_set_exists").at("name");
    }
    return views.withCodes(set);
  }

  @GET
  @Path("/admin/coupon-sets/{name}/codes.csv")
  @Operation(summary = "Download a set's coupons, each with its state and its link")
  public Response couponSetCsv(@RestPath String name) {
    return views.csvOf(coupons.getSet(CouponCode.typed(name)));
  }

  @PUT
  @Path("/admin/coupon-sets/{name}/active")
  @Access(value = Permission.CATALOG, audit = "coupon_set_switch")
  @Operation(summary = "Switch all of a set's coupons off or on")
  public CouponPresenter.CouponSetView switchCouponSet(
      @RestPath String name, @Nullable CouponSwitch body, RoutingContext request) {
    CouponSet set = coupons.getSet(CouponCode.typed(name));
    coupons.complete(set);
    switchAll(set.name(), set.codes(), body, request);
    return views.withCodes(set);
  }

  private Coupon save(Coupon coupon, boolean onlyNew) {
    if (!coupons.tryAdd(coupon)) {
      if (onlyNew) {
        throw Refusal.invalid("coupon_exists").at("code");
      }
      coupons.saveTerms(coupon);
    }
    return coupons.get(coupon.code());
  }

  private CouponTerms termsOfSet(CouponBody body) {
    try {
      return body.checked(1, catalog, vendor.zone());
    } catch (Refusal refusal) {
      throw refusal.field().map(field -> refusal.at("coupon." + field)).orElse(refusal);
    }
  }

  private void switchAll(
      CouponCode name,
      List<CouponCode> codes,
      @Nullable CouponSwitch body,
      RoutingContext request) {
    boolean active = Fields.required("active", Fields.body(body).active());
    audit.note(
        request, name.value(), Message.of(active ? "coupon.state.active" : "coupon.state.off"));
    if (!coupons.trySwitch(codes, active)) {
      throw Refusal.invalid(active ? "coupon_already_on" : "coupon_already_off");
    }
  }

  private Message inWords(CouponTerms terms) {
    CouponBody body = CouponBody.of(terms, vendor.zone());
    return texts ->
        Stream.concat(
                Stream.of(body.reduction()),
                body.conditions(texts, UnaryOperator.identity()).stream())
            .collect(Collectors.joining(" · "));
  }
}
