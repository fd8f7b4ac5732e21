package dev.latchkey.server.services.webhooks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.latchkey.protocol.internal.Bytes;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.HexFormat;

/**
 * An event as it is sent.
 *
 * @param key the {@code webhook-id} header
 * @param type the event's
 * @param at the event's
 * @param body the very text that is signed
 */
public record WebhookMessage(String key, EventType type, Instant at, String body) {
  /** The body's JSON. */
  record Envelope(String type, Instant timestamp, Payload data) {}

  static WebhookMessage of(Event event, ObjectMapper json) {
    String type = event.type().wireName();
    byte[] digest = Bytes.sha256((type + " " + event.cause()).getBytes(UTF_8));
    try {
      return new WebhookMessage(
          "msg_" + HexFormat.of().formatHex(digest, 0, 16),
          event.type(),
          event.at(),
          json.writeValueAsString(new Envelope(type, event.at(), event.data())));
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
