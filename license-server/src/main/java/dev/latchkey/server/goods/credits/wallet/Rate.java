package dev.latchkey.server.goods.credits.wallet;

import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.sales.catalog.Unit;
import org.jspecify.annotations.Nullable;

/** So many credits for so many units, rounded up; with no {@code per}, for each call. */
public record Rate(long credits, @Nullable Long per) {
  public long costOf(@Nullable Long quantity) {
    if (per == null) {
      return credits;
    }
    long units = Fields.required("quantity", quantity);
    if (units < 0 || units > Unit.MAX_AMOUNT) {
      throw Refusal.invalid("range", "quantity", 0, Unit.MAX_AMOUNT);
    }
    long cost = (units * credits + per - 1) / per;
    if (cost > Unit.MAX_AMOUNT) {
      throw Refusal.invalid("range", "quantity", 0, Unit.MAX_AMOUNT * per / credits);
    }
    return cost;
  }
}
