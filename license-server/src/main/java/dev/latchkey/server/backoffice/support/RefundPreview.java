package dev.latchkey.server.backoffice.support;

import dev.latchkey.server.platform.http.Amount;
import java.util.List;

/** What a refund of {@code amount} would do to an order's credits. A license has none. */
public record RefundPreview(Amount amount, List<Credits> credits) {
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
