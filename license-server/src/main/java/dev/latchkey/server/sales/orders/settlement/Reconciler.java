package dev.latchkey.server.sales.orders.settlement;

import dev.latchkey.server.platform.work.Worker;
import dev.latchkey.server.platform.work.WorkerRegistry;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.model.PaymentAttempt;
import dev.latchkey.server.sales.orders.model.WorkSchedule;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.sales.orders.repository.OrderWorkRepository;
import dev.latchkey.server.sales.payments.GatewayCallQueue;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** Decides when to ask gateways about unpaid orders, because a notice may never come. */
@Singleton
public final class Reconciler {

  private static final Duration WATCHED_GAP = Duration.ofSeconds(3);
  private static final Duration LOOK_GAP = Duration.ofSeconds(3);
  private static final int BATCH = 200;
  private static final Duration LEASE = Duration.ofSeconds(20);

  private final OrderRepository orders;
  private final OrderWorkRepository orderWork;
  private final PaymentQueryService queries;
  private final GatewayCallQueue gatewayCalls;
  private final Clock clock;
  private final Worker worker;
  private final Deque<OrderNo> candidates = new ArrayDeque<>();
  private Instant lastLook = Instant.EPOCH;

  Reconciler(
      OrderRepository orders,
      OrderWorkRepository orderWork,
      PaymentQueryService queries,
      GatewayCallQueue gatewayCalls,
      Clock clock,
      WorkerRegistry workers) {
    this.orders = orders;
    this.orderWork = orderWork;
    this.queries = queries;
    this.gatewayCalls = gatewayCalls;
    this.clock = clock;
    this.worker = workers.create("order-check", 1);
  }

  void start(@Observes StartupEvent event) {
    worker.start(this::checkNext);
  }

  /**
   * The order or its successor, for a buyer who is waiting: if it is unpaid, the gateway is asked
   * next.
   */
  public Order watch(OrderNo no) {
    Order order = orders.current(orders.get(no));
    if (order.paidAt() == null || order.isWithdrawn()) {
      hurry(order.no(), clock.instant().minus(WATCHED_GAP));
    }
    return order;
  }

  public void checkSoon(OrderNo no) {
    hurry(no, clock.instant());
  }

  private void hurry(OrderNo no, Instant unlessCheckedAfter) {
    if (orderWork.hurry(no, unlessCheckedAfter)) {
      putFirst(no);
      worker.wake();
    }
  }

  private boolean checkNext() {
    Optional<OrderNo> next = nextCandidate();
    Instant now = clock.instant();
    next.flatMap(no -> orderWork.claim(no, Order.Work.CHECK, now, now.plus(LEASE)))
        .ifPresent(order -> check(order, now));
    return next.isPresent();
  }

  /** One look serves for a while: on the embedded store it reads every unpaid order. */
  private synchronized Optional<OrderNo> nextCandidate() {
    Instant now = clock.instant();
    if (candidates.isEmpty() && Duration.between(lastLook, now).abs().compareTo(LOOK_GAP) >= 0) {
      candidates.addAll(orderWork.due(Order.Work.CHECK, now, BATCH));
      lastLook = candidates.size() == BATCH ? Instant.EPOCH : now;
    }
    return Optional.ofNullable(candidates.poll());
  }

  private synchronized void putFirst(OrderNo no) {
    candidates.addFirst(no);
  }

  /** If any question fails or finds no room, the order's lease runs out and it comes up again. */
  private void check(Order order, Instant now) {
    boolean hurried = order.workAt().equals(Instant.EPOCH);
    CompletableFuture<Boolean> allDone = CompletableFuture.completedFuture(true);
    for (PaymentAttempt attempt : order.openAttempts()) {
      allDone =
          allDone.thenCombine(
              gatewayCalls.run(
                  attempt.gateway(),
                  attempt.reference(),
                  hurried,
                  () -> queries.check(order, attempt)),
              Boolean::logicalAnd);
    }
    Instant next =
        now.plus(WorkSchedule.gapAt(Duration.between(order.lastAttempt().startedAt(), now)));
    var unused = allDone.thenAccept(done -> orderWork.afterCheck(order, done ? null : next));
  }
}
