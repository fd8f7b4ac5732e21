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

  /** What is absent or malformed is unknown: it is no reason to refuse a license. */
  public static Build read(@Nullable String version, @Nullable String platform) {
    return new Build(
        version == null ? null : Version.read(version).orElse(null),
        platform == null ? null : Platform.read(platform).orElse(null));
  }

  /** Adds {@code version} and {@code platform} to a request's body. */
  public JsonBuilder addTo(JsonBuilder request) {
    return request
        .text("version", version == null ? null : version.text())
        .text("platform", platform == null ? null : platform.text());
  }
}
