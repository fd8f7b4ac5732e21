package dev.latchkey.server.backoffice.reports;

import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.orders.model.Payment;
import dev.latchkey.server.sales.orders.model.Refund;
import java.util.HashSet;
import java.util.Set;

/** {@link Totals} while they are being counted. */
final class TotalsBuilder {
  private final Set<Email> customers = new HashSet<>();
  private long income;
  private long refunds;
  private long discount;
  private int orders;

  void add(Payment payment, Email payer, long couponOff) {
    discount += couponOff;
    income += payment.amount().minorUnits();
    orders += payment.surplus() ? 0 : 1;
    customers.add(payer);
  }

  void add(Refund refund) {
    refunds += refund.amount().minorUnits();
  }

  Totals in(CurrencyCode currency) {
    return new Totals(
        new Money(income, currency),
        new Money(refunds, currency),
        orders,
        customers.size(),
        new Money(discount, currency));
  }
}
