package dev.latchkey.server.sales.orders.delivery;

import dev.latchkey.protocol.ActivationCode;
import org.jspecify.annotations.Nullable;

/**
 * What the holder of an order's token gets to see.
 *
 * @param licenseKey null when there is none, or it was replaced: the token may be what leaked
 * @param codeMailed there is a code, but only the owner of the mailbox may have it
 * @param revoked there was a code, and it works no more
 */
public record Grant(@Nullable ActivationCode licenseKey, boolean codeMailed, boolean revoked) {
  public static final Grant NO_CODE = new Grant(null, false);
  static final Grant REVOKED = new Grant(null, false, true);

  public Grant(@Nullable ActivationCode licenseKey, boolean codeMailed) {
    this(licenseKey, codeMailed, false);
  }

  public @Nullable String codeText() {
    return licenseKey == null ? null : licenseKey.text();
  }
}
