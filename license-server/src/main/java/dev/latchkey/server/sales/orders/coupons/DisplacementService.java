package dev.latchkey.server.sales.orders.coupons;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.platform.limits.Limit;
import dev.latchkey.server.platform.limits.RateLimiter;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.PaymentAttempt;
import dev.latchkey.server.sales.orders.repository.AttemptRepository;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.sales.orders.settlement.PaymentQueryService;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Ends an unpaid order early, when it keeps its own buyer from using a coupon. */
@Singleton
final class DisplacementService {
  private final OrderRepository orders;
  private final AttemptRepository attempts;
  private final PaymentQueryService queries;
  private final RateLimiter limiter;
  private final Clock clock;

  DisplacementService(
      OrderRepository orders,
      AttemptRepository attempts,
      PaymentQueryService queries,
      RateLimiter limiter,
      Clock clock) {
    this.orders = orders;
    this.attempts = attempts;
    this.queries = queries;
    this.limiter = limiter;
    this.clock = clock;
  }

  /**
   * A browser that comes back with another choice gives up its order, unless a transfer may be on
   * its way. So does a buyer whose payment never started, since an app is not even told of that
   * order.
   *
   * @param browser as in a mark
   */
  boolean tryOwn(List<CouponUse> blocking, Order next, String buyer, @Nullable String browser) {
    Predicate<CouponUse> sameBrowser =
        use -> browser != null && browser.equals(use.couponMark().browser());
    return tryEnd(
        reserved(blocking)
            .filter(use -> sameBrowser.test(use) || buyer.equals(use.couponMark().buyer()))
            .filter(use -> next.submitKey() == null || !next.submitKey().equals(use.submitKey()))
            .filter(
                use -> {
                  List<PaymentAttempt> made = orders.get(use.no()).allAttempts();
                  return sameBrowser.test(use)
                      ? made.stream().noneMatch(PaymentAttempt::isTransfer)
                      : made.stream().allMatch(attempt -> attempt.failure() != null);
                }),
        requireNonNullElse(browser, buyer));
  }

  /** Anyone can type an address, so an order that did gives way to the address's owner. */
  boolean tryUnproved(List<CouponUse> blocking, String buyer) {
    return tryEnd(reserved(blocking).filter(use -> !use.couponMark().proved()), buyer);
  }

  private Stream<CouponUse> reserved(List<CouponUse> uses) {
    Instant now = clock.instant();
    return uses.stream().filter(use -> use.isReservedAt(now));
  }

  /** Limited, because some gateways cannot withdraw a payment, and a late one is honoured. */
  private boolean tryEnd(Stream<CouponUse> candidates, String asker) {
    Optional<CouponUse> found = candidates.findFirst();
    if (found.isEmpty() || !limiter.trySpend(Limit.COUPON_ORDERS_REPLACED, asker)) {
      return false;
    }
    // Before the new order is placed: this one may have been paid, and then keeps its use.
    attempts.tryCancel(found.get().no(), clock.instant()).ifPresent(queries::checkNow);
    return true;
  }
}
