package dev.latchkey.server.sales.catalog.api;

import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.catalog.VolumeTier;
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
    List<VolumeTier> tiers =
        Fields.list("tiers", bodies, MAX_TIERS).stream()
            .map(body -> Fields.required("tiers", body))
            .map(
                body ->
                    new VolumeTier(
                        Fields.number("tiers.from", body.from, 2, Product.MAX_QUANTITY),
                        PriceMaps.reduced("tiers.prices", body.prices, list)))
            .sorted(Comparator.comparingInt(VolumeTier::from))
            .toList();
    if (tiers.stream().map(VolumeTier::from).distinct().count() < tiers.size()) {
      throw Refusal.invalid("tier_repeated");
    }
    return tiers;
  }
}
