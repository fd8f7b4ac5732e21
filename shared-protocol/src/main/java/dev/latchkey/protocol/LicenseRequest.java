package dev.latchkey.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.latchkey.protocol.internal.Bytes;
import dev.latchkey.protocol.internal.JsonBuilder;
import dev.latchkey.protocol.release.Build;
import org.jspecify.annotations.Nullable;

/**
 * The body of an activation, a validation or a deactivation.
 *
 * @param app the app's id
 * @param key the activation code
 * @param device the calling machine
 * @param nonce a fresh random value, which the signed answer repeats
 * @param build the app's version and platform, which its seat keeps
 */
public record LicenseRequest(
    String app, ActivationCode key, Device device, @Nullable String nonce, Build build) {
  public static final int MAX_NONCE_LENGTH = 128;

  public LicenseRequest(String app, ActivationCode key, Device device, @Nullable String nonce) {
    this(app, key, device, nonce, Build.UNKNOWN);
  }

  public JsonBuilder toJson() {
    return build
        .addTo(new JsonBuilder())
        .text("app", app)
        .text("key", key.text())
        .object("device", device.toJson())
        .text("nonce", nonce);
  }

  /** Ties a signed refusal to the code that was asked about, without giving the code away. */
  public String codeDigest() {
    return Bytes.toBase64Url(
        Bytes.sha256((requireNonNullElse(nonce, "") + "." + key.canonical()).getBytes(UTF_8)));
  }
}
