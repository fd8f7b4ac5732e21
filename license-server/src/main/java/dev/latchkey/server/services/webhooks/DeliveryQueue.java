package dev.latchkey.server.services.webhooks;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Indexes;
import com.mongodb.client.model.PushOptions;
import com.mongodb.client.model.Sorts;
import com.mongodb.client.model.Updates;
import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.store.BulkOperations;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.platform.store.QueueLeases;
import dev.latchkey.server.platform.work.Backoff;
import dev.latchkey.server.platform.work.Worker;
import dev.latchkey.server.platform.work.WorkerRegistry;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import org.bson.conversions.Bson;
import org.jspecify.annotations.Nullable;

/** The stored deliveries: the queue and its log. */
@Singleton
final class DeliveryQueue {
  /** Well over the longest deadline of a call. */
  private static final Duration LEASE = Duration.ofSeconds(45);

  private static final Backoff GAPS = new Backoff(Duration.ofSeconds(5), Duration.ofHours(6));

  /** With the gaps above, about three days. Attempts are counted so that downtime uses up none. */
  private static final int MAX_ATTEMPTS = 24;

  private static final int LOGGED_ATTEMPTS = 30;

  final Worker worker;
  private final MongoCollection<WebhookDelivery> deliveries;
  private final Clock clock;
  private final Map<EndpointId, QueueLeases<WebhookDelivery>> leases = new ConcurrentHashMap<>();

  DeliveryQueue(Database database, Clock clock, WorkerRegistry workers) {
    this.worker = workers.create("webhooks", 1);
    this.deliveries = database.collection("webhook_deliveries", WebhookDelivery.class);
    this.clock = clock;
    deliveries.createIndex(Indexes.ascending("endpoint", "state", "dueAt"));
    deliveries.createIndex(Indexes.ascending("endpoint", "queuedAt", "_id"));
    deliveries.createIndex(Indexes.ascending("queuedAt"));
  }

  /** Skips those that it has. */
  void add(List<WebhookDelivery> some) {
    if (BulkOperations.tryInsert(deliveries, some).size() < some.size()) {
      some.forEach(each -> leasesOf(each.endpoint()).schedule(each.id(), each.dueAt()));
      worker.wake();
    }
  }

  Optional<WebhookDelivery> claim(EndpointId endpoint) {
    return leasesOf(endpoint).claim(clock.instant());
  }

  /** A failure decides nothing once the delivery has been replayed, or claimed by another. */
  void record(WebhookDelivery claimed, WebhookAttempt attempt) {
    Bson it = Filters.eq("_id", claimed.id());
    Bson log = Updates.pushEach("log", List.of(attempt), new PushOptions().slice(-LOGGED_ATTEMPTS));
    if (attempt.outcome() == WebhookAttempt.Outcome.ACCEPTED) {
      deliveries.updateOne(
          it, Updates.combine(log, Updates.set("state", WebhookDelivery.State.DELIVERED)));
      return;
    }
    Bson stillOurs =
        Filters.and(
            it,
            Filters.eq("state", WebhookDelivery.State.QUEUED),
            Filters.eq("dueAt", claimed.dueAt()));
    Instant dueAt = clock.instant().plus(spread(GAPS.after(claimed.attempts())));
    Bson next =
        attempt.outcome() == WebhookAttempt.Outcome.GONE || claimed.attempts() >= MAX_ATTEMPTS
            ? Updates.set("state", WebhookDelivery.State.FAILED)
            : Updates.set("dueAt", dueAt);
    if (deliveries.updateOne(stillOurs, Updates.combine(log, next)).getMatchedCount() == 0) {
      deliveries.updateOne(it, log);
    }
    leasesOf(claimed.endpoint()).schedule(claimed.id(), dueAt);
  }

  /** Newest first. */
  List<WebhookDelivery> list(
      EndpointId endpoint, WebhookDelivery.@Nullable State state, int skip, int limit) {
    return deliveries
        .find(state == null ? Filters.eq("endpoint", endpoint) : at(endpoint, state))
        .sort(Sorts.descending("queuedAt", "_id"))
        .skip(skip)
        .limit(limit)
        .into(new ArrayList<>());
  }

  long count(EndpointId endpoint, WebhookDelivery.State state) {
    return deliveries.countDocuments(at(endpoint, state));
  }

  void replay(EndpointId endpoint, String id) {
    if (requeue(endpoint, Filters.eq("_id", id)) == 0) {
      throw Refusal.because(
          ErrorCode.NOT_FOUND, "webhook.delivery_unknown", WebhookDelivery.KEPT.toDays());
    }
  }

  void replayFailed(EndpointId endpoint) {
    requeue(endpoint, Filters.eq("state", WebhookDelivery.State.FAILED));
  }

  void dismissFailed(EndpointId endpoint) {
    deliveries.updateMany(
        at(endpoint, WebhookDelivery.State.FAILED),
        Updates.set("state", WebhookDelivery.State.DISMISSED));
  }

  void removeAll(EndpointId endpoint) {
    deliveries.deleteMany(Filters.eq("endpoint", endpoint));
    leases.remove(endpoint);
  }

  private QueueLeases<WebhookDelivery> leasesOf(EndpointId endpoint) {
    return leases.computeIfAbsent(
        endpoint, id -> new QueueLeases<>(deliveries, at(id, WebhookDelivery.State.QUEUED), LEASE));
  }

  private long requeue(EndpointId endpoint, Bson which) {
    Instant now = clock.instant();
    long found =
        deliveries
            .updateMany(
                Filters.and(Filters.eq("endpoint", endpoint), which),
                Updates.combine(
                    Updates.set("state", WebhookDelivery.State.QUEUED),
                    Updates.set("queuedAt", now),
                    Updates.set("dueAt", now),
                    Updates.set("attempts", 0)))
            .getMatchedCount();
    leasesOf(endpoint).forget();
    worker.wake();
    return found;
  }

  /** Up to a tenth longer, so that what failed together does not return together. */
  private static Duration spread(Duration gap) {
    return gap.plusMillis(ThreadLocalRandom.current().nextLong(gap.toMillis() / 10));
  }

  private static Bson at(EndpointId endpoint, WebhookDelivery.State state) {
    return Filters.and(Filters.eq("endpoint", endpoint), Filters.eq("state", state));
  }
}
