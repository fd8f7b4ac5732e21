package dev.latchkey.server.sales.orders.refunds;

import dev.latchkey.server.platform.work.WorkerRegistry;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.Refund;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.sales.payments.GatewayCallQueue;
import dev.latchkey.server.sales.payments.GatewayId;
import dev.latchkey.server.sales.payments.GatewayRegistry;
import dev.latchkey.server.sales.payments.RefundResult;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;

/** Asks gateways about our refunds whose outcome is unknown, as after a timeout or a crash. */
@Singleton
final class RefundQueryWorker {
  private static final Duration SCAN_GAP = Duration.ofMinutes(1);

  /** Until then, "no such refund" may only mean that our request is still on its way. */
  private static final Duration IN_FLIGHT = Duration.ofMinutes(2);

  private final OrderRepository orders;
  private final RefundService refunds;
  private final GatewayRegistry gateways;
  private final GatewayCallQueue gatewayCalls;
  private final Clock clock;
  private Instant lastScan = Instant.EPOCH;

  RefundQueryWorker(
      OrderRepository orders,
      RefundService refunds,
      GatewayRegistry gateways,
      GatewayCallQueue gatewayCalls,
      Clock clock) {
    this.orders = orders;
    this.refunds = refunds;
    this.gateways = gateways;
    this.gatewayCalls = gatewayCalls;
    this.clock = clock;
  }

  void start(@Observes StartupEvent event, WorkerRegistry workers) {
    workers.create("refund-check", 1).start(this::queryUnknownRefunds);
  }

  private boolean queryUnknownRefunds() {
    Instant now = clock.instant();
    if (Duration.between(lastScan, now).abs().compareTo(SCAN_GAP) >= 0) {
      lastScan = now;
      for (Order order : orders.needingAttention()) {
        order
            .refundInDoubt()
            .filter(refund -> !refund.elsewhere() && now.isAfter(refund.at().plus(IN_FLIGHT)))
            .ifPresent(refund -> ask(order, refund));
      }
    }
    return false;
  }

  private void ask(Order order, Refund refund) {
    GatewayId id = order.attemptOf(order.payment(refund.tradeNo()).orElseThrow()).gateway();
    var unused =
        gatewayCalls.run(
            id,
            refund.idAtGateway(order.no()),
            false,
            () ->
                gateways
                    .find(id)
                    .map(gateway -> gateway.queryRefund(refunds.requestFor(order, refund)))
                    .filter(result -> !(result instanceof RefundResult.Unknown))
                    .map(result -> refunds.store(order.no(), refund.after(result)))
                    .isPresent());
  }
}
