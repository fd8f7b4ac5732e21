package dev.latchkey.server.goods.licenses.trials;

import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseDecision;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.goods.licenses.rules.Seat;
import dev.latchkey.server.platform.work.Worker;
import dev.latchkey.server.platform.work.WorkerRegistry;
import dev.latchkey.server.sales.orders.delivery.BalanceChanged;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.stream.Collectors;

/** Notes on a trial the license that its machine activates, off the request's path. */
@Singleton
public final class TrialConversionWorker {
  private static final int MAX_WAITING = 2_000;
  private static final int BATCH = 200;
  private static final int MAX_TRIALS_PER_DEVICE = 10;

  /** What a crash or a full queue loses is made up for when a seat this young next checks in. */
  private static final Duration YOUNG = Duration.ofDays(7);

  private static final Duration BETWEEN_CHECKS = Duration.ofHours(1);

  private final BlockingQueue<Arrival> waiting = new ArrayBlockingQueue<>(MAX_WAITING);
  private final TrialRepository trials;
  private final OrderRepository orders;
  private final Worker worker;
  private final Clock clock;

  private record Arrival(LicenseId license, License.Origin origin, Seat seat) {}

  TrialConversionWorker(
      TrialRepository trials, OrderRepository orders, WorkerRegistry workers, Clock clock) {
    this.trials = trials;
    this.orders = orders;
    this.worker = workers.create("trial-conversions", 1);
    this.clock = clock;
  }

  void start(@Observes StartupEvent event) {
    worker.start(this::store);
  }

  /** Never blocks. It does not wake the worker, so that a second's activations share a query. */
  public void note(LicenseDecision.Seated seated) {
    Seat seat = seated.seat();
    Instant now = clock.instant();
    if (seated.isNewSeat()
        || (now.isBefore(seat.activatedAt().plus(YOUNG))
            && now.isAfter(seat.lastSeenAt().plus(BETWEEN_CHECKS)))) {
      waiting.offer(new Arrival(seated.license().id(), seated.license().purchase(), seat));
    }
  }

  void follow(@Observes BalanceChanged event) {
    trials.markSold(event.order(), isSale(event.order()));
  }

  private boolean store() {
    List<Arrival> batch = new ArrayList<>();
    if (waiting.drainTo(batch, BATCH) == 0) {
      return false;
    }
    Map<String, List<Arrival>> byMark =
        batch.stream()
            .collect(
                Collectors.groupingBy(
                    each -> trials.deviceMark(each.origin().app(), each.seat().device().id())));
    for (Trial trial :
        trials.withMarks(List.copyOf(byMark.keySet()), BATCH * MAX_TRIALS_PER_DEVICE)) {
      trial.marks().stream()
          .flatMap(mark -> byMark.getOrDefault(mark, List.of()).stream())
          .filter(each -> !trial.hardware().isOtherMachineThan(each.seat().device().hardware()))
          .forEach(each -> link(trial, each));
    }
    return batch.size() == BATCH;
  }

  private void link(Trial trial, Arrival arrival) {
    if (trial.isSold()) {
      return;
    }
    Trial.Start start = trial.start();
    OrderNo order =
        start != null && arrival.origin().issuedAt().isBefore(start.at())
            ? null
            : arrival.origin().orderNo();
    boolean sold = order != null && isSale(order);
    Trial.Activation activation = new Trial.Activation(arrival.license(), order, sold);
    if (activation.equals(trial.activation())) {
      return;
    }
    trials.noteActivation(trial, activation);
    // A refund in between found no trial to correct.
    if (order != null && sold && !isSale(order)) {
      trials.markSold(order, false);
    }
  }

  private boolean isSale(OrderNo no) {
    return orders
        .find(no)
        .filter(order -> order.statusAt(clock.instant()) == Order.Status.PAID)
        .filter(order -> order.price().minorUnits() > 0)
        .isPresent();
  }
}
