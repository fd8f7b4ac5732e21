package dev.latchkey.client.internal.shop;

import dev.latchkey.protocol.Offers;
import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * An order before it is placed.
 *
 * @param option null if no way to pay was chosen
 * @param key the idempotency key, so that a retry after a lost reply orders nothing more
 */
public record OrderRequest(
    Selection selection, Offers.@Nullable PayOption option, String email, Locale locale, UUID key) {
  public OrderRequest(
      Selection selection, Offers.@Nullable PayOption option, String email, Locale locale) {
    this(selection, option, email, locale, UUID.randomUUID());
  }
}
