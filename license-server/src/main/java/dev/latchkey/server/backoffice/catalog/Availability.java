package dev.latchkey.server.backoffice.catalog;

import dev.latchkey.server.platform.http.EnumNames;

/** Whether a product can really be bought, or else the first reason why not. */
public enum Availability {
  ON_SALE,
  /** The shop has no way to pay for it, but the App Store sells it. */
  APP_STORE_ONLY,
  ARCHIVED,
  OFF_SALE,
  SALES_STOPPED,
  NO_GATEWAY,
  /** No gateway that can sell it takes a currency that it has a price in. */
  NO_CURRENCY,
  /** Its price is too low or too high for each gateway that takes the currency. */
  OUTSIDE_LIMITS;

  public boolean canBeBought() {
    return this == ON_SALE || this == APP_STORE_ONLY;
  }

  /** The owner wants to sell it, and nobody can pay for it. */
  public boolean isBlocked() {
    return this == NO_GATEWAY || this == NO_CURRENCY || this == OUTSIDE_LIMITS;
  }

  /** The end of the messages {@code availability.<key>} and {@code availability.why.<key>}. */
  public String key() {
    return EnumNames.name(this);
  }
}
