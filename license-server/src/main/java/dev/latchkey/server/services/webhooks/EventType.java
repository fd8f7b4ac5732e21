package dev.latchkey.server.services.webhooks;

import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.EnumNames;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What can happen. The names are stored: never rename one. */
public enum EventType {
  ORDER_PAID,
  ORDER_REFUNDED,
  LICENSE_ISSUED,
  LICENSE_ACTIVATED,
  LICENSE_DEACTIVATED,
  LICENSE_CHANGED,
  LICENSE_SUSPENDED,
  LICENSE_RESUMED,
  LICENSE_REVOKED,
  LICENSE_CLAIMED,
  SUBSCRIPTION_STARTED,
  SUBSCRIPTION_RENEWED,
  SUBSCRIPTION_CANCELLED,
  SUBSCRIPTION_RESUMED,
  SUBSCRIPTION_OVERDUE,
  SUBSCRIPTION_ENDED,
  CREDITS_ADDED,
  CREDITS_SPENT,
  CREDITS_REMOVED,
  JOB_CREATED,
  JOB_COMPLETED,
  JOB_FAILED,
  INVOICE_CHANGED,
  WEBHOOK_TEST;

  /** Those that an endpoint can ask for. */
  public static List<EventType> choices() {
    return Stream.of(values()).filter(type -> type != WEBHOOK_TEST).toList();
  }

  static EventType parse(@Nullable String text) {
    return choices().stream()
        .filter(type -> type.wireName().equals(text))
        .findFirst()
        .orElseThrow(
            () ->
                Refusal.invalid(
                    "choice",
                    "events",
                    choices().stream().map(EventType::wireName).collect(Collectors.joining(", "))));
  }

  /** As in {@code order.paid}. */
  public String wireName() {
    return EnumNames.name(this).replace('_', '.');
  }
}
