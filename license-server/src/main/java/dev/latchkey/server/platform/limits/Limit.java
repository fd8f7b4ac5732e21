package dev.latchkey.server.platform.limits;

import java.time.Duration;

/** The rate limits. Each allows its count at once, and earns it back evenly over its period. */
public enum Limit {
  REQUESTS_PER_ADDRESS(600, 1),
  ORDERS_PER_ADDRESS(30, 10),
  WRONG_CODES_PER_ADDRESS(10, 15, Kept.IN_DATABASE_UNLESS_FLOODED),
  TRIALS_PER_ADDRESS(30, 60, Kept.IN_DATABASE),
  REQUESTS_PER_CODE(120, 1),
  RECOVERIES_PER_ADDRESS(10, 60, Kept.IN_DATABASE),
  RECOVERIES_PER_EMAIL(3, 60, Kept.IN_DATABASE),
  SIGN_IN_CODES_PER_ADDRESS(20, 60, Kept.IN_DATABASE),
  SIGN_IN_CODES_PER_RECIPIENT(5, 60, Kept.IN_DATABASE),
  TEXT_MESSAGES(500, 24 * 60, Kept.IN_DATABASE),
  REGISTRATIONS_PER_ADDRESS(30, 60, Kept.IN_DATABASE),
  ACCOUNT_REQUESTS_PER_ADDRESS(600, 1),
  QUOTES_PER_ADDRESS(60, 60),
  LONG_QUOTES(500, 24 * 60, Kept.IN_DATABASE),
  RESENDS_PER_ORDER(10, 60, Kept.IN_DATABASE),
  SIGN_INS_PER_ADDRESS(30, 15, Kept.IN_DATABASE),
  SIGN_INS_PER_ACCOUNT(10, 15, Kept.IN_DATABASE),
  TEST_MAILS(20, 60, Kept.IN_DATABASE),
  WRONG_TOKENS_PER_ADDRESS(10, 15, Kept.IN_DATABASE_UNLESS_FLOODED),
  /** The wrong guesses of one kind that a server stores, from all addresses together. */
  STORED_GUESSES(600, 1),
  UNVERIFIED_NOTICES_PER_ADDRESS(60, 1),
  UNVERIFIED_NOTICES(1_000, 24 * 60);

  /** Where a limit's counts are. */
  enum Kept {
    /** Each server counts for itself. Only these may be used on the event loop. */
    IN_MEMORY,
    /** Holds across servers and restarts. */
    IN_DATABASE,
    /** For requests that write nothing else. Past {@link #STORED_GUESSES} it counts in memory. */
    IN_DATABASE_UNLESS_FLOODED
  }

  final Kept kept;
  final int count;
  private final int minutes;

  Limit(int count, int minutes) {
    this(count, minutes, Kept.IN_MEMORY);
  }

  Limit(int count, int minutes, Kept kept) {
    this.kept = kept;
    this.count = count;
    this.minutes = minutes;
  }

  Duration period() {
    return Duration.ofMinutes(minutes);
  }
}
