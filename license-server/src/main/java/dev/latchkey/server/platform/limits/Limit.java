package dev.latchkey.server.platform.limits;

import java.time.Duration;

/**
 * The rate limits. Each allows its count at once, and earns it back evenly over its period. One
 * address may be an office of 500, so what each of them does once has a large count and a long
 * period.
 */
public enum Limit {
  REQUESTS_PER_ADDRESS(2_000, 1),
  /** 1,000 seats on a 10 s lease renew 18,000 times a minute. */
  APP_REQUESTS_PER_ADDRESS(30_000, 1),
  ORDERS_PER_ADDRESS(600, 200),
  WRONG_CODES_PER_ADDRESS(10, 15, Kept.IN_DATABASE_UNLESS_FLOODED),
  WRONG_COUPONS_PER_ADDRESS(10, 15, Kept.IN_DATABASE_UNLESS_FLOODED),
  /** The unpaid orders that give their use of a coupon to one buyer's newer order. */
  COUPON_ORDERS_REPLACED(3, 60, Kept.IN_DATABASE),
  TRIALS_PER_ADDRESS(720, 24 * 60, Kept.IN_DATABASE),
  REQUESTS_PER_CODE(120, 1),
  RECOVERIES_PER_ADDRESS(600, 60 * 60, Kept.IN_DATABASE),
  /** Whoever uses it up has had the codes mailed to their owner. */
  RECOVERIES_PER_EMAIL(3, 60, Kept.IN_DATABASE),
  SIGN_IN_CODES_PER_ADDRESS(600, 30 * 60, Kept.IN_DATABASE),
  SIGN_IN_CODES_PER_RECIPIENT(5, 60, Kept.IN_DATABASE),
  /** One address's part of a recipient's codes. */
  SIGN_IN_CODES_PER_ASKER(3, 60, Kept.IN_DATABASE),
  /** For all the browsers in which one recipient has signed in. */
  SIGN_IN_CODES_OF_KNOWN_BROWSERS(5, 60, Kept.IN_DATABASE),
  SENDS_PER_SHARED_CODE(1, 15, Kept.IN_DATABASE),
  TEXT_MESSAGES(500, 24 * 60, Kept.IN_DATABASE),
  /** Too few to use up the shop's. */
  TEXT_MESSAGES_PER_ADDRESS(100, 12 * 60, Kept.IN_DATABASE),
  REGISTRATIONS_PER_ADDRESS(720, 24 * 60, Kept.IN_DATABASE),
  ACCOUNT_REQUESTS_PER_ADDRESS(10_000, 1),
  ACCOUNT_REQUESTS_PER_SESSION(600, 1),
  QUOTES_PER_ADDRESS(600, 10 * 60),
  LONG_QUOTES(500, 24 * 60, Kept.IN_DATABASE),
  /** Too few to use up the shop's. */
  LONG_QUOTES_PER_ADDRESS(60, 12 * 60, Kept.IN_DATABASE),
  /** Each holds a use of its coupon for days. */
  COUPON_TRANSFERS_PER_ADDRESS(5, 24 * 60, Kept.IN_DATABASE),
  TRANSFER_MAILS_PER_ADDRESS(100, 24 * 60, Kept.IN_DATABASE),
  TRANSFER_MAILS_PER_EMAIL(5, 24 * 60, Kept.IN_DATABASE),
  RESENDS_PER_ORDER(10, 60, Kept.IN_DATABASE),
  /** Only sign-ins that fail count, here and in the next three. */
  SIGN_INS_PER_ADDRESS(30, 15, Kept.IN_DATABASE),
  SIGN_INS_PER_ACCOUNT(10, 15, Kept.IN_DATABASE),
  SIGN_INS_PER_KNOWN_BROWSER(10, 15, Kept.IN_DATABASE),
  /** All of one member's, since whoever once knew the password may have collected many. */
  SIGN_INS_OF_KNOWN_BROWSERS(30, 15, Kept.IN_DATABASE),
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
