package dev.latchkey.server.sales.catalog;

import dev.latchkey.server.platform.values.Money;
import java.util.List;

/** The price of every unit, in an order of at least {@code from} units. */
public record VolumeTier(int from, List<Money> prices) {}
