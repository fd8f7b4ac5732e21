package dev.latchkey.server.sales.orders.notices;

import dev.latchkey.server.platform.work.WorkerRegistry;
import dev.latchkey.server.sales.orders.model.NoticeOutcome;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.Refund;
import dev.latchkey.server.sales.orders.refunds.RefundService;
import dev.latchkey.server.sales.orders.repository.NoticeRepository;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.sales.payments.GatewayId;
import dev.latchkey.server.sales.payments.GatewayRegistry;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** Asks gateways whether refunds that they accepted have failed, in case that notice was lost. */
@Singleton
final class RefundFailureWorker {
  private static final Duration SCAN_GAP = Duration.ofHours(4);

  /** A bank may send a card's refund back after weeks. */
  private static final Duration HORIZON = Duration.ofDays(35);

  private final OrderRepository orders;
  private final RefundService refunds;
  private final GatewayRegistry gateways;
  private final GatewayEventHandler events;
  private final NoticeRepository log;
  private final Clock clock;
  private Instant lastScan = Instant.EPOCH;

  RefundFailureWorker(
      OrderRepository orders,
      RefundService refunds,
      GatewayRegistry gateways,
      GatewayEventHandler events,
      NoticeRepository log,
      Clock clock) {
    this.orders = orders;
    this.refunds = refunds;
    this.gateways = gateways;
    this.events = events;
    this.log = log;
    this.clock = clock;
  }

  void start(@Observes StartupEvent event, WorkerRegistry workers) {
    workers.create("refund-failure-check", 1).start(this::askAboutRecent);
  }

  /**
   * One at a time on this thread: nobody waits for the answers, and a full queue would drop some.
   */
  private boolean askAboutRecent() {
    Instant now = clock.instant();
    if (Duration.between(lastScan, now).abs().compareTo(SCAN_GAP) >= 0) {
      Instant since = now.minus(HORIZON);
      List<Order> refunded = orders.withRefundSince(since);
      lastScan = now;
      for (Order order : refunded) {
        order.refunds().stream()
            .filter(refund -> refund.state() == Refund.State.MADE && !refund.elsewhere())
            .filter(refund -> refund.at().isAfter(since))
            .forEach(refund -> ask(order, refund));
      }
    }
    return false;
  }

  private void ask(Order order, Refund refund) {
    GatewayId id = order.attemptOf(order.payment(refund.tradeNo()).orElseThrow()).gateway();
    gateways
        .find(id)
        .flatMap(gateway -> gateway.queryRefundFailure(refunds.requestFor(order, refund)))
        .ifPresent(
            failed -> {
              NoticeOutcome outcome = events.handle(id, failed);
              log.recordGenuine(id, outcome, null, outcome.fact());
            });
  }
}
