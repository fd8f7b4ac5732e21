package dev.latchkey.server.sales.orders.refunds;

import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.orders.delivery.BalanceChanged;
import dev.latchkey.server.sales.orders.delivery.DeliveryService;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.model.Payment;
import dev.latchkey.server.sales.orders.model.Refund;
import dev.latchkey.server.sales.orders.model.Verdict;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.sales.orders.repository.PaymentRepository;
import dev.latchkey.server.sales.payments.GatewayEvent;
import dev.latchkey.server.sales.payments.GatewayEvent.RefundFailed.Returned;
import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.Optional;

/** Records the refunds that gateways report, and takes back their goods. It never makes one. */
@Singleton
public final class ReportedRefundService {
  private final OrderRepository orders;
  private final PaymentRepository payments;
  private final DeliveryService deliveries;
  private final Event<BalanceChanged> balances;
  private final Clock clock;

  ReportedRefundService(
      OrderRepository orders,
      PaymentRepository payments,
      DeliveryService deliveries,
      Event<BalanceChanged> balances,
      Clock clock) {
    this.orders = orders;
    this.payments = payments;
    this.deliveries = deliveries;
    this.balances = balances;
    this.clock = clock;
  }

  public Verdict record(OrderNo no, GatewayEvent.Refunded report) {
    while (true) {
      Order order = orders.get(no);
      Payment payment = order.payment(report.tradeNo()).orElseThrow();
      if (!payment.amount().currency().equals(report.amount().currency())) {
        return Verdict.WRONG_AMOUNT;
      }
      // The report may be of that very refund, which has to be settled first.
      if (order.refundInDoubt().isPresent()) {
        return Verdict.TOO_EARLY;
      }
      Optional<Refund> change = RefundMatcher.changeFor(order, report, clock.instant());
      if (change.isEmpty() || trySave(order, change.get())) {
        return Verdict.REFUNDED;
      }
    }
  }

  /** Stops counting a refund whose money has come back. Goods that it took stay taken. */
  public void undo(OrderNo no, GatewayEvent.RefundFailed report) {
    Returned returned = report.returned();
    if (returned == null) {
      return;
    }
    boolean undone = false;
    while (!undone) {
      Order order = orders.get(no);
      undone =
          RefundMatcher.failed(order, report.tradeNo(), returned)
              .map(refund -> refund.settled(Refund.State.NOT_MADE, "it failed at the gateway"))
              .map(refund -> trySave(order, refund))
              .orElse(true);
    }
    // While it counted, it may have hidden another refund, or shared an entry with one.
    Money standing = returned.standing();
    if (standing != null) {
      record(no, new GatewayEvent.Refunded(null, report.tradeNo(), null, standing));
    }
    // Also for a repeated report, since the server may have died here the first time.
    balances.fire(new BalanceChanged(no));
  }

  /** False when the order's money has changed since it was read. */
  private boolean trySave(Order order, Refund refund) {
    boolean isNew = order.refund(refund.id()).isEmpty();
    if (isNew) {
      // First, so that there are goods to take back and no delivery left to run afterwards.
      deliveries.deliver(order);
    }
    boolean saved = payments.trySaveRefund(order, refund, clock.instant());
    if (saved && isNew) {
      deliveries.takeBackIfDue(orders.get(order.no()));
    }
    return saved;
  }
}
