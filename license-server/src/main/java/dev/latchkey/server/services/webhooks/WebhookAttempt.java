package dev.latchkey.server.services.webhooks;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One try at a delivery.
 *
 * @param at when it began
 * @param outcome how it ended; its label is the message {@code webhook.outcome.<outcome>}
 * @param status the reply's, if there was one
 * @param reply the start of the reply's body
 * @param millis how long it took
 */
public record WebhookAttempt(
    Instant at, Outcome outcome, @Nullable Integer status, @Nullable String reply, long millis) {
  /** How an attempt ended. */
  public enum Outcome {
    ACCEPTED,
    REJECTED,
    REDIRECTED,
    GONE,
    TIMEOUT,
    UNREACHABLE,
    TLS,
    UNKNOWN_HOST,
    FORBIDDEN_TARGET;

    static Outcome of(int status) {
      return switch (status / 100) {
        case 2 -> ACCEPTED;
        case 3 -> REDIRECTED;
        default -> status == 410 ? GONE : REJECTED;
      };
    }
  }
}
