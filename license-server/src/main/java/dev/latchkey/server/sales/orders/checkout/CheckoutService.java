package dev.latchkey.server.sales.orders.checkout;

import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.ClientAddress;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.limits.Limit;
import dev.latchkey.server.platform.limits.RateLimiter;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.orders.coupons.CouponClaim;
import dev.latchkey.server.sales.orders.coupons.ReservationService;
import dev.latchkey.server.sales.orders.delivery.DeliveryService;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderBuilder;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.model.Payment;
import dev.latchkey.server.sales.orders.model.PaymentAttempt;
import dev.latchkey.server.sales.orders.model.PaymentOption;
import dev.latchkey.server.sales.orders.model.PurchaseRequest;
import dev.latchkey.server.sales.orders.model.WorkSchedule;
import dev.latchkey.server.sales.orders.repository.AcceptanceRepository;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.sales.payments.GatewayId;
import dev.latchkey.server.sales.payments.Payer;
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
public final class CheckoutService {
  private final PricingService pricing;
  private final PaymentStarter paymentStarter;
  private final OrderRepository orders;
  private final AcceptanceRepository acceptances;
  private final ReservationService reservations;
  private final DeliveryService deliveries;
  private final SubmitKeys submitKeys;
  private final RateLimiter limiter;
  private final Vendor vendor;
  private final Clock clock;
  private final Duration lifetime;
  private final SecureRandom random = new SecureRandom();

  CheckoutService(
      PricingService pricing,
      PaymentStarter paymentStarter,
      OrderRepository orders,
      AcceptanceRepository acceptances,
      ReservationService reservations,
      DeliveryService deliveries,
      SubmitKeys submitKeys,
      RateLimiter limiter,
      Vendor vendor,
      Clock clock,
      OrderSettings settings) {
    this.pricing = pricing;
    this.paymentStarter = paymentStarter;
    this.orders = orders;
    this.acceptances = acceptances;
    this.reservations = reservations;
    this.deliveries = deliveries;
    this.submitKeys = submitKeys;
    this.limiter = limiter;
    this.vendor = vendor;
    this.clock = clock;
    this.lifetime = settings.lifetime();
  }

  /** An order, and whether an earlier submit had placed it. */
  public record Placement(Order order, boolean repeated) {}

  /** With no address for the vendor's back end, which orders for all its users and has no limit. */
  public Placement place(PurchaseRequest purchase, @Nullable ClientAddress from) {
    String key = submitKeys.of(purchase);
    boolean counted = false;
    while (true) {
      Optional<Order> earlier = Optional.ofNullable(key).flatMap(orders::bySubmitKey);
      if (earlier.isPresent() && isRepeated(earlier.get(), purchase, from)) {
        return new Placement(resume(earlier.get(), purchase), true);
      }
      Optional<Order> stored;
      try {
        PricingService.Draft draft = draft(purchase, from);
        Order order = newOrder(purchase, draft.priced(), optionFor(draft.priced(), purchase), key);
        deliveries.fulfilmentOf(order.product()).check(order.product(), purchase);
        if (from != null && !counted) {
          limiter.spend(Limit.ORDERS_PER_ADDRESS, from.value());
          counted = true;
        }
        earlier.map(Order::no).ifPresent(orders::releaseSubmitKey);
        stored = tryStore(order, draft.coupon(), purchase.repeats());
      } catch (Refusal refusal) {
        // The other half of a double click may be what took the coupon's last use.
        Optional<OrderNo> twin =
            Optional.ofNullable(key).flatMap(orders::bySubmitKey).map(Order::no);
        if (twin.isEmpty() || twin.equals(earlier.map(Order::no))) {
          throw refusal;
        }
        continue;
      }
      if (stored.isPresent()) {
        return new Placement(begin(stored.get(), purchase), false);
      }
    }
  }

  private Optional<Order> tryStore(
      Order order, @Nullable CouponClaim coupon, PurchaseRequest.Repeats repeats) {
    String browser = repeats.scope() == PurchaseRequest.Scope.WHILE_PAYABLE ? repeats.key() : null;
    boolean stored =
        (coupon == null || coupon.continues())
            ? orders.tryInsert(order)
            : reservations.tryInsert(order, coupon, browser);
    return stored ? Optional.of(order) : Optional.empty();
  }

  /** Asked before pricing: the sale or the coupon may have ended since the first submit. */
  private boolean isRepeated(
      Order earlier, PurchaseRequest purchase, @Nullable ClientAddress from) {
    if (purchase.repeats().scope() == PurchaseRequest.Scope.ALWAYS) {
      return true;
    }
    Instant now = clock.instant();
    Order.Status status = earlier.statusAt(now);
    if (earlier.gateway().equals(GatewayId.FREE)) {
      // It was paid at once, so only the time tells a double click from a second purchase.
      return status == Order.Status.PAID && now.isBefore(earlier.expiresAt());
    }
    return status == Order.Status.PENDING
        && earlier.allAttempts().size() < PaymentStarter.MAX_ATTEMPTS
        && (earlier.totals().stream().anyMatch(total -> total.equals(purchase.expectedPrice()))
            || draft(purchase, from).priced().isThatOf(earlier));
  }

  private Order resume(Order earlier, PurchaseRequest purchase) {
    if (earlier.statusAt(clock.instant()) != Order.Status.PENDING) {
      return earlier;
    }
    // New terms make no second order, or a buyer could pay for both.
    if (!purchase.accepted().isEmpty()
        && !purchase.accepted().equals(earlier.details().accepted())) {
      acceptances.replace(earlier.no(), purchase.accepted());
    }
    GatewayId gateway = Fields.required("gateway", purchase.gateway());
    Payer payer = purchase.payer();
    List<Money> totals = PricedSelection.of(earlier).onlyIn(purchase.currency()).totals();
    return paymentStarter.offer(
        earlier.no(),
        paymentStarter.optionFor(totals, gateway, purchase.method(), payer.browser()),
        payer);
  }

  private PricingService.Draft draft(PurchaseRequest purchase, @Nullable ClientAddress from) {
    return pricing.draft(
        purchase.selection(), purchase.ref(), purchase.gift(), purchase.buyer(), from);
  }

  private PaymentOption optionFor(PricedSelection priced, PurchaseRequest purchase) {
    Money expected = purchase.expectedPrice();
    PricedSelection payable = priced.onlyIn(purchase.currency());
    payable.expect(expected);
    List<Money> totals = payable.totals();
    // A fixed amount can cover the price in one currency and not in another. Nobody need pay then.
    return totals.stream()
        .filter(total -> total.minorUnits() == 0)
        .filter(total -> expected == null || total.equals(expected))
        .findFirst()
        .map(total -> PaymentOption.free(total.currency()))
        .orElseGet(
            () ->
                paymentStarter.optionFor(
                    totals,
                    Fields.required("gateway", purchase.gateway()),
                    purchase.method(),
                    purchase.payer().browser()));
  }

  private Order newOrder(
      PurchaseRequest purchase,
      PricedSelection priced,
      PaymentOption option,
      @Nullable String key) {
    TransferService.requireFitting(priced.product(), option);
    Instant now = clock.instant();
    OrderNo no = OrderNo.generate(vendor.dayOf(now), random);
    PaymentAttempt attempt = PaymentAttempt.begin(no, 0, option, now);
    OrderBuilder order =
        new OrderBuilder(no, priced.product(), purchase.buyer(), option, now)
            .details(priced.details().accepting(purchase.accepted()))
            .pricings(priced.pricings())
            .attempt(attempt)
            .submitKey(key)
            .expiresAt(now.plus(lifetime));
    return option.gateway().equals(GatewayId.FREE)
        ? order
            .paid(Payment.of(attempt, "free-" + no.value(), null, now))
            .due(Order.Work.DELIVER, now.plus(WorkSchedule.DELIVERY_LEASE))
            .build()
        : order.due(Order.Work.CHECK, now.plus(WorkSchedule.FIRST_GAP)).build();
  }

  private Order begin(Order order, PurchaseRequest purchase) {
    if (order.paidAt() == null) {
      return paymentStarter.start(order, purchase.payer());
    }
    deliveries.begin(order);
    return orders.get(order.no());
  }
}
