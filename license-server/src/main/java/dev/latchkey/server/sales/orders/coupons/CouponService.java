package dev.latchkey.server.sales.orders.coupons;

import static java.util.Objects.requireNonNull;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.ClientAddress;
import dev.latchkey.server.platform.limits.Limit;
import dev.latchkey.server.platform.limits.RateLimiter;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.sales.accounts.AccountRepository;
import dev.latchkey.server.sales.accounts.Handle;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.catalog.TimeWindow;
import dev.latchkey.server.sales.coupons.Coupon;
import dev.latchkey.server.sales.coupons.CouponCode;
import dev.latchkey.server.sales.coupons.CouponRepository;
import dev.latchkey.server.sales.coupons.CouponTerms;
import dev.latchkey.server.sales.orders.model.Beneficiary;
import dev.latchkey.server.sales.orders.model.Buyer;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Decides whether a typed coupon applies. {@link ReservationService} sees to its caps. */
@Singleton
public final class CouponService {
  static final String HELD_FOR_ADDRESS = "reserved_for_address";
  private static final String REFUSED = "coupon.refused.";

  private final CouponRepository coupons;
  private final CouponUseRepository uses;
  private final AccountRepository accounts;
  private final RateLimiter limiter;
  private final Vendor vendor;
  private final Clock clock;

  CouponService(
      CouponRepository coupons,
      CouponUseRepository uses,
      AccountRepository accounts,
      RateLimiter limiter,
      Vendor vendor,
      Clock clock) {
    this.coupons = coupons;
    this.uses = uses;
    this.accounts = accounts;
    this.limiter = limiter;
    this.vendor = vendor;
    this.clock = clock;
  }

  /**
   * Refuses with the reason.
   *
   * @param buyer null before an address is known
   * @param from whose guesses count; null for the vendor's back end
   */
  public CouponClaim claim(
      String typed, Product product, @Nullable Buyer buyer, @Nullable ClientAddress from) {
    Coupon coupon = lookUp(CouponCode.typed(typed), from);
    CouponTerms terms = coupon.terms();
    if (!coupon.active()) {
      throw refusal("off");
    }
    if (!terms.covers(product.id())) {
      throw refusal("other_product");
    }
    CouponClaim claim =
        buyer == null
            ? new CouponClaim(coupon, null, false, null, false)
            : claimOf(buyer, coupon, product);
    if (!claim.continues()) {
      requireCurrent(terms.window());
    }
    if (!terms.emailDomains().isEmpty()) {
      String domains = String.join(", ", terms.emailDomains());
      if (buyer != null && !terms.admits(buyer.email())) {
        throw refusal("other_domain", domains);
      }
      if (!claim.proved()) {
        throw Refusal.because(ErrorCode.ADDRESS_UNPROVEN, "coupon.refused.unproven", domains);
      }
    }
    return claim;
  }

  /** Explained by the message {@code coupon.refused.<reason>}. */
  public static Refusal refusal(String reason, Object... arguments) {
    return Refusal.because(ErrorCode.COUPON_REFUSED, REFUSED + reason, arguments);
  }

  /** Whether the buyer can get past it by signing in with a mailed code. */
  public static boolean asksForProof(Refusal refusal) {
    return refusal.code() == ErrorCode.ADDRESS_UNPROVEN
        || refusal.isExplainedBy(REFUSED + HELD_FOR_ADDRESS);
  }

  /** Someone who has guessed too often must not learn that a guess was right. */
  private Coupon lookUp(CouponCode code, @Nullable ClientAddress from) {
    Optional<Coupon> found = coupons.find(code);
    if (from != null && found.isPresent()) {
      limiter.check(Limit.WRONG_COUPONS_PER_ADDRESS, from.value());
    } else if (from != null) {
      limiter.spendOnGuess(Limit.WRONG_COUPONS_PER_ADDRESS, from.value(), code.value());
    }
    return found.orElseThrow(() -> new Refusal(ErrorCode.COUPON_REFUSED));
  }

  CouponClaim claimOf(Buyer buyer, Coupon coupon, Product product) {
    CouponCode code = coupon.code();
    String mailbox = CouponClaim.digest(code, CouponClaim.mailboxOf(buyer.email()));
    Beneficiary beneficiary = buyer.beneficiary();
    Handle address = Handle.of(buyer.email());
    Handle account = beneficiary == null ? address : accounts.get(beneficiary.account()).handle();
    boolean proved = beneficiary != null && beneficiary.proven() && account.equals(address);
    if (!product.is(Goods.Kind.PLAN)) {
      return new CouponClaim(coupon, mailbox, proved, null, false);
    }
    // A plan that is renewed by hand has an order for each period, under any typed address.
    String plan =
        CouponClaim.digest(
            code, String.join("\n", product.id().value(), account.kind().name(), account.name()));
    boolean later =
        uses.ofPlan(plan).stream().anyMatch(use -> use.isPaid() && use.refundedAt() == null);
    if (later && !coupon.terms().discount().everyPeriod()) {
      throw refusal("first_period");
    }
    return new CouponClaim(coupon, mailbox, proved, plan, later);
  }

  private void requireCurrent(TimeWindow window) {
    Instant now = clock.instant();
    if (!window.hasBegun(now)) {
      throw refusal("not_yet", vendor.dayOf(requireNonNull(window.from())));
    }
    if (window.hasEnded(now)) {
      throw refusal("ended", vendor.dayOf(requireNonNull(window.until()).minusMillis(1)));
    }
  }
}
