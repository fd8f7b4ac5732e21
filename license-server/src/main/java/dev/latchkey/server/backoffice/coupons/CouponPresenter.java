package dev.latchkey.server.backoffice.coupons;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Site;
import dev.latchkey.server.platform.office.CsvWriter;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.platform.values.WebLink;
import dev.latchkey.server.sales.catalog.ProductId;
import dev.latchkey.server.sales.coupons.Coupon;
import dev.latchkey.server.sales.coupons.CouponCode;
import dev.latchkey.server.sales.coupons.CouponRepository;
import dev.latchkey.server.sales.coupons.CouponSet;
import dev.latchkey.server.sales.coupons.CouponTerms;
import dev.latchkey.server.sales.orders.coupons.CouponUse;
import dev.latchkey.server.sales.orders.coupons.CouponUseRepository;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import java.time.Clock;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Shows coupons and sets to staff, with their uses. */
@Singleton
public final class CouponPresenter {

  public static final int PAGE = 50;

  private static final int MAX_PAGE = 100_000;

  private final CouponRepository coupons;
  private final CouponUseRepository uses;
  private final Site site;
  private final Vendor vendor;
  private final Clock clock;

  CouponPresenter(
      CouponRepository coupons, CouponUseRepository uses, Site site, Vendor vendor, Clock clock) {
    this.coupons = coupons;
    this.uses = uses;
    this.site = site;
    this.vendor = vendor;
    this.clock = clock;
  }

  /** {@code uses} counts paid orders, and {@code reserved} those that can still be paid. */
  public record CouponView(
      String code,
      @JsonUnwrapped CouponBody terms,
      boolean active,
      String state,
      long uses,
      long reserved,
      @Nullable String set,
      URI link) {}

  /** {@code active} counts its coupons that are switched on. A list leaves the codes out. */
  public record CouponSetView(
      String name,
      int count,
      CouponBody coupon,
      long active,
      long uses,
      long reserved,
      Instant createdAt,
      @Nullable List<String> codes) {}

  public CouponView of(Coupon coupon) {
    CouponUseRepository.Count count = uses.count(List.of(coupon.code()), clock.instant());
    return new CouponView(
        coupon.code().value(),
        CouponBody.of(coupon.terms(), vendor.zone()),
        coupon.active(),
        stateOf(coupon, count.uses()),
        count.uses(),
        count.reserved(),
        coupon.set().equals(Coupon.NO_SET) ? null : coupon.set(),
        linkTo(coupon));
  }

  public CouponSetView of(CouponSet set) {
    return of(set, null);
  }

  /** Pages count from 1. */
  public List<CouponView> coupons(@Nullable String page) {
    return coupons.single(skipped(page), PAGE).stream().map(this::of).toList();
  }

  public List<CouponSetView> sets(@Nullable String page) {
    return coupons.sets(skipped(page), PAGE).stream().map(this::of).toList();
  }

  public static int pageNumber(@Nullable String page) {
    return page == null
        ? 1
        : Fields.number("page", page.matches("\\d{1,9}") ? Integer.parseInt(page) : 0, 1, MAX_PAGE);
  }

  CouponSetView withCodes(CouponSet set) {
    coupons.complete(set);
    return of(set, set.codes().stream().map(CouponCode::value).toList());
  }

  Response csvOf(CouponSet set) {
    List<Coupon> members =
        coupons.complete(set).stream()
            .sorted(Comparator.comparing(each -> each.code().value()))
            .toList();
    Map<CouponCode, Long> paid =
        uses.of(set.codes()).stream()
            .filter(CouponUse::isPaid)
            .collect(Collectors.groupingBy(use -> use.couponMark().code(), Collectors.counting()));
    return CsvWriter.download(
        "coupons-" + WebLink.escape(set.name().value()),
        csv -> {
          csv.text("code").text("state").text("uses").text("link").endRow();
          for (Coupon coupon : members) {
            long used = paid.getOrDefault(coupon.code(), 0L);
            csv.text(coupon.code().value())
                .text(stateOf(coupon, used))
                .count(used)
                .text(linkTo(coupon).toString())
                .endRow();
          }
        });
  }

  private CouponSetView of(CouponSet set, @Nullable List<String> codes) {
    CouponUseRepository.Count count = uses.count(set.codes(), clock.instant());
    return new CouponSetView(
        set.name().value(),
        set.codes().size(),
        CouponBody.of(set.terms(), vendor.zone()),
        coupons.countActive(set),
        count.uses(),
        count.reserved(),
        set.createdAt(),
        codes);
  }

  private String stateOf(Coupon coupon, long paid) {
    CouponTerms terms = coupon.terms();
    if (!coupon.active()) {
      return "off";
    }
    if (terms.maxUses() != null && paid >= terms.maxUses()) {
      return "used_up";
    }
    if (terms.window().hasEnded(clock.instant())) {
      return "ended";
    }
    return terms.window().hasBegun(clock.instant()) ? "active" : "scheduled";
  }

  private URI linkTo(Coupon coupon) {
    List<ProductId> products = coupon.terms().products();
    String product = products.size() == 1 ? "product=" + products.get(0).value() + "&" : "";
    return site.url("/?" + product + "coupon=" + WebLink.escape(coupon.code().value()));
  }

  private static int skipped(@Nullable String page) {
    return (pageNumber(page) - 1) * PAGE;
  }
}
