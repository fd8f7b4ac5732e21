package dev.latchkey.embeddedstore;

import de.bwaldvogel.mongo.backend.AbstractCursor;
import de.bwaldvogel.mongo.bson.Document;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.function.Function;

/** Hands out a query's result in batches that fit a reply, decoding each only when it is due. */
final class ResultCursor extends AbstractCursor {
  static final int DEFAULT_BATCH_SIZE = 1000;
  static final int BATCH_BYTES = 2 << 20;

  private final Queue<byte[]> remaining;
  private final Function<byte[], Document> decoder;

  ResultCursor(long id, List<byte[]> result, Function<byte[], Document> decoder) {
    super(id);
    this.remaining = new ArrayDeque<>(result);
    this.decoder = decoder;
  }

  @Override
  public synchronized boolean isEmpty() {
    return remaining.isEmpty();
  }

  @Override
  public synchronized List<Document> takeDocuments(int batchSize) {
    int wanted = batchSize > 0 ? batchSize : DEFAULT_BATCH_SIZE;
    List<Document> batch = new ArrayList<>();
    int bytes = 0;
    while (!remaining.isEmpty() && batch.size() < wanted) {
      bytes += remaining.element().length;
      if (bytes > BATCH_BYTES && !batch.isEmpty()) {
        break;
      }
      batch.add(decoder.apply(remaining.remove()));
    }
    return batch;
  }
}
