package dev.latchkey.server.goods.credits.metering;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.goods.credits.wallet.Rate;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.sales.catalog.Unit;
import org.jspecify.annotations.Nullable;

/** A meter on the wire, in both directions. Without {@code per}, the credits are for each call. */
public record MeterBody(
    @Nullable String id,
    @Nullable String unit,
    @Nullable Integer credits,
    @Nullable Integer per,
    @Nullable String payer) {
  public static MeterBody of(Meter meter) {
    Long per = meter.rate().per();
    return new MeterBody(
        meter.id(),
        meter.unit().value(),
        Math.toIntExact(meter.rate().credits()),
        per == null ? null : Integer.valueOf(Math.toIntExact(per)),
        EnumNames.name(meter.payer()));
  }

  public Meter checked(String meterId) {
    return new Meter(
        Fields.id("id", meterId),
        new Unit(Fields.id("unit", unit)),
        new Rate(
            Fields.number("credits", credits, 0, Unit.MAX_AMOUNT),
            per == null ? null : Long.valueOf(Fields.number("per", per, 1, Unit.MAX_AMOUNT))),
        EnumNames.parse("payer", Meter.Payer.class, requireNonNullElse(payer, "user")));
  }
}
