package dev.latchkey.protocol.release;

import dev.latchkey.protocol.internal.JsonBuilder;
import org.jspecify.annotations.Nullable;

/**
 * What a running app says about itself.
 *
 * @param version null if the app does not know it
 * @param platform null if it is none that has a name
 */
public record Build(@Nullable Version version, @Nullable Platform platform) {
  public static final Build UNKNOWN = new Build(null, null);

  /** Adds {@code version} and {@code platform} to a request's body. */
  public JsonBuilder addTo(JsonBuilder request) {
    return request
        .text("version", version == null ? null : version.text())
        .text("platform", platform == null ? null : platform.text());
  }
}
