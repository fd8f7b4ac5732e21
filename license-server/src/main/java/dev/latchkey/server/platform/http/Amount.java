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
    String symbol = new CurrencyCode(currency).symbol();
    return amount.startsWith("-") ? "-" + symbol + amount.substring(1) : symbol + amount;
  }
}
