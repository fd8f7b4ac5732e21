package dev.latchkey.server.sales.catalog.api;

import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.catalog.JobTerms;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A product's {@code job} on the wire. */
public record JobTermsBody(@Nullable Integer wordsPerUnit, @Nullable Map<String, String> minimum) {
  static JobTermsBody of(JobTerms terms) {
    return new JobTermsBody(terms.wordsPerUnit(), PriceMaps.toWire(terms.minimum()));
  }

  JobTerms checked(List<Money> unitPrices) {
    List<Money> least =
        minimum == null || minimum.isEmpty()
            ? List.of()
            : PriceMaps.checked("job.minimum", minimum, 0);
    for (Money amount : least) {
      if (Money.in(amount.currency(), unitPrices).isEmpty()) {
        throw Refusal.invalid("minimum").at("job.minimum." + amount.currency().value());
      }
    }
    return new JobTerms(Fields.number("job.wordsPerUnit", wordsPerUnit, 1, 1_000_000), least);
  }
}
