package dev.latchkey.client.internal.shop;

import dev.latchkey.protocol.internal.JsonBuilder;
import dev.latchkey.protocol.internal.JsonObject;

/** Money as the server writes it. The client does no arithmetic on it. */
public record Amount(String decimal, String currency) {
  public static Amount fromJson(JsonObject json) {
    return new Amount(json.text("amount"), json.text("currency"));
  }

  public boolean isZero() {
    return decimal.matches("[0.]+");
  }

  /** As the server shows prices: {@code ¥99.00} or {@code -USD 5.00}. */
  public String display() {
    String symbol = currency.equals("CNY") ? "¥" : currency + " ";
    return decimal.startsWith("-") ? "-" + symbol + decimal.substring(1) : symbol + decimal;
  }

  JsonBuilder toJson() {
    return new JsonBuilder().text("amount", decimal).text("currency", currency);
  }
}
