package dev.latchkey.server.sales.catalog;

import dev.latchkey.server.platform.values.TextValue;

/** The vendor's name for a kind of credit, such as {@code downloads}. */
public record Unit(String value) implements TextValue {
  /** The most credits in any one pack, allowance, spend or adjustment. */
  public static final int MAX_AMOUNT = 1_000_000_000;
}
