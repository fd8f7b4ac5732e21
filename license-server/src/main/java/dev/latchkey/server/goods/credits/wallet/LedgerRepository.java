package dev.latchkey.server.goods.credits.wallet;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Indexes;
import dev.latchkey.server.platform.store.BatchedReader;
import dev.latchkey.server.platform.store.BulkOperations;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.services.webhooks.WebhookPublisher;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;

/** The entries of all wallets. They are only ever added. */
@Singleton
public final class LedgerRepository {
  private final MongoCollection<LedgerEntry> entries;
  private final BatchedReader<String, LedgerEntry> byId;
  private final WebhookPublisher webhooks;

  LedgerRepository(Database database, WebhookPublisher webhooks) {
    entries = database.collection("ledger", LedgerEntry.class);
    byId = new BatchedReader<>(entries, "_id", LedgerEntry::id);
    entries.createIndex(Indexes.ascending("account", "at", "number"));
    entries.createIndex(Indexes.ascending("at"));
    this.webhooks = webhooks;
  }

  /** For reports and statements, which make their own queries. */
  public <T> MongoCollection<T> readAs(Class<T> shape) {
    return entries.withDocumentClass(shape);
  }

  /** Skips those that it has. Once this returns, their wallets may forget them. */
  void add(List<LedgerEntry> some) {
    var unused = BulkOperations.tryInsert(entries, some);
    if (webhooks.inUse()) {
      webhooks.emit(CreditEvents.of(some));
    }
  }

  Optional<LedgerEntry> anyOf(List<String> ids) {
    return byId.firstOf(ids);
  }
}
