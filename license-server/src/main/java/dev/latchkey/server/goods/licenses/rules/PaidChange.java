package dev.latchkey.server.goods.licenses.rules;

import dev.latchkey.protocol.Translations;
import dev.latchkey.server.sales.catalog.LicenseChange;
import dev.latchkey.server.sales.orders.model.OrderNo;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A license's record of one order that changed it.
 *
 * @param order the order
 * @param name the name of the order's product
 * @param change what one unit adds
 * @param quantity how many units were bought
 * @param units how many of those are not refunded
 * @param day from when a lapsed term is renewed: the day of payment, or of a later first activation
 * @param obstacle why it changed nothing; null when it was applied
 * @param before the license just before it. A refund of an earlier change rewrites this
 */
public record PaidChange(
    OrderNo order,
    Translations name,
    LicenseChange change,
    int quantity,
    int units,
    LocalDate day,
    @Nullable ChangeObstacle obstacle,
    Coverage before) {

  /** The license just after it. */
  public Coverage after() {
    return obstacle == null ? before.after(change, units, day) : before;
  }

  public boolean isInForce() {
    return obstacle == null && units > 0;
  }

  /** It was paid for, and gave nothing. */
  public boolean isOwedBack() {
    return obstacle != null && units > 0;
  }

  PaidChange withUnits(int kept) {
    return new PaidChange(order, name, change, quantity, kept, day, obstacle, before);
  }

  PaidChange begunOn(LocalDate first) {
    return new PaidChange(
        order, name, change, quantity, units, first, obstacle, before.begunOn(first));
  }

  PaidChange startingFrom(Coverage other) {
    return new PaidChange(order, name, change, quantity, units, day, obstacle, other);
  }
}
