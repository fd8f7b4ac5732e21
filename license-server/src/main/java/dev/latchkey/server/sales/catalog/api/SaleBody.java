package dev.latchkey.server.sales.catalog.api;

import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.catalog.Sale;
import dev.latchkey.server.sales.catalog.TimeWindow;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A product's {@code sale} on the wire. */
public record SaleBody(
    @Nullable Map<String, String> prices, @Nullable String from, @Nullable String until) {
  static SaleBody of(Sale sale) {
    return new SaleBody(
        PriceMaps.toWire(sale.prices()),
        Objects.toString(sale.window().from(), null),
        Objects.toString(sale.window().until(), null));
  }

  Sale checked(List<Money> list, ZoneId zone) {
    return new Sale(PriceMaps.reduced("sale.prices", prices, list), windowIn(zone));
  }

  public TimeWindow windowIn(ZoneId zone) {
    return TimeWindow.checked("sale.", from, until, zone);
  }
}
