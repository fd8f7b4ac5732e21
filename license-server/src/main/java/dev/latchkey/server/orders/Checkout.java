package dev.latchkey.server.orders;

import dev.latchkey.server.catalog.Catalog;
import dev.latchkey.server.catalog.Product;
import dev.latchkey.server.crypto.Purpose;
import dev.latchkey.server.crypto.Vault;
import dev.latchkey.server.web.ClientAddress;
import dev.latchkey.server.web.Limit;
import dev.latchkey.server.web.RateLimiter;
import dev.latchkey.server.web.Vendor;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Places orders. */
@Singleton
public final class Checkout {
  private final Catalog catalog;
  private final Cashier cashier;
  private final Orders orders;
  private final Deliveries deliveries;
  private final Vault vault;
  private final RateLimiter limiter;

  private final Vendor vendor;
  private final Clock clock;
  private final Duration lifetime;
  private final SecureRandom random = new SecureRandom();

  Checkout(
      Catalog catalog,
      Cashier cashier,
      Orders orders,
      Deliveries deliveries,
      Vault vault,
      RateLimiter limiter,
      Vendor vendor,
      Clock clock,
      OrderSettings settings) {
    this.catalog = catalog;
    this.cashier = cashier;
    this.orders = orders;
    this.deliveries = deliveries;
    this.vault = vault;
    this.limiter = limiter;

    this.vendor = vendor;
    this.clock = clock;
    this.lifetime = settings.lifetime();
  }

  /** With no address for the vendor's back end, which orders for all its users and has no limit. */
  public Order place(Purchase purchase, @Nullable ClientAddress from) {
    Product listed = catalog.getOnSale(purchase.productId());
    Product product = deliveries.fulfilmentOf(listed).priced(listed, purchase);
    Way way =
        cashier.wayFor(product, purchase.gateway(), purchase.method(), purchase.payer().browser());
    String key =
        purchase.repeats().scope() == Purchase.Scope.NEVER ? null : submitKey(purchase, way);
    while (true) {
      Instant now = clock.instant();
      Optional<Order> earlier = Optional.ofNullable(key).flatMap(orders::bySubmitKey);
      if (earlier.isPresent()) {
        Order order = earlier.get();
        if (purchase.repeats().scope() == Purchase.Scope.ALWAYS
            || (order.statusAt(now) == Order.Status.PENDING && order.product().equals(product))) {
          return cashier.offer(
              order.no(),
              cashier.wayFor(
                  order.product(), way.gateway(), way.method(), purchase.payer().browser()),
              purchase.payer());
        }
        orders.releaseSubmitKey(order.no());
      }
      deliveries.fulfilmentOf(product).check(product, purchase);
      if (from != null) {
        limiter.spend(Limit.ORDERS_PER_ADDRESS, from.value());
      }
      OrderNo no = OrderNo.generate(vendor.dayOf(now), random);
      Order order =
          new Order(
              no,
              product,
              way.price(),
              purchase.email(),
              purchase.beneficiary(),
              purchase.lang(),
              way.gateway(),
              way.method(),
              List.of(Attempt.begin(no, 0, way, now)),
              key,
              now,
              now.plus(lifetime),
              null,
              List.of(),
              List.of(),
              null,
              0,
              Order.Work.CHECK,
              now.plus(WorkSchedule.FIRST_GAP),
              Instant.EPOCH);
      if (orders.tryInsert(order)) {
        return cashier.start(order, purchase.payer());
      }
    }
  }

  private String submitKey(Purchase purchase, Way way) {
    // A key of the caller's own has to outlast a merge, which changes the account's id.
    boolean byAccount =
        purchase.beneficiary() != null && purchase.repeats().scope() != Purchase.Scope.ALWAYS;
    return vault.hash(
        Purpose.REPEATED_SUBMIT,
        String.join(
                "\n",
                purchase.repeats().scope().name(),
                purchase.repeats().key(),
                purchase.productId().value(),
                purchase.email().value(),
                way.gateway().value(),
                way.method().value())
            + (byAccount ? "\n" + purchase.beneficiary() : "")
            + (purchase.quote() == null ? "" : "\n" + purchase.quote().value()));
  }
}
