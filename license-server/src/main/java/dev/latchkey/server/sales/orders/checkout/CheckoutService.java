package dev.latchkey.server.sales.orders.checkout;

import dev.latchkey.server.platform.crypto.Purpose;
import dev.latchkey.server.platform.crypto.Vault;
import dev.latchkey.server.platform.http.ClientAddress;
import dev.latchkey.server.platform.limits.Limit;
import dev.latchkey.server.platform.limits.RateLimiter;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.orders.delivery.DeliveryService;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderBuilder;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.model.PaymentAttempt;
import dev.latchkey.server.sales.orders.model.PaymentOption;
import dev.latchkey.server.sales.orders.model.PurchaseRequest;
import dev.latchkey.server.sales.orders.model.WorkSchedule;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Places orders. */
@Singleton
public final class CheckoutService {
  private final PricingService pricing;
  private final PaymentStarter paymentStarter;
  private final OrderRepository orders;
  private final DeliveryService deliveries;
  private final Vault vault;
  private final RateLimiter limiter;

  private final Vendor vendor;
  private final Clock clock;
  private final Duration lifetime;
  private final SecureRandom random = new SecureRandom();

  CheckoutService(
      PricingService pricing,
      PaymentStarter paymentStarter,
      OrderRepository orders,
      DeliveryService deliveries,
      Vault vault,
      RateLimiter limiter,
      Vendor vendor,
      Clock clock,
      OrderSettings settings) {
    this.pricing = pricing;
    this.paymentStarter = paymentStarter;
    this.orders = orders;
    this.deliveries = deliveries;
    this.vault = vault;
    this.limiter = limiter;

    this.vendor = vendor;
    this.clock = clock;
    this.lifetime = settings.lifetime();
  }

  /** An order, and whether an earlier submit had placed it. */
  public record Placement(Order order, boolean repeated) {}

  /** With no address for the vendor's back end, which orders for all its users and has no limit. */
  public Placement place(PurchaseRequest purchase, @Nullable ClientAddress from) {
    PricedSelection priced =
        pricing.price(
            purchase.selection(), purchase.ref(), purchase.gift(), purchase.buyer(), from);
    Product product = priced.product();
    PaymentOption option =
        paymentStarter.optionFor(
            priced.totals(), purchase.gateway(), purchase.method(), purchase.payer().browser());
    String key =
        purchase.repeats().scope() == PurchaseRequest.Scope.NEVER
            ? null
            : submitKey(purchase, option);
    while (true) {
      Instant now = clock.instant();
      Optional<Order> earlier = Optional.ofNullable(key).flatMap(orders::bySubmitKey);
      if (earlier.isPresent()) {
        Order order = earlier.get();
        if (purchase.repeats().scope() == PurchaseRequest.Scope.ALWAYS
            || (order.statusAt(now) == Order.Status.PENDING
                && priced.isThatOf(order)
                && order.allAttempts().size() < PaymentStarter.MAX_ATTEMPTS)) {
          return new Placement(
              paymentStarter.offer(
                  order.no(),
                  paymentStarter.optionFor(
                      order.totals(),
                      option.gateway(),
                      option.method(),
                      purchase.payer().browser()),
                  purchase.payer()),
              true);
        }
        orders.releaseSubmitKey(order.no());
      }
      deliveries.fulfilmentOf(product).check(product, purchase);
      if (from != null) {
        limiter.spend(Limit.ORDERS_PER_ADDRESS, from.value());
      }
      OrderNo no = OrderNo.generate(vendor.dayOf(now), random);
      Order order =
          new OrderBuilder(no, product, purchase.buyer(), option, now)
              .details(priced.details())
              .pricings(priced.pricings())
              .attempt(PaymentAttempt.begin(no, 0, option, now))
              .submitKey(key)
              .expiresAt(now.plus(lifetime))
              .due(Order.Work.CHECK, now.plus(WorkSchedule.FIRST_GAP))
              .build();
      if (orders.tryInsert(order)) {
        return new Placement(paymentStarter.start(order, purchase.payer()), false);
      }
    }
  }

  private String submitKey(PurchaseRequest purchase, PaymentOption option) {
    boolean callersKey = purchase.repeats().scope() == PurchaseRequest.Scope.ALWAYS;
    // A key of the caller's own has to outlast a merge, which changes the account's id.
    boolean byAccount = purchase.beneficiary() != null && !callersKey;
    return vault.hash(
        Purpose.REPEATED_SUBMIT,
        String.join(
                "\n",
                purchase.repeats().scope().name(),
                purchase.repeats().key(),
                purchase.selection().productId().value(),
                purchase.email().value())
            // A buyer who comes back from the gateway for another way is making the same purchase.
            + (callersKey ? "\n" + option.gateway().value() + "\n" + option.method().value() : "")
            + (byAccount ? "\n" + purchase.beneficiary() : "")
            + (purchase.selection().quote() == null
                ? ""
                : "\n" + purchase.selection().quote().value()));
  }
}
