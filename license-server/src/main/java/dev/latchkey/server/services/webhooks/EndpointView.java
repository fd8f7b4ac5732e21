package dev.latchkey.server.services.webhooks;

import dev.latchkey.server.platform.values.Secret;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An endpoint, for the owner.
 *
 * @param id its id
 * @param url where events go
 * @param events the types that it gets
 * @param state on, off, or gone: off because it answered 410
 * @param queued deliveries that are still being tried
 * @param failed deliveries that were given up
 * @param createdAt when it was added
 * @param secret only in the reply that makes it
 */
public record EndpointView(
    String id,
    String url,
    List<String> events,
    String state,
    long queued,
    long failed,
    Instant createdAt,
    @Nullable String secret) {
  /** What the form changes, and so what its revision covers. */
  public List<Object> editable() {
    return List.of(url, events, state);
  }

  EndpointView showing(Secret made) {
    return new EndpointView(id, url, events, state, queued, failed, createdAt, made.reveal());
  }

  @Override
  public String toString() {
    return id;
  }
}
