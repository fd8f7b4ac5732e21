package dev.latchkey.server.goods.credits.wallet;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.sales.accounts.AccountId;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A wallet while one change is worked out on it. It reads and writes nothing. */
public final class WalletDraft {
  private static final int MAX_HOLDS = 1_000;

  private final Wallet stored;
  private final Instant now;
  private final Map<String, CreditLot> lots = new LinkedHashMap<>();
  private final List<Hold> holds;
  private final List<LedgerEntry> pending;
  private final List<CreditTransfer> outgoing;
  private long balance;
  private long entries;

  /** What time has done to it is applied first. */
  WalletDraft(Wallet stored, Instant now) {
    this.stored = stored;
    this.now = now;
    stored.lots().forEach(lot -> lots.put(lot.id(), lot));
    holds = new ArrayList<>(stored.holds());
    pending = new ArrayList<>(stored.pending());
    outgoing = new ArrayList<>(stored.outgoing());
    balance = stored.balance();
    entries = stored.entries();
    for (Hold hold : stored.holds()) {
      if (!now.isBefore(hold.expiresAt())) {
        abandon(hold);
      }
    }
    dropWhatIsDue();
  }

  public Instant now() {
    return now;
  }

  public long available() {
    return lots.values().stream().mapToLong(CreditLot::remaining).sum();
  }

  public boolean has(Predicate<CreditLot> wanted) {
    return lots.values().stream().anyMatch(wanted);
  }

  public Optional<Hold> hold(String id) {
    return holds.stream().filter(hold -> hold.id().equals(id)).findFirst();
  }

  /** The caller records the entry. */
  public void add(CreditLot lot) {
    lots.merge(lot.id(), lot, CreditLot::joinedWith);
  }

  public void change(Predicate<CreditLot> which, UnaryOperator<CreditLot> edit) {
    lots.replaceAll((id, lot) -> which.test(lot) ? edit.apply(lot) : lot);
    dropWhatIsDue();
  }

  /** Takes credits by kind, and within a kind those that lapse first. */
  public List<Hold.Part> take(long amount, List<CreditLot.Kind> order) {
    if (amount > available()) {
      throw new Refusal(ErrorCode.CREDITS_INSUFFICIENT, amount, available());
    }
    List<Hold.Part> parts = new ArrayList<>();
    long left = amount;
    for (CreditLot lot :
        lots.values().stream()
            .sorted(
                Comparator.<CreditLot>comparingInt(each -> order.indexOf(each.kind()))
                    .thenComparing(each -> requireNonNullElse(each.expiresAt(), Instant.MAX)))
            .toList()) {
      long part = Math.min(left, lot.remaining());
      if (part > 0) {
        lots.put(lot.id(), lot.plus(-part));
        parts.add(new Hold.Part(lot.id(), part));
        left -= part;
      }
    }
    return parts;
  }

  public void keep(Hold hold) {
    if (holds.size() >= MAX_HOLDS) {
      throw Refusal.invalid("count", "holds", MAX_HOLDS);
    }
    holds.add(hold);
  }

  /**
   * Ends a hold, and puts all but {@code used} back. Returns what is gone, for the caller to
   * record.
   */
  public long end(Hold hold, long used) {
    holds.remove(hold);
    long left = used;
    for (Hold.Part part : hold.parts()) {
      long spent = Math.min(left, part.amount());
      lots.put(part.lot(), requireNonNull(lots.get(part.lot())).plus(part.amount() - spent));
      left -= spent;
    }
    dropWhatIsDue();
    return used - left;
  }

  /** Sends all that it has. */
  void sendAll(AccountId to) {
    if (!lots.isEmpty() || !holds.isEmpty()) {
      CreditTransfer transfer =
          new CreditTransfer(entries, to, List.copyOf(lots.values()), List.copyOf(holds));
      lots.clear();
      holds.clear();
      send(transfer);
    }
  }

  /** Sends what is left of some lots, ending any holds on them. */
  public void sendLots(Predicate<CreditLot> which, AccountId to) {
    for (Hold hold : List.copyOf(holds)) {
      if (hold.parts().stream()
          .anyMatch(part -> which.test(requireNonNull(lots.get(part.lot()))))) {
        abandon(hold);
      }
    }
    Predicate<CreditLot> bought = which.and(lot -> lot.remaining() > 0);
    CreditTransfer transfer =
        new CreditTransfer(entries, to, lots.values().stream().filter(bought).toList(), List.of());
    if (!transfer.lots().isEmpty()) {
      change(bought, lot -> lot.plus(-lot.remaining()));
      send(transfer);
    }
  }

  LedgerEntry receive(CreditTransfer transfer, AccountId from, IdempotencyKey idempotency) {
    transfer.lots().forEach(this::add);
    holds.addAll(transfer.holds());
    LedgerEntry entry =
        record(
            LedgerEntry.Kind.TRANSFER,
            transfer.amount(),
            0,
            new EntryCause(null, from, null),
            idempotency);
    dropWhatIsDue();
    return entry;
  }

  /** Forgets the entries and transfers of {@code earlier}, which are now where they belong. */
  void forget(Wallet earlier) {
    pending.removeIf(entry -> entry.number() <= earlier.entries());
    outgoing.removeAll(earlier.outgoing());
  }

  public LedgerEntry record(
      LedgerEntry.Kind kind,
      long amount,
      long cost,
      EntryCause cause,
      @Nullable IdempotencyKey idempotency) {
    balance += amount;
    entries++;
    LedgerEntry entry =
        new LedgerEntry(
            LedgerEntry.idOf(
                stored.account(),
                stored.unit(),
                idempotency == null ? "#" + entries : idempotency.key()),
            stored.account(),
            stored.unit(),
            entries,
            now,
            kind,
            amount,
            cost,
            balance,
            available(),
            cause,
            idempotency == null ? null : idempotency.request());
    pending.add(entry);
    return entry;
  }

  /** The wallet as it should be stored, with the version that it was read at. */
  Wallet close() {
    Set<String> held =
        holds.stream()
            .flatMap(hold -> hold.parts().stream())
            .map(Hold.Part::lot)
            .collect(Collectors.toSet());
    // A free lot stays when it is empty, to show that it was given.
    List<CreditLot> kept =
        lots.values().stream()
            .filter(
                lot ->
                    lot.remaining() > 0
                        || held.contains(lot.id())
                        || (lot.kind() == CreditLot.Kind.FREE && !lot.hasLapsed(now)))
            .toList();
    return new Wallet(
        stored.id(),
        stored.account(),
        stored.unit(),
        stored.version(),
        balance,
        entries,
        kept,
        List.copyOf(holds),
        List.copyOf(pending),
        List.copyOf(outgoing),
        pending.isEmpty() && outgoing.isEmpty() ? null : Wallet.Work.FORWARD,
        Stream.concat(
                kept.stream().filter(lot -> lot.remaining() > 0).map(CreditLot::expiresAt),
                holds.stream().map(Hold::expiresAt))
            .filter(Objects::nonNull)
            .min(Comparator.naturalOrder())
            .orElse(null));
  }

  private void abandon(Hold hold) {
    end(hold, 0);
    record(LedgerEntry.Kind.RELEASE, 0, hold.amount(), hold.cause(), null);
  }

  private void send(CreditTransfer transfer) {
    outgoing.add(transfer);
    record(
        LedgerEntry.Kind.TRANSFER,
        -transfer.amount(),
        0,
        new EntryCause(null, transfer.to(), null),
        null);
  }

  private void dropWhatIsDue() {
    for (CreditLot lot : List.copyOf(lots.values())) {
      long owed = Math.min(lot.owed(), lot.remaining());
      long lapsed = lot.hasLapsed(now) ? lot.remaining() - owed : 0;
      lots.put(lot.id(), lot.plus(-owed - lapsed).owing(-owed));
      if (owed > 0) {
        LedgerEntry.Kind kind =
            lot.reclaimed() > 0 ? LedgerEntry.Kind.REFUND : LedgerEntry.Kind.EXPIRY;
        record(kind, -owed, 0, EntryCause.of(lot.order()), null);
      }
      if (lapsed > 0) {
        record(LedgerEntry.Kind.EXPIRY, -lapsed, 0, EntryCause.of(lot.order()), null);
      }
    }
  }
}
