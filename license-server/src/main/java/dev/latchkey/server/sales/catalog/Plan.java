package dev.latchkey.server.sales.catalog;

import static java.util.Objects.requireNonNull;

import dev.latchkey.server.platform.store.StoredAs;
import java.util.List;

/**
 * One period of a subscription to an app.
 *
 * @param tier a higher one is an upgrade
 * @param license its seats, features and grace period; the term is the period, in whole months
 * @param allowances credits that come with each period and lapse with it
 */
@StoredAs("plan")
public record Plan(int tier, LicenseTerms license, List<Allowance> allowances) implements Goods {
  /** So many credits of one unit. */
  public record Allowance(Unit unit, long amount) {}

  public int months() {
    return Math.toIntExact(requireNonNull(license.term()).toTotalMonths());
  }

  @Override
  public Kind kind() {
    return Kind.PLAN;
  }
}
