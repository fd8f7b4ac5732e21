package dev.latchkey.server.sales.payments;

import dev.latchkey.server.platform.work.Worker;
import dev.latchkey.server.platform.work.WorkerRegistry;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.function.BooleanSupplier;

/**
 * Background calls to gateways. Each gateway has threads of its own, so a slow one delays no other.
 */
@Singleton
public final class GatewayCallQueue {
  private static final int THREADS = 4;
  private static final int MAX_WAITING = 500;

  private final WorkerRegistry workers;
  private final Map<GatewayId, GatewayQueue> queues = new ConcurrentHashMap<>();
  private final Map<String, Call> underWay = new ConcurrentHashMap<>();

  private record GatewayQueue(BlockingDeque<Call> waiting, Worker worker) {}

  private record Call(String name, BooleanSupplier task, CompletableFuture<Boolean> result) {}

  GatewayCallQueue(WorkerRegistry workers) {
    this.workers = workers;
  }

  /**
   * Runs a task, or joins the one of that name that is under way. The result fails when the queue
   * is full.
   */
  public CompletableFuture<Boolean> run(
      GatewayId gateway, String name, boolean urgent, BooleanSupplier task) {
    GatewayQueue queue = queues.computeIfAbsent(gateway, this::open);
    Call call = new Call(name, task, new CompletableFuture<>());
    Call earlier = underWay.putIfAbsent(name, call);
    if (earlier != null) {
      if (urgent && queue.waiting().remove(earlier)) {
        queue.waiting().addFirst(earlier);
      }
      return earlier.result();
    }
    if (urgent) {
      queue.waiting().addFirst(call);
    } else if (queue.waiting().size() < MAX_WAITING) {
      queue.waiting().addLast(call);
    } else {
      underWay.remove(name);
      call.result().cancel(false);
    }
    queue.worker().wake();
    return call.result();
  }

  private GatewayQueue open(GatewayId gateway) {
    GatewayQueue queue =
        new GatewayQueue(new LinkedBlockingDeque<>(), workers.create(gateway.value(), THREADS));
    queue.worker().start(() -> runNext(queue));
    return queue;
  }

  private boolean runNext(GatewayQueue queue) {
    Call call = queue.waiting().poll();
    if (call == null) {
      return false;
    }
    try {
      boolean result;
      try {
        result = call.task().getAsBoolean();
      } finally {
        underWay.remove(call.name());
      }
      call.result().complete(result);
    } finally {
      call.result().cancel(false);
    }
    return true;
  }
}
