package dev.latchkey.server.services.webhooks;

import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.i18n.Texts;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A delivery, for the owner. {@code messageId} is the {@code webhook-id} that the endpoint saw. */
public record DeliveryView(
    String id,
    String messageId,
    String type,
    String state,
    Instant queuedAt,
    @Nullable Instant nextAttemptAt,
    String body,
    List<WebhookAttempt> attempts) {
  /** An attempt, with its outcome in words. */
  public record WebhookAttempt(
      Instant at,
      String outcome,
      String explanation,
      @Nullable Integer status,
      @Nullable String reply,
      long millis) {}

  static DeliveryView of(WebhookDelivery delivery, Texts texts) {
    return new DeliveryView(
        delivery.id(),
        delivery.message().key(),
        delivery.message().type().wireName(),
        EnumNames.name(delivery.state()),
        delivery.queuedAt(),
        delivery.state() == WebhookDelivery.State.QUEUED ? delivery.dueAt() : null,
        delivery.message().body(),
        delivery.log().stream()
            .map(
                attempt ->
                    new WebhookAttempt(
                        attempt.at(),
                        EnumNames.name(attempt.outcome()),
                        texts.of("webhook.outcome", EnumNames.name(attempt.outcome())),
                        attempt.status(),
                        attempt.reply(),
                        attempt.millis()))
            .toList());
  }

  public @Nullable WebhookAttempt lastAttempt() {
    return attempts.isEmpty() ? null : attempts.get(attempts.size() - 1);
  }
}
