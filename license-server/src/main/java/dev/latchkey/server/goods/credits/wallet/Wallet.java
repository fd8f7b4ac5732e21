package dev.latchkey.server.goods.credits.wallet;

import dev.latchkey.server.sales.accounts.AccountId;
import dev.latchkey.server.sales.catalog.Unit;
import java.time.Instant;
import java.util.List;
import org.bson.codecs.pojo.annotations.BsonId;
import org.jspecify.annotations.Nullable;

/**
 * An account's credits of one unit, with all that a spend needs to know.
 *
 * @param id the account and the unit
 * @param account whose
 * @param unit of what
 * @param version counts changes; a write is conditional on it
 * @param balance the sum of its ledger, held credits included
 * @param entries how many entries its ledger has
 * @param lots what it holds
 * @param holds what is set aside
 * @param pending entries that may not be in the ledger yet
 * @param outgoing transfers that may not have arrived yet
 * @param work set while either list has anything
 * @param lapsesAt when time alone next changes it
 */
public record Wallet(
    @BsonId String id,
    AccountId account,
    Unit unit,
    long version,
    long balance,
    long entries,
    List<CreditLot> lots,
    List<Hold> holds,
    List<LedgerEntry> pending,
    List<CreditTransfer> outgoing,
    @Nullable Work work,
    @Nullable Instant lapsesAt) {
  /** The to-do mark. */
  public enum Work {
    FORWARD
  }

  public static String idOf(AccountId account, Unit unit) {
    return account.value() + ":" + unit.value();
  }

  static Wallet empty(AccountId account, Unit unit) {
    return new Wallet(
        idOf(account, unit),
        account,
        unit,
        0,
        0,
        0,
        List.of(),
        List.of(),
        List.of(),
        List.of(),
        null,
        null);
  }

  Wallet nextVersion() {
    return new Wallet(
        id,
        account,
        unit,
        version + 1,
        balance,
        entries,
        lots,
        holds,
        pending,
        outgoing,
        work,
        lapsesAt);
  }

  /** What can be spent. */
  public long available() {
    return lots.stream().mapToLong(CreditLot::remaining).sum();
  }

  public long available(CreditLot.Kind kind) {
    return lots.stream().filter(lot -> lot.kind() == kind).mapToLong(CreditLot::remaining).sum();
  }
}
