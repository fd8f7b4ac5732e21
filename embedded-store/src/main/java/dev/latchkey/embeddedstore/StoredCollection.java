package dev.latchkey.embeddedstore;

import de.bwaldvogel.mongo.MongoDatabase;
import de.bwaldvogel.mongo.backend.AbstractMongoCollection;
import de.bwaldvogel.mongo.backend.CollectionOptions;
import de.bwaldvogel.mongo.backend.Cursor;
import de.bwaldvogel.mongo.backend.CursorRegistry;
import de.bwaldvogel.mongo.backend.DefaultQueryMatcher;
import de.bwaldvogel.mongo.backend.DocumentWithPosition;
import de.bwaldvogel.mongo.backend.Index;
import de.bwaldvogel.mongo.backend.QueryMatcher;
import de.bwaldvogel.mongo.backend.QueryResult;
import de.bwaldvogel.mongo.bson.Document;
import dev.latchkey.embeddedstore.tables.Bson;
import dev.latchkey.embeddedstore.tables.EqualityFilter;
import dev.latchkey.embeddedstore.tables.KeyEncoder;
import dev.latchkey.embeddedstore.tables.Selection;
import dev.latchkey.embeddedstore.tables.Table;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lets the library's commands work on a {@link Table}. A position is a document's key there. */
final class StoredCollection extends AbstractMongoCollection<String> {
  private final Table table;

  StoredCollection(
      MongoDatabase database,
      String name,
      CollectionOptions options,
      CursorRegistry cursors,
      Table table) {
    super(database, name, options, cursors);
    this.table = table;
  }

  @Override
  protected QueryResult queryDocuments(
      Document filter,
      @Nullable Document sort,
      int skip,
      int limit,
      int batchSize,
      @Nullable Document fields) {
    return matchDocuments(filter, sort, skip, limit, batchSize, fields);
  }

  @Override
  protected QueryResult matchDocuments(
      Document filter,
      @Nullable Document sort,
      int skip,
      int limit,
      int batchSize,
      @Nullable Document fields) {
    boolean everything =
        filter.isEmpty() && (sort == null || sort.isEmpty()) && skip <= 0 && limit <= 0;
    if (everything && batchSize > 0) {
      return firstBatch(new ScanCursor(CursorIds.next(), table, decoder(fields)), batchSize);
    }
    List<byte[]> result =
        new Selection(filter, Objects.requireNonNullElseGet(sort, Document::new), skip, limit)
            .from(table.candidates(new EqualityFilter(filter)));
    Function<byte[], Document> decoder = decoder(fields);
    if (batchSize <= 0) {
      // The library's own updates and deletes, which take everything at once.
      return new QueryResult(() -> result.stream().map(decoder).iterator());
    }
    return firstBatch(new ResultCursor(CursorIds.next(), result, decoder), batchSize);
  }

  private QueryResult firstBatch(Cursor cursor, int batchSize) {
    List<Document> firstBatch = cursor.takeDocuments(batchSize);
    if (cursor.isEmpty()) {
      return new QueryResult(firstBatch);
    }
    cursorRegistry.add(cursor);
    return new QueryResult(firstBatch, cursor);
  }

  private Function<byte[], Document> decoder(@Nullable Document fields) {
    if (fields == null || fields.isEmpty()) {
      return Bson::decode;
    }
    // The library offers projection only as part of a query.
    return bson ->
        matchDocumentsFromStream(
                Stream.of(Bson.decode(bson)), new Document(), null, 0, 0, 0, fields)
            .iterator()
            .next();
  }

  @Override
  public Stream<Document> queryAllAsStream() {
    return handleQueryAsStream(new Document());
  }

  /** Feeds aggregations one document at a time. */
  @Override
  public Stream<Document> handleQueryAsStream(Document filter) {
    QueryMatcher matcher = new DefaultQueryMatcher();
    return table
        .candidates(new EqualityFilter(filter))
        .map(Bson::decode)
        .filter(document -> matcher.matches(document, filter));
  }

  @Override
  protected Stream<DocumentWithPosition<String>> streamAllDocumentsWithPosition() {
    return table
        .all()
        .map(stored -> new DocumentWithPosition<>(Bson.decode(stored.getValue()), stored.getKey()));
  }

  @Override
  protected Document getDocument(String position) {
    return table.get(position);
  }

  @Override
  public int count() {
    return table.size();
  }

  @Override
  protected String addDocumentInternal(Document document) {
    // Only the library's list of indexes has no id field.
    Object id = getIdField() == null ? UUID.randomUUID().toString() : document.get(getIdField());
    String position = KeyEncoder.of(id);
    table.insert(position, document);
    return position;
  }

  @Override
  protected void handleUpdate(String position, Document before, Document after) {
    table.replace(position, before, after);
  }

  @Override
  protected void removeDocument(String position) {
    table.remove(position);
  }

  @Override
  public void addIndex(Index<String> index) {
    boolean known = getIndexes().stream().map(Index::getName).anyMatch(index.getName()::equals);
    if (!known && index instanceof DeclaredIndex declared && !declared.isPrimary()) {
      table.openIndex(declared.spec());
    }
    super.addIndex(index);
  }

  @Override
  public void dropIndex(String name) {
    super.dropIndex(name);
    table.dropIndex(name);
  }

  /** Comes after {@link #drop}, as the library still uses a collection while it unregisters it. */
  void discard() {
    table.drop();
  }

  /** Sizes are summed when someone asks, rather than kept up to date by every write. */
  @Override
  protected int getDataSize() {
    long bytes = table.all().mapToLong(stored -> stored.getValue().length).sum();
    return (int) Math.min(bytes, Integer.MAX_VALUE);
  }

  @Override
  protected boolean tracksDataSize() {
    return false;
  }

  @Override
  protected void updateDataSize(int delta) {
    throw new UnsupportedOperationException("Sizes are not tracked");
  }
}
