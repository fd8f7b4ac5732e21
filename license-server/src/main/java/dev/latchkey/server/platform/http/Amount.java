package dev.latchkey.server.platform.http;

import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Money;

/** Money on the wire. */
public record Amount(String amount, String currency) {
  public static Amount of(Money money) {
    return new Amount(money.decimal(), money.currency().value());
  }

  /** As in {@code ¥99.00}. */
  public String display() {
    return new CurrencyCode(currency).symbol() + amount;
  }
}
