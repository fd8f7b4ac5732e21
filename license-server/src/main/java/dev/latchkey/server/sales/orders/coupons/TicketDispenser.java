package dev.latchkey.server.sales.orders.coupons;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Suggests tickets under one coupon's total cap. A number up to the cap needs no look at the
 * orders, so they are read only when those run out, and then stock it with more. It is a hint: the
 * unique index decides.
 */
final class TicketDispenser {
  /** Each late payment takes the highest free number away, so these come only from a fresh look. */
  static final int NEVER_STOCKED = 100;

  private final int cap;
  private final Deque<Integer> stock = new ArrayDeque<>();
  private int last;
  private boolean usedUp;

  /** Made anew whenever the coupon is saved, since orders so far may have no ticket. */
  TicketDispenser(int cap, long ordersSoFar) {
    this.cap = cap;
    this.last = (int) Math.min(cap, ordersSoFar);
  }

  /** Empty when only the orders can tell. */
  synchronized OptionalInt next() {
    if (last < cap) {
      last++;
      return OptionalInt.of(last);
    }
    return stock.isEmpty() ? OptionalInt.empty() : OptionalInt.of(stock.remove());
  }

  synchronized boolean hasRunOut() {
    return last == cap && stock.isEmpty();
  }

  /** Another server is counting here, so this one moves to a stretch of its own. */
  synchronized void skipAhead() {
    last = ThreadLocalRandom.current().nextInt(last, cap + 1);
    for (int skip = ThreadLocalRandom.current().nextInt(stock.size() + 1); skip > 0; skip--) {
      stock.remove();
    }
  }

  /** From a look at the orders, whose {@code askers} take the lowest numbers themselves. */
  synchronized void restock(Tickets tickets, int askers) {
    usedUp |= tickets.paid() >= cap;
    stock.clear();
    List<Integer> free = tickets.free();
    stock.addAll(
        free.stream().limit(Math.max(0, free.size() - NEVER_STOCKED)).skip(askers).toList());
  }

  /** A paid order keeps its use, so this lasts. */
  synchronized boolean isUsedUp() {
    return usedUp;
  }
}
