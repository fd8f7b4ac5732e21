package dev.latchkey.server.sales.catalog;

import dev.latchkey.server.platform.values.Money;
import java.util.List;

/** Lower unit prices for a while. */
public record Sale(List<Money> prices, TimeWindow window) {}
