package dev.latchkey.server.backoffice.support;

import dev.latchkey.server.platform.http.Amount;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a refund would take back.
 *
 * @param amount the refund's
 * @param credits the order's; a license has none
 * @param units how many whole units of the order it pays back, besides those of earlier refunds
 * @param goods what then goes, in words; only for several units of goods other than credits
 * @param changes what it would do to paid changes, in sentences
 */
public record RefundPreview(
    Amount amount, List<Credits> credits, int units, @Nullable String goods, List<String> changes) {
  /**
   * The order's credits of one unit.
   *
   * @param unit which
   * @param name the unit's name
   * @param granted all that the order gave; none for a plan whose period has not begun
   * @param unspent how many of them are left
   * @param due the refund's share of those granted, rounded up
   * @param takenBack as many of those due as are left
   * @param shortfall the rest of those due: they are spent, held or have lapsed
   */
  public record Credits(
      String unit,
      String name,
      long granted,
      long unspent,
      long due,
      long takenBack,
      long shortfall) {}

  public boolean fallsShort() {
    return credits.stream().anyMatch(each -> each.shortfall() > 0);
  }
}
