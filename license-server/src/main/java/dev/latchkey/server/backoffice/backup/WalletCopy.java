package dev.latchkey.server.backoffice.backup;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.MongoCursor;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Sorts;
import dev.latchkey.server.goods.credits.wallet.LedgerEntry;
import dev.latchkey.server.goods.credits.wallet.Wallet;
import dev.latchkey.server.platform.settings.StartRefused;
import dev.latchkey.server.platform.store.DirectStore;
import dev.latchkey.server.sales.accounts.AccountId;
import dev.latchkey.server.sales.catalog.Unit;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.bson.BsonDocument;
import org.bson.BsonString;
import org.bson.BsonValue;
import org.bson.conversions.Bson;

/**
 * Copies wallets that are in use, so that each equals its ledger and no transfer is lost or
 * doubled.
 */
final class WalletCopy {
  private static final String WALLETS = "wallets";
  private static final String LEDGER = "ledger";
  static final List<String> COLLECTIONS = List.of(WALLETS, LEDGER);

  private static final int BATCH = 200;
  private static final int MAX_ROUNDS = 200;

  /** How far servers' clocks may differ. */
  private static final Duration SKEW = Duration.ofMinutes(5);

  private static final BsonString TRANSFER = new BsonString(LedgerEntry.Kind.TRANSFER.name());
  private static final BsonString PURCHASE = new BsonString(LedgerEntry.Kind.PURCHASE.name());

  private final MongoCollection<BsonDocument> wallets;
  private final MongoCollection<BsonDocument> ledger;
  private final DocumentSink sink;
  private final Consumer<BsonValue> packs;

  /** One side of a transfer's journey. */
  private record Transfer(String wallet, long number) {}

  /** {@code packs} hears the number of each order whose credits are in the copy. */
  WalletCopy(DirectStore store, DocumentSink sink, Consumer<BsonValue> packs) {
    this.wallets = store.collection(WALLETS);
    this.ledger = store.collection(LEDGER);
    this.sink = sink;
    this.packs = packs;
  }

  /**
   * A transfer's two wallets may be read on different sides of its journey. So a wallet with a new
   * transfer is copied again, until a round finds none: then the copy has every transfer so far.
   */
  void run(Clock clock) {
    Instant since = startOfTheCopy(clock).minus(SKEW);
    Set<Transfer> known = transfersSince(since);
    copy(Filters.empty());
    for (int round = 0; round < MAX_ROUNDS; round++) {
      Set<Transfer> added = transfersSince(since);
      added.removeAll(known);
      if (added.isEmpty()) {
        return;
      }
      known.addAll(added);
      copy(Filters.in("_id", added.stream().map(Transfer::wallet).distinct().toList()));
    }
    throw StartRefused.because("operator.backup.credits_moving");
  }

  /** By the servers' clocks too, since this machine's may be ahead of theirs. */
  private Instant startOfTheCopy(Clock clock) {
    BsonDocument newest = ledger.find().sort(Sorts.descending("at")).first();
    long then = newest == null ? 0 : newest.getDateTime("at").getValue();
    return Instant.ofEpochMilli(Math.min(then, clock.millis()));
  }

  /** The wallets are read before the ledger, since entries move from the one to the other. */
  private Set<Transfer> transfersSince(Instant since) {
    Set<Transfer> found = new HashSet<>();
    Consumer<BsonDocument> note =
        entry -> {
          if (TRANSFER.equals(entry.get("kind"))) {
            found.add(new Transfer(walletOf(entry), entry.getNumber("number").longValue()));
          }
        };
    wallets
        .find(Filters.eq("work", Wallet.Work.FORWARD.name()))
        .forEach(
            wallet -> wallet.getArray("pending").forEach(entry -> note.accept(entry.asDocument())));
    ledger.find(Filters.and(Filters.gte("at", since), Filters.eq("kind", TRANSFER))).forEach(note);
    return found;
  }

  private void copy(Bson which) {
    List<BsonDocument> batch = new ArrayList<>();
    try (MongoCursor<BsonDocument> cursor = wallets.find(which).batchSize(BATCH).cursor()) {
      while (cursor.hasNext()) {
        batch.add(cursor.next());
        if (batch.size() == BATCH || !cursor.hasNext()) {
          copyWithEntries(batch);
          batch.clear();
        }
      }
    }
  }

  /** A wallet counts its entries, so those that are newer than its copy are left out. */
  private void copyWithEntries(List<BsonDocument> batch) {
    Map<String, Long> counts = new HashMap<>();
    for (BsonDocument wallet : batch) {
      counts.put(walletOf(wallet), wallet.getNumber("entries").longValue());
      sink.add(WALLETS, wallet);
      wallet.getArray("pending").forEach(entry -> notePack(entry.asDocument()));
    }
    ledger
        .find(Filters.in("account", batch.stream().map(wallet -> wallet.get("account")).toList()))
        .batchSize(1_000)
        .forEach(
            entry -> {
              if (entry.getNumber("number").longValue()
                  <= counts.getOrDefault(walletOf(entry), 0L)) {
                sink.add(LEDGER, entry);
                notePack(entry);
              }
            });
  }

  private void notePack(BsonDocument entry) {
    if (PURCHASE.equals(entry.get("kind"))
        && entry.getDocument("cause").get("source") instanceof BsonString order) {
      packs.accept(order);
    }
  }

  private static String walletOf(BsonDocument walletOrEntry) {
    return Wallet.idOf(
        new AccountId(walletOrEntry.getString("account").getValue()),
        new Unit(walletOrEntry.getString("unit").getValue()));
  }
}
