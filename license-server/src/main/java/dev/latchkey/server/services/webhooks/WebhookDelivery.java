package dev.latchkey.server.services.webhooks;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.bson.codecs.pojo.annotations.BsonId;

/**
 * One event on its way to one endpoint, or what became of it.
 *
 * @param id derived from the two, so that a repeated cause queues nothing
 * @param endpoint where it goes
 * @param message what goes there
 * @param state where it stands
 * @param queuedAt when it was queued, or last replayed
 * @param dueAt the next attempt, or the end of the lease of the present one
 * @param attempts how many were begun since {@code queuedAt}
 * @param log the latest attempts, oldest first
 */
public record WebhookDelivery(
    @BsonId String id,
    EndpointId endpoint,
    WebhookMessage message,
    State state,
    Instant queuedAt,
    Instant dueAt,
    int attempts,
    List<WebhookAttempt> log) {
  /** From {@code queuedAt}, in any state. */
  public static final Duration KEPT = Duration.ofDays(30);

  /** Where a delivery stands. */
  public enum State {
    QUEUED,
    DELIVERED,
    /** Given up, until the owner replays or dismisses it. */
    FAILED,
    DISMISSED
  }

  static WebhookDelivery of(WebhookMessage message, EndpointId to, Instant now) {
    return new WebhookDelivery(
        to.value() + "-" + message.key(), to, message, State.QUEUED, now, now, 0, List.of());
  }
}
