package dev.latchkey.embeddedstore;

import de.bwaldvogel.mongo.MongoCollection;
import de.bwaldvogel.mongo.backend.AbstractSynchronizedMongoDatabase;
import de.bwaldvogel.mongo.backend.CollectionOptions;
import de.bwaldvogel.mongo.backend.CursorRegistry;
import de.bwaldvogel.mongo.backend.DatabaseResolver;
import de.bwaldvogel.mongo.backend.Index;
import de.bwaldvogel.mongo.backend.IndexKey;
import de.bwaldvogel.mongo.backend.Utils;
import de.bwaldvogel.mongo.bson.Document;
import de.bwaldvogel.mongo.exception.IndexNotFoundException;
import de.bwaldvogel.mongo.exception.MongoServerException;
import de.bwaldvogel.mongo.oplog.Oplog;
import dev.latchkey.embeddedstore.file.GroupCommit;
import dev.latchkey.embeddedstore.file.StoreFile;
import dev.latchkey.embeddedstore.tables.IndexSpec;
import dev.latchkey.embeddedstore.tables.Table;
import io.netty.channel.Channel;
import java.util.List;

/** One database's collections, each kept in the store file under its own name. */
final class StoredDatabase extends AbstractSynchronizedMongoDatabase<String> {
  private final StoreFile file;
  private final GroupCommit commits;

  StoredDatabase(String name, StoreFile file, GroupCommit commits, CursorRegistry cursors) {
    super(name, cursors);
    this.file = file;
    this.commits = commits;
    initializeNamespacesAndIndexes();
  }

  /** Every map's name starts with its database's, which cannot contain a dot. */
  static List<String> namesIn(StoreFile file) {
    return file.tableNames().stream()
        .map(map -> map.substring(0, map.indexOf('.')))
        .distinct()
        .toList();
  }

  @Override
  public Document handleCommand(
      Channel channel, String command, Document body, DatabaseResolver databases, Oplog oplog) {
    if (command.equals("find")) {
      // Without a batch size, the library would put the whole result into one reply.
      body.putIfAbsent("batchSize", ResultCursor.DEFAULT_BATCH_SIZE);
    } else if (command.equals("dropIndexes") && body.get("index") instanceof String name) {
      // Given a name, the library would forget the indexes of that name in every collection.
      body.put("index", keysOfIndex(String.valueOf(body.get(command)), name));
    }
    Document reply = super.handleCommand(channel, command, body, databases, oplog);
    if (command.equals("insert") && reply.get("writeErrors") instanceof List<?> errors) {
      // The library counts refused documents as inserted.
      reply.put("n", insertedDespite(errors, body));
    }
    return reply;
  }

  private static Object insertedDespite(List<?> errors, Document insert) {
    if (Utils.isTrue(insert.get("ordered"))) {
      return ((Document) errors.get(0)).getOrDefault("index", 0);
    }
    return ((List<?>) insert.getOrDefault("documents", errors)).size() - errors.size();
  }

  private Document keysOfIndex(String collection, String name) {
    if (name.equals("*")) {
      throw new MongoServerException("The embedded store drops indexes one at a time");
    }
    Document description = new Document("ns", getFullCollectionNamespace(collection));
    return getOrCreateIndexesCollection()
        .handleQueryAsStream(description.append("name", name))
        .map(index -> (Document) index.get("key"))
        .findFirst()
        .orElseThrow(() -> new IndexNotFoundException("index not found with name [" + name + "]"));
  }

  @Override
  protected MongoCollection<String> openOrCreateCollection(String name, CollectionOptions options) {
    Table table = new Table(getFullCollectionNamespace(name), file, commits);
    return new StoredCollection(this, name, options, cursorRegistry, table);
  }

  @Override
  protected Index<String> openOrCreateUniqueIndex(
      String collection, String name, List<IndexKey> keys, boolean sparse) {
    return new DeclaredIndex(name, keys, IndexSpec.Kind.of(true, sparse));
  }

  @Override
  protected Index<String> openOrCreateSecondaryIndex(
      String collection, String name, List<IndexKey> keys, boolean sparse) {
    return new DeclaredIndex(name, keys, IndexSpec.Kind.LOOKUP);
  }

  @Override
  public void dropCollection(String name, Oplog oplog) {
    StoredCollection collection = (StoredCollection) resolveCollection(name, true);
    super.dropCollection(name, oplog);
    collection.discard();
  }

  @Override
  protected long getFileSize() {
    return file.size();
  }

  @Override
  protected long getStorageSize() {
    return file.size();
  }
}
