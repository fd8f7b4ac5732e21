package dev.latchkey.server.platform.limits;

/** The counts of one {@link Limit}, by caller. */
sealed interface RateCounter permits LocalCounter, SharedCounter {
  /** How many callers a counter holds in memory. */
  int CALLERS = 20_000;

  /** Counts one use, or throws {@link RateLimited}. */
  void spend(String who);

  /** Throws {@link RateLimited} if nothing is left, and otherwise counts nothing. */
  void check(String who);
}
