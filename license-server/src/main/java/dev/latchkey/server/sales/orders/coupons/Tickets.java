package dev.latchkey.server.sales.orders.coupons;

import java.time.Instant;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How a cap holds without a counter. Each order under a cap carries a numbered ticket, which a
 * unique index gives to one order only. The numbers end at the cap plus the orders that have
 * expired. So a use is reserved by the write that stores its order, and comes back by the clock
 * alone.
 *
 * @param uses every order under the cap
 * @param free the lowest numbers that a new order may take; empty when the cap is reached
 */
record Tickets(List<CouponUse> uses, List<Integer> free) {

  /** For the buyers who share one look at the orders, and for those who come after them. */
  private static final int OFFERED = 5_000;

  static String named(String scope, int number) {
    return scope + " " + number;
  }

  static Tickets under(
      int cap,
      List<CouponUse> uses,
      Function<CouponUse.Mark, @Nullable String> ticketOf,
      Instant now) {
    BitSet taken = new BitSet();
    int live = 0;
    for (CouponUse use : uses) {
      String ticket = ticketOf.apply(use.couponMark());
      if (ticket != null) {
        taken.set(Integer.parseInt(ticket.substring(ticket.lastIndexOf(' ') + 1)));
      }
      live += use.isPaid() || use.isReservedAt(now) ? 1 : 0;
    }
    // Orders from before the cap have no ticket, so more numbers may be free than uses are left.
    // Counting down from the last gives everyone who races the same ones.
    int end = cap + uses.size() - live + 1;
    int lowest = end;
    for (int left = cap - live; left > 0; left--) {
      lowest = taken.previousClearBit(lowest - 1);
    }
    return new Tickets(
        uses,
        IntStream.range(lowest, end)
            .filter(number -> !taken.get(number))
            .limit(OFFERED)
            .boxed()
            .toList());
  }

  long paid() {
    return uses.stream().filter(CouponUse::isPaid).count();
  }
}
