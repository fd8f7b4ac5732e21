package dev.latchkey.server.backoffice.reports;

import dev.latchkey.server.platform.values.Money;

/**
 * The figures of some days, in one currency.
 *
 * @param income every payment, second ones too
 * @param refunds those that were made
 * @param orders those first paid
 * @param customers the different addresses that paid
 * @param discount what coupons took off those orders
 */
public record Totals(Money income, Money refunds, int orders, int customers, Money discount) {
  public Money net() {
    return new Money(income.minorUnits() - refunds.minorUnits(), income.currency());
  }

  public boolean isEmpty() {
    return customers == 0 && refunds.minorUnits() == 0;
  }
}
