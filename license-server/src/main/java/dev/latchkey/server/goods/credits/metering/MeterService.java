package dev.latchkey.server.goods.credits.metering;

import dev.latchkey.server.platform.errors.Refusal;
import jakarta.inject.Singleton;
import java.util.List;

/** Saves meters. */
@Singleton
public final class MeterService {
  private final MeterRepository meters;
  private final UnitRepository units;

  MeterService(MeterRepository meters, UnitRepository units) {
    this.meters = meters;
    this.units = units;
  }

  /** Returns it as it was stored, with its unit spelled as the shop knows it. */
  public Meter save(Meter typed, boolean onlyNew) {
    List<Meter> others = meters.all();
    // A unit that only staff hand out has neither rules nor a product, and must keep working.
    Meter meter =
        others.stream().anyMatch(other -> other.unit().equals(typed.unit()))
            ? typed
            : new Meter(typed.id(), units.spellingOf(typed.unit()), typed.rate(), typed.payer());
    if (!onlyNew) {
      meters.put(meter);
    } else if (others.stream().anyMatch(other -> other.id().equalsIgnoreCase(meter.id()))
        || !meters.tryAdd(meter)) {
      throw Refusal.invalid("meter_exists").at("id");
    }
    return meter;
  }
}
