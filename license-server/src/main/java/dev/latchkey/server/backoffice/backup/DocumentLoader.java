package dev.latchkey.server.backoffice.backup;

import static java.util.Objects.requireNonNull;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.ReplaceOptions;
import dev.latchkey.server.platform.settings.StartRefused;
import dev.latchkey.server.platform.store.BulkOperations;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.platform.store.DirectStore;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.bson.BsonDocument;
import org.bson.BsonInt32;
import org.bson.BsonString;
import org.bson.BsonValue;
import org.bson.conversions.Bson;
import org.jspecify.annotations.Nullable;

/**
 * Writes a backup's documents. Until the last is in, the place of the database's format holds this
 * run's claim, and no server starts on it.
 */
final class DocumentLoader implements DocumentSink {
  private static final int BATCH = 500;
  private static final int BATCH_BYTES = 1 << 20;

  private final DirectStore store;
  private final MongoCollection<BsonDocument> meta;
  private final BsonDocument claim =
      new BsonDocument("_id", new BsonString("format"))
          .append("version", new BsonInt32(Database.RESTORING))
          .append("run", new BsonString(UUID.randomUUID().toString()));
  private final List<BsonDocument> batch = new ArrayList<>();
  private String batchOf = "";
  private int batchBytes;
  private @Nullable BsonDocument format;

  private DocumentLoader(DirectStore store) {
    this.store = store;
    this.meta = store.collection(MetaDocuments.COLLECTION);
  }

  /** Empty if the store holds anything but what an unfinished restore left, which is cleared. */
  static Optional<DocumentLoader> claim(DirectStore store) {
    DocumentLoader loader = new DocumentLoader(store);
    return loader.takeOver() || loader.takeEmpty() ? Optional.of(loader) : Optional.empty();
  }

  private boolean takeOver() {
    Bson unfinished = Filters.and(MetaDocuments.FORMAT, Filters.eq("version", Database.RESTORING));
    if (Database.one(meta, unfinished).isEmpty()
        || meta.replaceOne(unfinished, claim).getMatchedCount() == 0) {
      return false;
    }
    store.collectionNames().stream()
        .filter(name -> !name.equals(MetaDocuments.COLLECTION))
        .forEach(name -> store.collection(name).drop());
    meta.deleteMany(Filters.ne("_id", claim.get("_id")));
    return true;
  }

  /** A server that starts just now inserts the same id, so only one of the two goes on. */
  private boolean takeEmpty() {
    return store.collectionNames().stream()
            .allMatch(name -> store.collection(name).find().first() == null)
        && Database.tryInsert(meta, claim);
  }

  @Override
  public void add(String collection, BsonDocument document) {
    if (MetaDocuments.isFormat(collection, document)) {
      format = document;
      return;
    }
    if (!collection.equals(batchOf)) {
      flush();
      batchOf = collection;
    }
    batch.add(document);
    batchBytes += roughSize(document);
    // At once, so that a large document is gone before the next is read.
    if (batch.size() == BATCH || batchBytes >= BATCH_BYTES) {
      flush();
    }
  }

  /** Encoding it to find out would take one more copy of a document of many megabytes. */
  private static int roughSize(BsonValue value) {
    return switch (value.getBsonType()) {
      case STRING -> value.asString().getValue().length();
      case BINARY -> value.asBinary().getData().length;
      case ARRAY -> value.asArray().stream().mapToInt(DocumentLoader::roughSize).sum();
      case DOCUMENT ->
          value.asDocument().values().stream().mapToInt(DocumentLoader::roughSize).sum();
      default -> Long.BYTES;
    };
  }

  void finish() {
    flush();
    if (meta.replaceOne(claim, requireNonNull(format)).getMatchedCount() == 0) {
      throw takenOver();
    }
  }

  private void flush() {
    if (batch.isEmpty()) {
      return;
    }
    if (Database.one(meta, claim).isEmpty()) {
      throw takenOver();
    }
    MongoCollection<BsonDocument> collection = store.collection(batchOf);
    for (int position : BulkOperations.tryInsert(collection, batch)) {
      BsonDocument newer = batch.get(position);
      // An upsert, so that a clash in any other unique index fails instead of dropping a document.
      collection.replaceOne(
          Filters.eq("_id", newer.get("_id")), newer, new ReplaceOptions().upsert(true));
    }
    batch.clear();
    batchBytes = 0;
  }

  private static StartRefused takenOver() {
    return StartRefused.because("operator.restore.taken_over");
  }
}
