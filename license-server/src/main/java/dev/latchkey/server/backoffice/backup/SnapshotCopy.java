package dev.latchkey.server.backoffice.backup;

import com.mongodb.ClientSessionOptions;
import com.mongodb.MongoException;
import com.mongodb.client.ClientSession;
import dev.latchkey.server.platform.store.DirectStore;
import java.util.Set;
import org.bson.BsonDocument;
import org.bson.BsonInt32;
import org.bson.BsonString;
import org.bson.BsonValue;
import org.bson.RawBsonDocument;

/** Copies MongoDB as it stood at one instant, which is what a crash would have left. */
final class SnapshotCopy {
  /** SnapshotTooOld, after five minutes by default, and SnapshotUnavailable. */
  private static final Set<Integer> SNAPSHOT_LOST = Set.of(239, 246);

  private static final int MONGODB_5 = 13;

  private SnapshotCopy() {}

  /** False if the store has no snapshots or lost this one; the sink's contents are then void. */
  static boolean attempt(DirectStore store, DocumentSink sink) {
    if (!keepsHistory(store)) {
      return false;
    }
    try {
      fromReplicaSet(store, sink);
      return true;
    } catch (MongoException e) {
      if (SNAPSHOT_LOST.contains(e.getCode())) {
        return false;
      }
      throw e;
    }
  }

  private static boolean keepsHistory(DirectStore store) {
    BsonDocument server = run(store, "isMaster", new BsonInt32(1));
    return (server.containsKey("setName") || new BsonString("isdbgrid").equals(server.get("msg")))
        && server.getNumber("maxWireVersion").intValue() >= MONGODB_5;
  }

  private static void fromReplicaSet(DirectStore store, DocumentSink sink) {
    try (ClientSession session =
        store.client().startSession(ClientSessionOptions.builder().snapshot(true).build())) {
      // The first read fixes the instant, so no collection that it has can be missing from the
      // list.
      store.collection(MetaDocuments.COLLECTION).find(session, MetaDocuments.FORMAT).first();
      for (String name : store.collectionNames()) {
        store
            .collection(name)
            .find(session, RawBsonDocument.class)
            .forEach(document -> sink.add(name, document));
      }
    }
  }

  private static BsonDocument run(DirectStore store, String command, BsonValue argument) {
    return store.database().runCommand(new BsonDocument(command, argument), BsonDocument.class);
  }
}
