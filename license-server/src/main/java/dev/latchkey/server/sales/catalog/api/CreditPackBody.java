package dev.latchkey.server.sales.catalog.api;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.sales.catalog.CreditPack;
import dev.latchkey.server.sales.catalog.Unit;
import org.jspecify.annotations.Nullable;

/** A product's {@code credits} on the wire. */
public record CreditPackBody(
    @Nullable String unit, @Nullable Integer amount, @Nullable Integer bonus) {
  static CreditPackBody of(CreditPack pack) {
    return new CreditPackBody(
        pack.unit().value(), Math.toIntExact(pack.amount()), Math.toIntExact(pack.bonus()));
  }

  CreditPack checked() {
    return new CreditPack(
        new Unit(Fields.id("credits.unit", unit)),
        Fields.number("credits.amount", amount, 1, Unit.MAX_AMOUNT),
        Fields.number("credits.bonus", requireNonNullElse(bonus, 0), 0, Unit.MAX_AMOUNT));
  }
}
