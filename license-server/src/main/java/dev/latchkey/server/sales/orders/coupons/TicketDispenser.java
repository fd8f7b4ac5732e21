package dev.latchkey.server.sales.orders.coupons;

import java.util.OptionalInt;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Suggests tickets under one coupon's total cap. A number up to the cap needs no look at the
 * orders, so they are read only when those run out. It is a hint: the unique index decides.
 */
final class TicketDispenser {
  private final int cap;
  private final AtomicInteger last;
  private volatile boolean usedUp;

  /** Made anew whenever the coupon is saved, since orders so far may have no ticket. */
  TicketDispenser(int cap, long ordersSoFar) {
    this.cap = cap;
    this.last = new AtomicInteger((int) Math.min(cap, ordersSoFar));
  }

  /** Empty when only the orders can tell. */
  OptionalInt next() {
    int before = last.getAndUpdate(number -> Math.min(cap, number + 1));
    return before < cap ? OptionalInt.of(before + 1) : OptionalInt.empty();
  }

  boolean hasRunOut() {
    return last.get() == cap;
  }

  /** Another server is counting here, so this one moves to a stretch of its own. */
  void skipAhead() {
    last.updateAndGet(number -> ThreadLocalRandom.current().nextInt(number, cap + 1));
  }

  /** Goes back to any numbers that were skipped, or whose orders were never stored. */
  void resumeAfter(int number) {
    last.set(Math.min(cap, number));
  }

  /** A paid order keeps its use, so this lasts. */
  boolean isUsedUp() {
    return usedUp;
  }

  void notePaid(long paid) {
    if (paid >= cap) {
      usedUp = true;
    }
  }
}
