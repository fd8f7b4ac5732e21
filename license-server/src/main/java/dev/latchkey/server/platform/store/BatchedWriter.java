package dev.latchkey.server.platform.store;

import com.mongodb.ErrorCategory;
import com.mongodb.MongoBulkWriteException;
import com.mongodb.MongoWriteException;
import com.mongodb.bulk.BulkWriteError;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.BulkWriteOptions;
import com.mongodb.client.model.InsertOneModel;
import com.mongodb.client.model.UpdateOneModel;
import com.mongodb.client.model.WriteModel;
import dev.latchkey.server.platform.store.CallBatcher.Call;
import java.util.List;
import org.bson.RawBsonDocument;
import org.bson.codecs.Codec;
import org.bson.conversions.Bson;

/**
 * Lets writes to one collection share a command, and so one wait for the disk. Each is as durable
 * as a command of its own when it returns, and one that the database refuses fails alone.
 */
public final class BatchedWriter<T> {
  private final MongoCollection<RawBsonDocument> collection;
  private final Codec<T> codec;
  private final CallBatcher<WriteModel<RawBsonDocument>, Boolean> batcher =
      new CallBatcher<>(this::write);

  public BatchedWriter(MongoCollection<T> collection) {
    this.collection = collection.withDocumentClass(RawBsonDocument.class);
    this.codec = collection.getCodecRegistry().get(collection.getDocumentClass());
  }

  /** False when a unique index already holds one of the document's keys. */
  public boolean tryInsert(T document) {
    return batcher.ask(new InsertOneModel<>(new RawBsonDocument(document, codec)));
  }

  /** For a caller who need not know whether a document matched. */
  public void updateOne(Bson filter, Bson update) {
    batcher.ask(new UpdateOneModel<>(filter, update));
  }

  private void write(List<Call<WriteModel<RawBsonDocument>, Boolean>> calls) {
    try {
      collection.bulkWrite(
          calls.stream().map(Call::question).toList(), new BulkWriteOptions().ordered(false));
    } catch (MongoBulkWriteException e) {
      if (e.getWriteConcernError() != null) {
        throw e;
      }
      for (BulkWriteError error : e.getWriteErrors()) {
        Call<WriteModel<RawBsonDocument>, Boolean> call = calls.get(error.getIndex());
        if (call.question() instanceof InsertOneModel
            && error.getCategory() == ErrorCategory.DUPLICATE_KEY) {
          call.answer().complete(false);
        } else {
          call.answer()
              .completeExceptionally(
                  new MongoWriteException(error, e.getServerAddress(), e.getErrorLabels()));
        }
      }
    }
    // Those that were refused keep their answer.
    calls.forEach(call -> call.answer().complete(true));
  }
}
