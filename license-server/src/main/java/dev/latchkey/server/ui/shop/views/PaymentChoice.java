package dev.latchkey.server.ui.shop.views;

import dev.latchkey.protocol.Offers.PayOption;
import org.jspecify.annotations.Nullable;

/**
 * A way to pay, on a page.
 *
 * @param option what it is called
 * @param price only when it is not the price shown above it
 */
public record PaymentChoice(PayOption option, @Nullable String price) {
  public String value() {
    return option.gateway() + ":" + option.method();
  }

  public static PaymentChoice of(PayOption option, String price, String usualPrice) {
    return new PaymentChoice(option, price.equals(usualPrice) ? null : price);
  }
}
