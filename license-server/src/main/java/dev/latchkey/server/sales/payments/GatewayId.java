package dev.latchkey.server.sales.payments;

import dev.latchkey.server.platform.values.TextValue;

/** A gateway's name in routes and in orders, such as {@code epay}. */
public record GatewayId(String value) implements TextValue {
  /** Where the gateway sends its notices. */
  public String noticePath() {
    return "/pay/notify/" + value;
  }
}
