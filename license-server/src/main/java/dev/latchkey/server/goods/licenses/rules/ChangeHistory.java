package dev.latchkey.server.goods.licenses.rules;

import dev.latchkey.server.sales.orders.model.OrderNo;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Adds paid changes to a license and takes them back. Subtracting a period would go wrong at the
 * end of a month and after a lapse, so the changes are played again instead. Whatever differs
 * between one change's outcome and the next one's start was done by staff, and is done again too.
 */
public final class ChangeHistory {
  private ChangeHistory() {}

  /** The change must start from the license's present coverage. */
  public static License add(License license, PaidChange change, Instant now) {
    List<PaidChange> changes = new ArrayList<>(license.changes());
    changes.add(change);
    return license.covering(change.after(), changes).reseatedSince(license, now);
  }

  /** As if the order had been for only so many units. */
  public static License keep(License license, OrderNo order, int units, Instant now) {
    return replay(license, each -> each.order().equals(order) ? each.withUnits(units) : each)
        .reseatedSince(license, now);
  }

  /** As if nobody had paid for a change. It is for comparing, and leaves the devices alone. */
  public static License withoutAny(License license) {
    return replay(license, each -> each.withUnits(0));
  }

  /** As if the code had been activated on {@code day}, and every change paid on that day. */
  static License begin(License license, LocalDate day) {
    return replay(license, each -> each.begunOn(day));
  }

  private static License replay(License license, UnaryOperator<PaidChange> edit) {
    List<PaidChange> old = license.changes();
    if (old.isEmpty()) {
      return license;
    }
    List<PaidChange> replayed = new ArrayList<>();
    Coverage coverage = old.get(0).before();
    for (int i = 0; i < old.size(); i++) {
      PaidChange change = edit.apply(old.get(i).startingFrom(coverage));
      replayed.add(change);
      Coverage next = i + 1 < old.size() ? old.get(i + 1).before() : license.coverage();
      coverage = change.after().editedLike(old.get(i).after(), next);
    }
    return license.covering(coverage, replayed);
  }
}
