package dev.latchkey.server.goods.credits.wallet;

import dev.latchkey.server.sales.orders.model.OrderNo;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Credits that came into a wallet together.
 *
 * @param id derived from its cause
 * @param kind decides when it is spent
 * @param granted how many there were
 * @param remaining how many are neither spent nor held
 * @param expiresAt when the rest lapses
 * @param order the order that paid for it
 * @param reclaimed how many refunds have asked back so far
 * @param owed how many have still to go; held credits go when they are released
 */
public record CreditLot(
    String id,
    Kind kind,
    long granted,
    long remaining,
    @Nullable Instant expiresAt,
    @Nullable OrderNo order,
    long reclaimed,
    long owed) {
  /** Where credits came from. Free ones are given once, however many accounts are merged. */
  public enum Kind {
    FREE,
    PURCHASED,
    PLAN
  }

  public static CreditLot of(
      String id, Kind kind, long amount, @Nullable Instant expiresAt, @Nullable OrderNo order) {
    return new CreditLot(id, kind, amount, amount, expiresAt, order, 0, 0);
  }

  public boolean hasLapsed(Instant now) {
    return expiresAt != null && !now.isBefore(expiresAt);
  }

  CreditLot plus(long amount) {
    return new CreditLot(id, kind, granted, remaining + amount, expiresAt, order, reclaimed, owed);
  }

  CreditLot owing(long more) {
    return new CreditLot(id, kind, granted, remaining, expiresAt, order, reclaimed, owed + more);
  }

  public CreditLot lapsingAt(Instant moment) {
    return new CreditLot(id, kind, granted, remaining, moment, order, reclaimed, owed);
  }

  /**
   * After {@code refunded} of {@code price} has gone back in all, that share is due, rounded up.
   */
  public CreditLot refunded(long refunded, long price) {
    long due =
        BigDecimal.valueOf(granted)
            .multiply(BigDecimal.valueOf(refunded))
            .divide(BigDecimal.valueOf(price), 0, RoundingMode.CEILING)
            .longValueExact();
    return due <= reclaimed
        ? this
        : new CreditLot(
            id, kind, granted, remaining, expiresAt, order, due, owed + due - reclaimed);
  }

  /** With the same lot from another wallet. Of two free ones, one is owed back. */
  CreditLot joinedWith(CreditLot other) {
    CreditLot larger = granted >= other.granted ? this : other;
    long doubled = kind == Kind.FREE ? Math.min(granted, other.granted) : 0;
    return new CreditLot(
        id,
        kind,
        larger.granted,
        remaining + other.remaining,
        expiresAt,
        larger.order,
        larger.reclaimed,
        owed + other.owed + doubled);
  }
}
