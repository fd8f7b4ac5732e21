package dev.latchkey.server.services.webhooks;

import dev.latchkey.server.platform.crypto.Purpose;
import dev.latchkey.server.platform.crypto.Vault;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.store.DaemonThreads;
import dev.latchkey.server.platform.values.Secret;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;

/** Empties the queue. Each endpoint has calls of its own, so a slow one delays no other. */
@Singleton
final class WebhookDispatcher {
  static final int CALLS_PER_ENDPOINT = 4;

  private static final Logger LOG = Logger.getLogger(WebhookDispatcher.class);
  private static final Duration REREAD_GAP = Duration.ofSeconds(1);

  private final EndpointRepository endpoints;
  private final DeliveryQueue queue;
  private final WebhookSender sender;
  private final Vault vault;
  private final Clock clock;
  private final MeterRegistry metrics;
  private final ExecutorService calls =
      Executors.newCachedThreadPool(DaemonThreads.named("webhook-call"));

  /** An endpoint is here once for each call that is under way. */
  private final Queue<EndpointId> busy = new ConcurrentLinkedQueue<>();

  WebhookDispatcher(
      EndpointRepository endpoints,
      DeliveryQueue queue,
      WebhookSender sender,
      Vault vault,
      Clock clock,
      MeterRegistry metrics) {
    this.endpoints = endpoints;
    this.queue = queue;
    this.sender = sender;
    this.vault = vault;
    this.clock = clock;
    this.metrics = metrics;
  }

  void start(@Observes StartupEvent event) {
    queue.worker.start(this::dispatch);
  }

  /** Lets quick calls finish: one that is cut off is sent again. */
  void stop(@Observes ShutdownEvent event) throws InterruptedException {
    calls.shutdown();
    if (!calls.awaitTermination(2, TimeUnit.SECONDS)) {
      calls.shutdownNow();
    }
  }

  private boolean dispatch() {
    boolean any = false;
    for (Endpoint endpoint : endpoints.noOlderThan(REREAD_GAP)) {
      if (endpoint.isOn()
          && !calls.isShutdown()
          && Collections.frequency(busy, endpoint.id()) < CALLS_PER_ENDPOINT) {
        Optional<WebhookDelivery> next = queue.claim(endpoint.id());
        if (next.isPresent()) {
          busy.add(endpoint.id());
          calls.execute(() -> call(endpoint, next.get()));
          any = true;
        }
      }
    }
    return any;
  }

  private void call(Endpoint endpoint, WebhookDelivery delivery) {
    try {
      List<Secret> secrets =
          endpoint.secrets().inUseAt(clock.instant()).stream()
              .map(each -> new Secret(vault.open(Purpose.WEBHOOK_SECRET, each)))
              .toList();
      record(endpoint, delivery, sender.send(endpoint.url(), secrets, delivery.message()));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (RuntimeException e) {
      LOG.errorf(e, "Webhook %s will be tried again when its lease ends", delivery.id());
    } finally {
      busy.remove(endpoint.id());
      queue.worker.wake();
    }
  }

  private void record(Endpoint endpoint, WebhookDelivery delivery, WebhookAttempt attempt) {
    if (attempt.outcome() == WebhookAttempt.Outcome.GONE) {
      // Unless the owner has corrected the URL meanwhile.
      endpoints.change(
          endpoint.id(),
          now -> now.url().equals(endpoint.url()) ? now.in(Endpoint.State.GONE) : now);
    }
    queue.record(delivery, attempt);
    metrics.counter("latchkey.webhooks", "result", attempt.outcome().name()).increment();
    if (attempt.outcome() != WebhookAttempt.Outcome.ACCEPTED) {
      LOG.warnf(
          "Webhook %s to %s failed on attempt %d: %s",
          delivery.id(), endpoint.host(), delivery.attempts(), EnumNames.name(attempt.outcome()));
    }
  }
}
