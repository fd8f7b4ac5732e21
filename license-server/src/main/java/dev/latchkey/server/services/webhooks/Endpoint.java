package dev.latchkey.server.services.webhooks;

import dev.latchkey.server.platform.crypto.Sealed;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where the vendor wants events.
 *
 * @param id its id
 * @param url which may hold a token, so only its host is logged
 * @param events the types that it gets
 * @param state whether it gets any
 * @param secrets what signs them
 * @param createdAt it hears of nothing earlier
 */
public record Endpoint(
    EndpointId id,
    String url,
    List<EventType> events,
    State state,
    Secrets secrets,
    Instant createdAt) {
  /** Whether events are queued and sent. */
  public enum State {
    ON,
    OFF,
    /** Off, because it answered 410. */
    GONE
  }

  /** The current secret, and the one that it replaced at {@code since}. */
  public record Secrets(Sealed current, @Nullable Sealed previous, Instant since) {
    private static final Duration OVERLAP = Duration.ofHours(24);

    List<Sealed> inUseAt(Instant now) {
      return previous != null && now.isBefore(since.plus(OVERLAP))
          ? List.of(current, previous)
          : List.of(current);
    }
  }

  boolean isOn() {
    return state == State.ON;
  }

  boolean wants(EventType type, Instant at) {
    return isOn() && events.contains(type) && !at.isBefore(createdAt);
  }

  String host() {
    return URI.create(url).getHost();
  }

  Endpoint in(State newState) {
    return new Endpoint(id, url, events, newState, secrets, createdAt);
  }

  Endpoint aimedAt(String newUrl, List<EventType> newEvents) {
    return new Endpoint(id, newUrl, newEvents, state, secrets, createdAt);
  }

  Endpoint signedWith(Sealed secret, Instant now) {
    return new Endpoint(
        id, url, events, state, new Secrets(secret, secrets.current(), now), createdAt);
  }
}
