package dev.latchkey.server.goods.credits.wallet;

import dev.latchkey.server.platform.work.WorkerRegistry;
import dev.latchkey.server.sales.accounts.AccountId;
import dev.latchkey.server.sales.accounts.AccountRepository;
import dev.latchkey.server.sales.accounts.MergeParticipant;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/**
 * Copies wallets' entries to the ledger, delivers their transfers, and lets unused credits lapse.
 */
@Singleton
public final class WalletWorker implements MergeParticipant {
  private static final int BATCH = 300;

  /** Any use of a wallet applies what has lapsed at once; the sweep is for idle ones. */
  private static final Duration SWEEP_GAP = Duration.ofMinutes(1);

  private final WalletRepository wallets;
  private final LedgerRepository ledger;
  private final AccountRepository accounts;
  private final Clock clock;
  private Instant lastSweep = Instant.EPOCH;

  WalletWorker(
      WalletRepository wallets, LedgerRepository ledger, AccountRepository accounts, Clock clock) {
    this.wallets = wallets;
    this.ledger = ledger;
    this.accounts = accounts;
    this.clock = clock;
  }

  void start(@Observes StartupEvent event, WorkerRegistry workers) {
    workers.create("ledger", 1).start(this::catchUp);
  }

  /** Afterwards the ledger has all of this account's entries so far. */
  public void bringUpToDate(AccountId account) {
    wallets.of(account).forEach(this::forward);
  }

  @Override
  public void move(AccountId from, AccountId into) {
    for (Wallet wallet : wallets.of(from)) {
      forward(wallets.change(from, wallet.unit(), open -> open.sendAll(into)));
    }
  }

  public void forward(Wallet wallet) {
    if (wallet.work() != null) {
      ledger.add(wallet.pending());
      clear(wallet);
    }
  }

  /** For a wallet whose entries are in the ledger. */
  private void clear(Wallet wallet) {
    for (CreditTransfer transfer : wallet.outgoing()) {
      // The key's text is stored, so it never changes.
      IdempotencyKey idempotency =
          IdempotencyKey.named("parcel " + wallet.account().value() + " " + transfer.number());
      wallets.once(
          accounts.exactly(transfer.to()).orElseThrow(),
          wallet.unit(),
          idempotency,
          open -> open.receive(transfer, wallet.account(), idempotency));
    }
    // A change that was under way during a merge may have left credits behind.
    AccountId next = accounts.exactly(wallet.account()).orElseThrow().mergedInto();
    wallets.change(
        wallet.account(),
        wallet.unit(),
        open -> {
          open.forget(wallet);
          if (next != null) {
            open.sendAll(next);
          }
        });
  }

  private boolean catchUp() {
    List<Wallet> marked = wallets.withWork(BATCH);
    ledger.add(marked.stream().flatMap(wallet -> wallet.pending().stream()).toList());
    marked.forEach(this::clear);
    Instant now = clock.instant();
    if (Duration.between(lastSweep, now).abs().compareTo(SWEEP_GAP) < 0) {
      return marked.size() == BATCH;
    }
    List<Wallet> lapsed = wallets.lapsed(BATCH);
    lapsed.forEach(wallet -> wallets.change(wallet.account(), wallet.unit(), open -> {}));
    lastSweep = lapsed.size() == BATCH ? Instant.EPOCH : now;
    return !lapsed.isEmpty();
  }
}
