package dev.latchkey.server.backoffice.reports;

import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Money;
import java.util.BitSet;
import java.util.stream.IntStream;

/** {@link Totals} while they are being counted. */
final class TotalsBuilder {
  private final IntStream.Builder payers = IntStream.builder();
  private long income;
  private long refunds;
  private long discount;
  private int orders;

  /** The payer is a small number that stands for an address. */
  void add(Movement movement, int payer, long couponOff) {
    if (movement.kind() == Movement.Kind.REFUND) {
      refunds += movement.amount().minorUnits();
      return;
    }
    discount += couponOff;
    income += movement.amount().minorUnits();
    orders += movement.kind() == Movement.Kind.PAYMENT ? 1 : 0;
    payers.add(payer);
  }

  /** Ends the count. */
  Totals in(CurrencyCode currency) {
    return new Totals(
        new Money(income, currency),
        new Money(refunds, currency),
        orders,
        payers.build().collect(BitSet::new, BitSet::set, BitSet::or).cardinality(),
        new Money(discount, currency));
  }
}
