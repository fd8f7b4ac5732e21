package dev.latchkey.embeddedstore;

import de.bwaldvogel.mongo.backend.AbstractCursor;
import de.bwaldvogel.mongo.bson.Document;
import dev.latchkey.embeddedstore.tables.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Hands out a whole collection, and holds only its place between batches. As with MongoDB, a
 * document comes once, as it stands when its batch is read.
 */
final class ScanCursor extends AbstractCursor {
  private final Table table;
  private final Function<byte[], Document> decoder;
  private String next = "";
  private boolean ended;

  ScanCursor(long id, Table table, Function<byte[], Document> decoder) {
    super(id);
    this.table = table;
    this.decoder = decoder;
  }

  @Override
  public synchronized boolean isEmpty() {
    return ended;
  }

  @Override
  public synchronized List<Document> takeDocuments(int batchSize) {
    int wanted = batchSize > 0 ? batchSize : ResultCursor.DEFAULT_BATCH_SIZE;
    List<Document> batch = new ArrayList<>();
    int bytes = 0;
    for (var rest = table.from(next); rest.hasNext(); ) {
      var stored = rest.next();
      next = stored.getKey();
      bytes += stored.getValue().length;
      if (batch.size() == wanted || (bytes > ResultCursor.BATCH_BYTES && !batch.isEmpty())) {
        return batch;
      }
      batch.add(decoder.apply(stored.getValue()));
    }
    ended = true;
    return batch;
  }
}
