package dev.latchkey.server.goods.credits.wallet;

import dev.latchkey.server.sales.accounts.AccountId;
import dev.latchkey.server.sales.catalog.Unit;
import java.time.Instant;
import org.bson.codecs.pojo.annotations.BsonId;
import org.jspecify.annotations.Nullable;

/**
 * A line of the ledger. It never changes.
 *
 * @param id derived from the idempotency key, or else from the number
 * @param account whose wallet
 * @param unit and which of theirs
 * @param number counts the wallet's entries from 1
 * @param at when
 * @param kind what happened
 * @param amount the change to the balance
 * @param cost what a use or a hold was priced at; more than was taken when it was waived or late
 * @param balance afterwards
 * @param available afterwards: the balance less what is held
 * @param cause why
 * @param request a digest of the request, to refuse its key for another
 */
public record LedgerEntry(
    @BsonId String id,
    AccountId account,
    Unit unit,
    long number,
    Instant at,
    Kind kind,
    long amount,
    long cost,
    long balance,
    long available,
    EntryCause cause,
    @Nullable String request) {
  /** What happened. */
  public enum Kind {
    PURCHASE,
    /** A pack's bonus, or a gift. */
    BONUS,
    /** The week's free credits, or a plan's. */
    ALLOWANCE,
    USE,
    REFUND,
    MANUAL,
    EXPIRY,
    /** To or from another account, in a merge or after a corrected address. */
    TRANSFER,
    /** Changes no balance, like the next. */
    HOLD,
    RELEASE
  }

  public static String idOf(AccountId account, Unit unit, String name) {
    return Wallet.idOf(account, unit) + ":" + name;
  }
}
