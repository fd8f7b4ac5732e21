package dev.latchkey.server.goods.credits.spending;

import dev.latchkey.server.goods.credits.wallet.LedgerEntry;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What a change did. A repeat gets the same one.
 *
 * @param accountId who paid
 * @param unit in what
 * @param balance afterwards
 * @param available the balance less what is held
 * @param charged how many credits it took
 * @param holdId for a hold
 * @param expiresAt when that releases itself
 */
public record Receipt(
    String accountId,
    String unit,
    long balance,
    long available,
    long charged,
    @Nullable String holdId,
    @Nullable Instant expiresAt) {
  static Receipt of(LedgerEntry entry) {
    return of(entry, null, null);
  }

  static Receipt of(LedgerEntry entry, @Nullable String holdId, @Nullable Instant expiresAt) {
    return new Receipt(
        entry.account().value(),
        entry.unit().value(),
        entry.balance(),
        entry.available(),
        Math.max(0, -entry.amount()),
        holdId,
        expiresAt);
  }
}
