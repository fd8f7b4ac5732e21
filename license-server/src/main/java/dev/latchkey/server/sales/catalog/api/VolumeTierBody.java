package dev.latchkey.server.sales.catalog.api;

import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.catalog.VolumeTier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One of a product's {@code tiers} on the wire. */
public record VolumeTierBody(@Nullable Integer from, @Nullable Map<String, String> prices) {
  private static final int MAX_TIERS = 20;

  static VolumeTierBody of(VolumeTier tier) {
    return new VolumeTierBody(tier.from(), PriceMaps.toWire(tier.prices()));
  }

  static List<VolumeTier> checked(@Nullable List<VolumeTierBody> bodies, List<Money> list) {
    List<VolumeTier> tiers = new ArrayList<>();
    for (VolumeTierBody body : Fields.list("tiers", bodies, MAX_TIERS)) {
      String row = "tiers." + tiers.size();
      VolumeTierBody given = Fields.required(row, body);
      int from = Fields.number(row + ".from", given.from, 2, Product.MAX_QUANTITY);
      if (tiers.stream().anyMatch(earlier -> earlier.from() == from)) {
        throw Refusal.invalid("tier_repeated").at(row + ".from");
      }
      tiers.add(new VolumeTier(from, PriceMaps.reduced(row + ".prices", given.prices, list)));
    }
    return tiers.stream().sorted(Comparator.comparingInt(VolumeTier::from)).toList();
  }
}
