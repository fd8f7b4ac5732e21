package dev.latchkey.server.sales.orders.checkout;

import dev.latchkey.server.platform.settings.Environment;
import java.time.Duration;

/** How long an order is offered for payment. */
public record OrderSettings(Duration lifetime) {
  public static OrderSettings from(Environment environment) {
    return new OrderSettings(
        Duration.ofMinutes(environment.number("LATCHKEY_ORDER_MINUTES", 1, 1_440, 30)));
  }
}
