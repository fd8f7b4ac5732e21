package dev.latchkey.server.sales.orders.delivery;

import dev.latchkey.protocol.ActivationCode;
import org.jspecify.annotations.Nullable;

/**
 * What the holder of an order's token gets to see.
 *
 * @param licenseKey null when there is none, or it was replaced: the token may be what leaked
 * @param codeMailed there is a code, but only the owner of the mailbox may have it
 */
public record Grant(@Nullable ActivationCode licenseKey, boolean codeMailed) {
  public static final Grant NO_CODE = new Grant(null, false);

  public @Nullable String codeText() {
    return licenseKey == null ? null : licenseKey.text();
  }
}
