package dev.latchkey.server.platform.store;

import com.mongodb.ErrorCategory;
import com.mongodb.MongoBulkWriteException;
import com.mongodb.bulk.BulkWriteError;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.InsertManyOptions;
import java.util.ArrayList;
import java.util.List;

/** Many documents in one round trip. */
public final class BulkOperations {
  private BulkOperations() {}

  /** The documents whose indexed field has one of these values. */
  public static <T> List<T> find(MongoCollection<T> collection, String field, List<?> values) {
    return values.isEmpty()
        ? List.of()
        : collection.find(Filters.in(field, values)).into(new ArrayList<>());
  }

  /** Inserts what it can. Returns the positions of those that a unique index already holds. */
  public static <T> List<Integer> tryInsert(MongoCollection<T> collection, List<T> documents) {
    try {
      if (!documents.isEmpty()) {
        collection.insertMany(documents, new InsertManyOptions().ordered(false));
      }
      return List.of();
    } catch (MongoBulkWriteException e) {
      if (e.getWriteConcernError() != null
          || e.getWriteErrors().stream()
              .anyMatch(error -> error.getCategory() != ErrorCategory.DUPLICATE_KEY)) {
        throw e;
      }
      return e.getWriteErrors().stream().map(BulkWriteError::getIndex).toList();
    }
  }
}
