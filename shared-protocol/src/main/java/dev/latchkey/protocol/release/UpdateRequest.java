package dev.latchkey.protocol.release;

import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.protocol.internal.JsonBuilder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The body of a check for updates.
 *
 * @param version the one that is installed
 * @param platform what it runs on
 * @param channel it gets this channel's releases, and the stable ones
 * @param formats the endings of the files that it can install, the best first; empty for any
 * @param key the activation code, if it has one
 * @param deviceId decides whether it is among the first to get a release
 * @param nonce a fresh random value, which the signed answer repeats
 */
public record UpdateRequest(
    Version version,
    Platform platform,
    String channel,
    List<String> formats,
    @Nullable ActivationCode key,
    @Nullable String deviceId,
    @Nullable String nonce) {
  public static final String STABLE = "stable";

  public UpdateRequest {
    formats = List.copyOf(formats);
  }

  public JsonBuilder toJson() {
    return new Build(version, platform)
        .addTo(new JsonBuilder())
        .text("channel", channel)
        .texts("formats", formats)
        .text("key", key == null ? null : key.text())
        .object("device", deviceId == null ? null : new JsonBuilder().text("id", deviceId))
        .text("nonce", nonce);
  }
}
