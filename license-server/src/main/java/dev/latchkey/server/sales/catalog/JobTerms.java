package dev.latchkey.server.sales.catalog;

import dev.latchkey.server.platform.store.StoredAs;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Money;
import java.util.List;

/** Work on a document. The product's price is for each started {@code wordsPerUnit} words. */
@StoredAs("job")
public record JobTerms(int wordsPerUnit, List<Money> minimum) implements Goods {
  public long unitsFor(int words) {
    return (words + (long) wordsPerUnit - 1) / wordsPerUnit;
  }

  public Money minimumIn(CurrencyCode currency) {
    return minimum.stream()
        .filter(least -> least.currency().equals(currency))
        .findFirst()
        .orElse(new Money(0, currency));
  }

  public Money totalFor(int words, Money unitPrice) {
    return new Money(
        Math.max(
            minimumIn(unitPrice.currency()).minorUnits(), unitPrice.minorUnits() * unitsFor(words)),
        unitPrice.currency());
  }

  @Override
  public Kind kind() {
    return Kind.JOB;
  }
}
