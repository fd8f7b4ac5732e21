package dev.latchkey.server.sales.orders.coupons;

import static java.util.Objects.requireNonNull;

import com.mongodb.client.model.Updates;
import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.coupons.Coupon;
import dev.latchkey.server.sales.coupons.CouponCode;
import dev.latchkey.server.sales.coupons.CouponRepository;
import dev.latchkey.server.sales.orders.model.Buyer;
import dev.latchkey.server.sales.orders.model.Order;
import jakarta.inject.Singleton;
import java.time.Clock;
import org.bson.conversions.Bson;
import org.jspecify.annotations.Nullable;

/** Lets a coupon's use follow an unpaid order to a corrected address, under the coupon's rules. */
@Singleton
public final class CouponTransferService {
  private final CouponRepository coupons;
  private final CouponService claims;
  private final CouponUseRepository uses;
  private final Clock clock;

  CouponTransferService(
      CouponRepository coupons, CouponService claims, CouponUseRepository uses, Clock clock) {
    this.coupons = coupons;
    this.claims = claims;
    this.uses = uses;
    this.clock = clock;
  }

  /**
   * The update to store together with the new address. It fails with a duplicate key if another
   * order has meanwhile taken that buyer's ticket. Refuses an address that may not use the coupon.
   */
  public Bson follow(Order order, Email corrected) {
    String code = order.details().coupon();
    if (code == null) {
      return Updates.combine();
    }
    Coupon coupon = coupons.get(new CouponCode(code));
    // Its buyer proved the address with a mailed code, which staff cannot do for another.
    if (!coupon.terms().emailDomains().isEmpty()) {
      throw refusal(coupon);
    }
    CouponClaim claim = claimOf(order, corrected, coupon);
    CouponUse.Mark old = uses.find(order.no()).map(CouponUse::couponMark).orElse(null);
    if (old == null) {
      // It pays a later period of a plan, at a price that belongs to that plan.
      if (!claim.continues()) {
        throw refusal(coupon);
      }
      return Updates.combine();
    }

    String buyer = requireNonNull(claim.buyer());
    return CouponUseRepository.marking(
        new CouponUse.Mark(
            old.code(),
            buyer,
            claim.proved(),
            old.browser(),
            claim.plan(),
            old.ticket(),
            buyer.equals(old.buyer()) ? old.buyerTicket() : ticketOf(buyer, coupon)));
  }

  private CouponClaim claimOf(Order order, Email corrected, Coupon coupon) {
    try {
      return claims.claimOf(
          new Buyer(corrected, order.beneficiary(), order.lang()), coupon, order.product());
    } catch (Refusal firstPeriodOnly) {
      throw refusal(coupon);
    }
  }

  private @Nullable String ticketOf(String buyer, Coupon coupon) {
    Integer perBuyer = coupon.terms().perBuyer();
    if (perBuyer == null) {
      return null;
    }
    return Tickets.under(
            perBuyer,
            uses.ofBuyer(coupon.code(), buyer),
            CouponUse.Mark::buyerTicket,
            clock.instant())
        .free()
        .stream()
        .findFirst()
        .map(number -> Tickets.named(buyer, number))
        .orElseThrow(() -> refusal(coupon));
  }

  private static Refusal refusal(Coupon coupon) {
    return Refusal.because(ErrorCode.COUPON_REFUSED, "address.coupon", coupon.code().value())
        .at("email");
  }
}
