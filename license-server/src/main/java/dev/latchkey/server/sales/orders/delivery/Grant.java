package dev.latchkey.server.sales.orders.delivery;

import dev.latchkey.protocol.ActivationCode;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the holder of an order's token gets to see.
 *
 * @param licenseKeys the order's codes, without those that are revoked or are somebody else's. Nor
 *     those that were replaced: the token may be what leaked
 * @param codeMailed there is a code, but only the owner of the mailbox may have it
 * @param revoked there was a code, and it works no more
 */
public record Grant(List<ActivationCode> licenseKeys, boolean codeMailed, boolean revoked) {
  public static final Grant NO_CODE = new Grant(null, false);
  static final Grant REVOKED = new Grant(List.of(), false, true);

  public Grant(@Nullable ActivationCode licenseKey, boolean codeMailed) {
    this(Stream.ofNullable(licenseKey).toList(), codeMailed, false);
  }

  /** The first of the codes. */
  public @Nullable String codeText() {
    return licenseKeys.isEmpty() ? null : licenseKeys.get(0).text();
  }

  public List<String> codeTexts() {
    return licenseKeys.stream().map(ActivationCode::text).toList();
  }
}
