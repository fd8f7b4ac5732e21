package dev.latchkey.server.sales.orders.coupons;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.latchkey.server.platform.limits.Limit;
import dev.latchkey.server.platform.limits.RateLimiter;
import dev.latchkey.server.platform.store.KeyedBatcher;
import dev.latchkey.server.sales.coupons.Coupon;
import dev.latchkey.server.sales.coupons.CouponCode;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.payments.GatewayId;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps a coupon within its caps. {@link Tickets} explains how. */
@Singleton
public final class ReservationService {
  private static final int REMEMBERED_COUPONS = 1_000;

  private final CouponUseRepository uses;
  private final RateLimiter limiter;
  private final Clock clock;
  private final LoadingCache<Coupon, TicketDispenser> dispensers;
  private final KeyedBatcher<Coupon, Coupon, Look> looks = new KeyedBatcher<>(this::look);

  /** One reading of a coupon's orders, and the asker's place among those who share it. */
  private record Look(Tickets tickets, int place) {}

  ReservationService(CouponUseRepository uses, RateLimiter limiter, Clock clock) {
    this.uses = uses;
    this.limiter = limiter;
    this.clock = clock;
    this.dispensers =
        Caffeine.newBuilder()
            .maximumSize(REMEMBERED_COUPONS)
            .build(
                coupon -> new TicketDispenser(totalCap(coupon), uses.countOrders(coupon.code())));
  }

  /** For showing a price. Reservations do not count, since they may be this buyer's own. */
  public void requireUsesLeft(CouponClaim claim) {
    Coupon coupon = claim.coupon();
    if (claim.continues()) {
      return;
    }
    Integer perBuyer = coupon.terms().perBuyer();
    String buyer = claim.buyer();
    if (perBuyer != null
        && buyer != null
        && uses.ofBuyer(coupon.code(), buyer).stream().filter(CouponUse::isPaid).count()
            >= perBuyer) {
      throw CouponService.refusal("per_buyer", perBuyer);
    }
    if (coupon.terms().maxUses() != null && dispensers.get(coupon).hasRunOut()) {
      requireNotUsedUp(coupon);
      looks.ask(coupon, coupon);
      requireNotUsedUp(coupon);
    }
  }

  /**
   * Stores the order with its use of the coupon. False when the caller must begin again: another
   * order was faster, or an earlier one of this buyer's has just given way.
   *
   * @param browser the secret of the browser that orders, if one does
   */
  public boolean tryInsert(Order order, CouponClaim claim, @Nullable String browser) {
    Coupon coupon = claim.coupon();
    CouponCode code = coupon.code();
    String buyer = requireNonNull(claim.buyer());
    String holder = browser == null ? null : CouponClaim.digest(code, browser);
    Integer perBuyer = coupon.terms().perBuyer();
    List<CouponUse> own =
        perBuyer != null || (holder != null && coupon.terms().isCapped())
            ? uses.ofBuyer(code, buyer)
            : List.of();
    if (yields(own, order, holder)) {
      return false;
    }
    String buyerTicket = null;
    if (perBuyer != null) {
      Tickets tickets = Tickets.under(perBuyer, own, CouponUse.Mark::buyerTicket, clock.instant());
      if (tickets.free().isEmpty()) {
        displaceOrRefuse(tickets, claim, perBuyer);
        return false;
      }
      buyerTicket = Tickets.named(buyer, tickets.free().get(0));
    }
    String ticket = null;
    if (coupon.terms().maxUses() != null) {
      OptionalInt number = numberFor(order, coupon, holder);
      if (number.isEmpty()) {
        return false;
      }
      ticket = Tickets.named(code.value(), number.getAsInt());
    }
    boolean stored =
        uses.tryInsert(
            order,
            new CouponUse.Mark(
                code, buyer, claim.proved(), holder, claim.plan(), ticket, buyerTicket));
    if (!stored && ticket != null) {
      dispensers.get(coupon).skipAhead();
    }
    return stored;
  }

  /** Under the total cap. Empty when the caller must begin again. */
  private OptionalInt numberFor(Order order, Coupon coupon, @Nullable String holder) {
    OptionalInt next = dispensers.get(coupon).next();
    if (next.isPresent()) {
      return next;
    }
    requireNotUsedUp(coupon);
    Look look = looks.ask(coupon, coupon);
    List<Integer> free = look.tickets().free();
    if (!free.isEmpty()) {
      int number = free.get(look.place() % free.size());
      dispensers.get(coupon).resumeAfter(number);
      return OptionalInt.of(number);
    }
    if (yields(look.tickets().uses(), order, holder)) {
      return OptionalInt.empty();
    }
    requireNotUsedUp(coupon);
    throw CouponService.refusal("reserved");
  }

  /**
   * A browser that comes back with another choice gives up its unpaid order, unless money may be on
   * its way.
   */
  private boolean yields(List<CouponUse> earlier, Order order, @Nullable String holder) {
    return holder != null
        && expireOne(
            earlier.stream()
                .filter(use -> holder.equals(use.couponMark().browser()))
                .filter(use -> !Objects.equals(use.submitKey(), order.submitKey()))
                .filter(use -> !use.gateway().equals(GatewayId.BANK)),
            holder);
  }

  /** Anyone can type an address, so an unpaid order that did gives way to the address's owner. */
  private void displaceOrRefuse(Tickets tickets, CouponClaim claim, int perBuyer) {
    if (tickets.paid() >= perBuyer) {
      throw CouponService.refusal("per_buyer", perBuyer);
    }
    if (!claim.proved()
        || !expireOne(
            tickets.uses().stream().filter(use -> !use.couponMark().proved()),
            requireNonNull(claim.buyer()))) {
      throw CouponService.refusal(claim.proved() ? "own_order" : "reserved_for_address");
    }
  }

  /** Limited, because an expired order can often still be paid, and is then honoured. */
  private boolean expireOne(Stream<CouponUse> candidates, String asker) {
    Instant now = clock.instant();
    Optional<CouponUse> found = candidates.filter(use -> use.isReservedAt(now)).findFirst();
    if (found.isEmpty() || !limiter.trySpend(Limit.COUPON_ORDERS_REPLACED, asker)) {
      return false;
    }
    uses.expire(found.get().no(), now);
    return true;
  }

  private void requireNotUsedUp(Coupon coupon) {
    if (dispensers.get(coupon).isUsedUp()) {
      throw CouponService.refusal("used_up");
    }
  }

  private List<Look> look(List<Coupon> askers) {
    Coupon coupon = askers.get(0);
    Instant now = clock.instant();
    Tickets tickets =
        Tickets.under(
            totalCap(coupon), uses.of(List.of(coupon.code())), CouponUse.Mark::ticket, now);
    dispensers.get(coupon).notePaid(tickets.paid());
    return IntStream.range(0, askers.size()).mapToObj(place -> new Look(tickets, place)).toList();
  }

  private static int totalCap(Coupon coupon) {
    return requireNonNull(coupon.terms().maxUses());
  }
}
