package dev.latchkey.client.internal.credits;

import dev.latchkey.protocol.internal.JsonBuilder;
import dev.latchkey.protocol.internal.JsonObject;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * So many credits for one action.
 *
 * @param key the idempotency key of every attempt to report it
 * @param token of the session that it was last sent with, if it was
 * @param holdId of the server's hold, if there is one
 * @param openUntil when a hold that was granted offline lapses; null once the credits are owed
 */
public record Usage(
    String unit,
    long amount,
    String key,
    @Nullable String token,
    @Nullable String holdId,
    @Nullable Instant openUntil) {
  public static Usage of(String unit, long amount, String key) {
    return new Usage(unit, amount, key, null, null, null);
  }

  static Usage fromJson(JsonObject json) {
    return new Usage(
        json.text("unit"),
        json.number("amount"),
        json.text("key"),
        json.optionalText("token"),
        json.optionalText("holdId"),
        json.has("openUntil") ? json.instant("openUntil") : null);
  }

  JsonBuilder toJson() {
    return new JsonBuilder()
        .text("unit", unit)
        .number("amount", amount)
        .text("key", key)
        .text("token", token)
        .text("holdId", holdId)
        .text("openUntil", openUntil == null ? null : openUntil.toString());
  }

  Usage sentWith(@Nullable String sender) {
    return new Usage(unit, amount, key, sender, holdId, openUntil);
  }

  Usage heldAs(String id) {
    return new Usage(unit, amount, key, token, id, null);
  }

  /** Under a key of its own, as the server may have granted the hold whose answer never came. */
  Usage heldOfflineUntil(Instant end) {
    return new Usage(unit, amount, key + "-offline", token, null, end);
  }

  Usage owing(long credits) {
    return new Usage(unit, credits, key, token, holdId, null);
  }

  boolean isOwed() {
    return openUntil == null;
  }

  boolean isSameAs(Usage other) {
    return unit.equals(other.unit) && key.equals(other.key);
  }

  @Override
  public String toString() {
    return amount + " " + unit;
  }
}
