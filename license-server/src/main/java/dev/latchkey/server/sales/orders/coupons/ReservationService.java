package dev.latchkey.server.sales.orders.coupons;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.latchkey.server.platform.store.KeyedBatcher;
import dev.latchkey.server.sales.coupons.Coupon;
import dev.latchkey.server.sales.coupons.CouponCode;
import dev.latchkey.server.sales.orders.model.Order;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Keeps a coupon within its caps. {@link Tickets} explains how. */
@Singleton
public final class ReservationService {
  private static final int REMEMBERED_COUPONS = 1_000;

  private final CouponUseRepository uses;
  private final DisplacementService displacements;
  private final Clock clock;
  private final LoadingCache<Coupon, TicketDispenser> dispensers;
  private final KeyedBatcher<Coupon, Coupon, Look> looks = new KeyedBatcher<>(this::look);

  /** One reading of a coupon's orders, and the asker's place among those who share it. */
  private record Look(Tickets tickets, int place) {}

  ReservationService(CouponUseRepository uses, DisplacementService displacements, Clock clock) {
    this.uses = uses;
    this.displacements = displacements;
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
    String buyerTicket = null;
    if (perBuyer != null) {
      Tickets own =
          Tickets.under(
              perBuyer, uses.ofBuyer(code, buyer), CouponUse.Mark::buyerTicket, clock.instant());
      if (own.free().isEmpty()) {
        if (own.paid() >= perBuyer) {
          throw CouponService.refusal("per_buyer", perBuyer);
        }
        if (displacements.tryOwn(own.uses(), order, buyer, holder)
            || (claim.proved() && displacements.tryUnproved(own.uses(), buyer))) {
          return false;
        }
        throw CouponService.refusal(claim.proved() ? "own_order" : CouponService.HELD_FOR_ADDRESS);
      }
      buyerTicket = Tickets.named(buyer, own.free().get(0));
    }
    String ticket = null;
    if (coupon.terms().maxUses() != null) {
      OptionalInt number = numberFor(order, coupon, buyer, holder);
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
  private OptionalInt numberFor(Order order, Coupon coupon, String buyer, @Nullable String holder) {
    OptionalInt next = dispensers.get(coupon).next();
    if (next.isPresent()) {
      return next;
    }
    requireNotUsedUp(coupon);
    Look look = looks.ask(coupon, coupon);
    List<Integer> free = look.tickets().free();
    if (!free.isEmpty()) {
      return OptionalInt.of(free.get(look.place() % free.size()));
    }
    if (displacements.tryOwn(look.tickets().uses(), order, buyer, holder)) {
      return OptionalInt.empty();
    }
    requireNotUsedUp(coupon);
    throw CouponService.refusal("reserved");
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
    dispensers.get(coupon).restock(tickets, askers.size());
    return IntStream.range(0, askers.size()).mapToObj(place -> new Look(tickets, place)).toList();
  }

  private static int totalCap(Coupon coupon) {
    return requireNonNull(coupon.terms().maxUses());
  }
}
