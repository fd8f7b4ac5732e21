package dev.latchkey.server.goods.batches.redeem;

import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.server.goods.licenses.rules.DeviceRequest;
import dev.latchkey.server.platform.http.ClientAddress;
import org.jspecify.annotations.Nullable;

/**
 * What a buyer typed.
 *
 * @param key the code to redeem or claim
 * @param license the code of the license that a change is for
 * @param from whose guesses count; null for the vendor's back end
 */
public record CodeEntry(
    ActivationCode key, @Nullable ActivationCode license, @Nullable ClientAddress from) {
  /** A blank license counts as absent. */
  public static CodeEntry read(
      @Nullable String key, @Nullable String license, @Nullable ClientAddress from) {
    return new CodeEntry(
        DeviceRequest.codeIn(key),
        license == null || license.isBlank() ? null : DeviceRequest.codeIn(license),
        from);
  }
}
