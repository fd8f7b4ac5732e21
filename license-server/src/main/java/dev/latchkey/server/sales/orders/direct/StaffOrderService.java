package dev.latchkey.server.sales.orders.direct;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.sales.orders.delivery.DeliveryService;
import dev.latchkey.server.sales.orders.model.Buyer;
import dev.latchkey.server.sales.orders.model.Deal;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderBuilder;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.model.Payment;
import dev.latchkey.server.sales.orders.model.PaymentAttempt;
import dev.latchkey.server.sales.orders.model.PaymentOption;
import dev.latchkey.server.sales.orders.model.WorkSchedule;
import dev.latchkey.server.sales.orders.repository.AttemptRepository;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.sales.orders.settlement.Reconciler;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Orders that staff make at a price of their choice, for the buyer to pay in any way. */
@Singleton
final class StaffOrderService {

  private final DealDrafter drafter;
  private final OrderRepository orders;
  private final AttemptRepository attempts;
  private final DeliveryService deliveries;
  private final Reconciler reconciler;
  private final Vendor vendor;
  private final Clock clock;
  private final SecureRandom random = new SecureRandom();

  StaffOrderService(
      DealDrafter drafter,
      OrderRepository orders,
      AttemptRepository attempts,
      DeliveryService deliveries,
      Reconciler reconciler,
      Vendor vendor,
      Clock clock) {
    this.drafter = drafter;
    this.orders = orders;
    this.attempts = attempts;
    this.deliveries = deliveries;
    this.reconciler = reconciler;
    this.vendor = vendor;
    this.clock = clock;
  }

  /**
   * One at a price of zero is delivered at once. A repeat with the same key gets the same order.
   */
  Order make(AgreedSale sale, Buyer buyer, int validDays, @Nullable String idempotencyKey) {
    Deal deal = drafter.dealOf(sale, true, sale.contents(buyer.email().value(), validDays));
    String key = idempotencyKey == null ? null : drafter.hash("staff\n" + idempotencyKey);
    while (true) {
      Optional<Order> earlier = Optional.ofNullable(key).flatMap(orders::bySubmitKey);
      if (earlier.isPresent()) {
        if (!DealDrafter.isSame(earlier.get(), deal)) {
          throw Refusal.because(ErrorCode.INVALID_REQUEST, "error.key_reused");
        }
        return earlier.get();
      }
      Order order = draft(sale, deal, buyer, validDays).submitKey(key).build();
      if (orders.tryInsert(order)) {
        if (order.paidAt() != null) {
          deliveries.begin(order);
        }
        return order;
      }
    }
  }

  /** The order stops being offered for payment. Money that is on its way is still honoured. */
  Order cancel(OrderNo no) {
    Order cancelled =
        attempts
            .tryCancel(orders.get(no).no(), clock.instant())
            .orElseThrow(() -> Refusal.invalid("not_open"));
    // So that a gateway that has a payment open closes it.
    reconciler.checkSoon(no);
    return cancelled;
  }

  private OrderBuilder draft(AgreedSale sale, Deal deal, Buyer buyer, int validDays) {
    Instant now = clock.instant();
    LocalDate today = vendor.dayOf(now);
    OrderNo no = OrderNo.generate(today, random);
    if (sale.total().minorUnits() == 0) {
      PaymentAttempt free =
          PaymentAttempt.begin(no, 0, PaymentOption.free(sale.total().currency()), now);
      return drafter
          .draft(no, sale, deal, buyer, free)
          .paid(Payment.of(free, "free-" + no.value(), null, now))
          .due(Order.Work.DELIVER, now.plus(WorkSchedule.DELIVERY_LEASE));
    }
    // A quote names its last day, and all of that day counts.
    return drafter
        .draft(no, sale, deal, buyer, PaymentAttempt.unchosen(no, sale.total(), now))
        .expiresAt(
            today.plusDays(validDays + 1L).atStartOfDay(vendor.zone()).toInstant().minusSeconds(1));
  }
}
