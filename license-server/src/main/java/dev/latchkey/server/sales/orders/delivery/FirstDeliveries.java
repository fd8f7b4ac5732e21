package dev.latchkey.server.sales.orders.delivery;

import dev.latchkey.server.platform.store.DaemonThreads;
import dev.latchkey.server.sales.orders.model.Order;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.function.Function;
import org.jboss.logging.Logger;

/**
 * The deliveries of orders that have just been paid. In a rush they queue, so that gateways and new
 * buyers do not. Nothing rests on the queue: each order's to-do mark is stored already.
 */
final class FirstDeliveries {
  /** With this many under way, it is a rush. */
  static final int RUSH = 8;

  /** With this many the queue is full, and a notice waits for its own delivery again. */
  private static final int MOST = 256;

  /** Enough to share database calls well, and few enough to leave time for requests. */
  private static final int THREADS = 20;

  private static final Logger LOG = Logger.getLogger(FirstDeliveries.class);

  private final Executor queue =
      Executors.newFixedThreadPool(THREADS, DaemonThreads.named("first-delivery"));
  private final Map<Order, CompletableFuture<Optional<Grant>>> underWay = new ConcurrentHashMap<>();
  private final Function<Order, Grant> delivery;

  FirstDeliveries(Function<Order, Grant> delivery) {
    this.delivery = delivery;
  }

  void begin(Order paid) {
    int others = underWay.size();
    CompletableFuture<Optional<Grant>> outcome = new CompletableFuture<>();
    underWay.put(paid, outcome);
    Executor runner = others >= RUSH && others < MOST ? queue : Runnable::run;
    runner.execute(() -> run(paid, outcome));
  }

  /**
   * Waits for the delivery of the order in just this state. Empty if there is none, or it fails.
   */
  Optional<Grant> await(Order order) {
    return Optional.ofNullable(underWay.get(order)).flatMap(CompletableFuture::join);
  }

  private void run(Order paid, CompletableFuture<Optional<Grant>> outcome) {
    try {
      outcome.complete(Optional.of(delivery.apply(paid)));
    } catch (RuntimeException e) {
      LOG.errorf(e, "Order %s is paid; its delivery failed and will be resumed", paid.no().value());
    } finally {
      outcome.complete(Optional.empty());
      underWay.remove(paid);
    }
  }
}
