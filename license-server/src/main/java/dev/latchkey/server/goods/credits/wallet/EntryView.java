package dev.latchkey.server.goods.credits.wallet;

import dev.latchkey.server.platform.http.EnumNames;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A line of the ledger, as it is shown.
 *
 * @param number counts its wallet's entries
 * @param at when
 * @param unit of what
 * @param kind what happened; its label is the message {@code entry.<kind>}
 * @param amount the change to the balance
 * @param cost what a use or a hold was priced at
 * @param balance afterwards
 * @param source an order's number, a meter, the caller's label, or a member of staff
 * @param relatedAccount the other party
 * @param reason as staff gave it
 */
public record EntryView(
    long number,
    Instant at,
    String unit,
    String kind,
    long amount,
    long cost,
    long balance,
    @Nullable String source,
    @Nullable String relatedAccount,
    @Nullable String reason) {
  public static EntryView of(LedgerEntry entry) {
    EntryCause cause = entry.cause();
    return new EntryView(
        entry.number(),
        entry.at(),
        entry.unit().value(),
        EnumNames.name(entry.kind()),
        entry.amount(),
        entry.cost(),
        entry.balance(),
        cause.source(),
        cause.related() == null ? null : cause.related().value(),
        cause.reason());
  }

  /** Its unit's name, or its id where the account has no such wallet. */
  public String unitName(List<WalletView> wallets) {
    return wallets.stream()
        .filter(wallet -> wallet.unit().equals(unit))
        .map(WalletView::name)
        .findFirst()
        .orElse(unit);
  }

  /** For the account's owner: without the names and notes of staff. */
  public EntryView forOwner() {
    return reason == null
        ? this
        : new EntryView(number, at, unit, kind, amount, cost, balance, null, relatedAccount, null);
  }
}
