package dev.latchkey.server.goods.credits.wallet;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.IndexOptions;
import com.mongodb.client.model.Indexes;
import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.store.BatchedReader;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.sales.accounts.Account;
import dev.latchkey.server.sales.accounts.AccountId;
import dev.latchkey.server.sales.catalog.Unit;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bson.conversions.Bson;

/** The stored wallets. Each change is one write, conditional on the version that was read. */
@Singleton
public final class WalletRepository {
  /** Beyond this a change copies them itself, so that a busy wallet stays small. */
  private static final int MAX_PENDING = 16;

  private static final int STRIPES = 1_024;

  private final MongoCollection<Wallet> wallets;
  private final BatchedReader<String, Wallet> byId;
  private final LedgerRepository ledger;
  private final Clock clock;

  // The version keeps a wallet right; these only stop one server's threads from racing for it.
  private final List<ReentrantLock> locks =
      Stream.generate(() -> new ReentrantLock(true)).limit(STRIPES).toList();

  WalletRepository(Database database, LedgerRepository ledger, Clock clock) {
    this.wallets = database.collection("wallets", Wallet.class);
    this.byId = new BatchedReader<>(wallets, "_id", Wallet::id);
    this.ledger = ledger;
    this.clock = clock;
    wallets.createIndex(Indexes.ascending("account"));
    wallets.createIndex(Indexes.ascending("work"), new IndexOptions().sparse(true));
    wallets.createIndex(Indexes.ascending("lapsesAt"), new IndexOptions().sparse(true));
  }

  /** For reports, which make their own queries and change nothing. */
  public <T> MongoCollection<T> readAs(Class<T> shape) {
    return wallets.withDocumentClass(shape);
  }

  public List<Wallet> of(AccountId account) {
    return wallets.find(Filters.eq("account", account)).into(new ArrayList<>());
  }

  List<Wallet> withWork(int limit) {
    return wallets
        .find(Filters.eq("work", Wallet.Work.FORWARD))
        .limit(limit)
        .into(new ArrayList<>());
  }

  List<Wallet> lapsed(int limit) {
    return wallets
        .find(Filters.lte("lapsesAt", clock.instant()))
        .limit(limit)
        .into(new ArrayList<>());
  }

  /** For an edit that does no harm when it is made twice. Returns the wallet afterwards. */
  public Wallet change(AccountId account, Unit unit, Consumer<WalletDraft> edit) {
    return attempt(
        account,
        unit,
        stored -> {
          WalletDraft open = new WalletDraft(stored, clock.instant());
          edit.accept(open);
          return trySave(stored, open.close());
        });
  }

  /** Returns the entry that {@code edit} records under the key: this time, or the first time. */
  public LedgerEntry once(
      Account account,
      Unit unit,
      IdempotencyKey idempotency,
      Function<WalletDraft, LedgerEntry> edit) {
    LedgerEntry entry =
        attempt(
            account.id(),
            unit,
            stored ->
                recorded(account, stored, idempotency.key()).or(() -> tryFirst(stored, edit)));
    if (!idempotency.request().equals(entry.request())) {
      throw new Refusal(ErrorCode.KEY_REUSED);
    }
    return entry;
  }

  public boolean hasRecorded(Account account, Unit unit, String key) {
    return recorded(account, read(account.id(), unit), key).isPresent();
  }

  /** The wallet is read before the ledger, since entries move from the one to the other. */
  private Optional<LedgerEntry> recorded(Account account, Wallet stored, String key) {
    List<String> ids =
        account.allIds().stream().map(id -> LedgerEntry.idOf(id, stored.unit(), key)).toList();
    return stored.pending().stream()
        .filter(entry -> ids.contains(entry.id()))
        .findFirst()
        .or(() -> ledger.anyOf(ids));
  }

  private Optional<LedgerEntry> tryFirst(Wallet stored, Function<WalletDraft, LedgerEntry> edit) {
    WalletDraft open = new WalletDraft(stored, clock.instant());
    LedgerEntry entry = edit.apply(open);
    if (stored.pending().size() >= MAX_PENDING && stored.outgoing().isEmpty()) {
      ledger.add(stored.pending());
      open.forget(stored);
    }
    return trySave(stored, open.close()).map(saved -> entry);
  }

  private <T> T attempt(AccountId account, Unit unit, Function<Wallet, Optional<T>> pass) {
    ReentrantLock lock = locks.get(Math.floorMod(Wallet.idOf(account, unit).hashCode(), STRIPES));
    lock.lock();
    try {
      while (true) {
        Optional<T> done = pass.apply(read(account, unit));
        if (done.isPresent()) {
          return done.get();
        }
      }
    } finally {
      lock.unlock();
    }
  }

  private Wallet read(AccountId account, Unit unit) {
    return byId.get(Wallet.idOf(account, unit)).orElseGet(() -> Wallet.empty(account, unit));
  }

  private Optional<Wallet> trySave(Wallet stored, Wallet changed) {
    if (changed.equals(stored)) {
      return Optional.of(stored);
    }
    Wallet next = changed.nextVersion();
    Bson unchanged =
        Filters.and(Filters.eq("_id", stored.id()), Filters.eq("version", stored.version()));
    boolean saved =
        stored.version() == 0
            ? Database.tryInsert(wallets, next)
            : wallets.replaceOne(unchanged, next).getMatchedCount() == 1;
    return saved ? Optional.of(next) : Optional.empty();
  }
}
