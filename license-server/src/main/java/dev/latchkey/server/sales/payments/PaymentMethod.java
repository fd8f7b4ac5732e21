package dev.latchkey.server.sales.payments;

import dev.latchkey.server.platform.values.TextValue;

/** A way to pay at a gateway, such as {@code alipay}. */
public record PaymentMethod(String value) implements TextValue {

  /** That of a sale made elsewhere, whose "gateway" is the channel's name. */
  public static final PaymentMethod OUTSIDE = new PaymentMethod("outside");

  /** That of {@link GatewayId#BANK}. */
  public static final PaymentMethod TRANSFER = new PaymentMethod("transfer");
}
