package dev.latchkey.server.sales.catalog;

import dev.latchkey.server.platform.store.StoredAs;

/** Credits that never lapse, and a bonus on top. */
@StoredAs("credits")
public record CreditPack(Unit unit, long amount, long bonus) implements Goods {

  public CreditPack times(int quantity) {
    return new CreditPack(unit, amount * quantity, bonus * quantity);
  }

  @Override
  public Kind kind() {
    return Kind.PACK;
  }
}
