package dev.latchkey.embeddedstore;

import de.bwaldvogel.mongo.backend.EmptyIndex;
import de.bwaldvogel.mongo.backend.Index;
import de.bwaldvogel.mongo.backend.IndexKey;
import de.bwaldvogel.mongo.bson.Document;
import dev.latchkey.embeddedstore.tables.IndexSpec;
import dev.latchkey.embeddedstore.tables.KeyEncoder;
import java.util.List;

/**
 * The library's handle on an index. It holds no entries: the library would change them one index at
 * a time, whereas {@code Table} changes a document and all its entries in one step.
 */
final class DeclaredIndex extends EmptyIndex<String> {
  private final IndexSpec spec;

  DeclaredIndex(String name, List<IndexKey> keys, IndexSpec.Kind kind) {
    super(name, keys);
    this.spec = new IndexSpec(name, keys.stream().map(IndexKey::getKey).toList(), kind);
  }

  IndexSpec spec() {
    return spec;
  }

  /** Documents are stored under their id, so that index needs no entries. */
  boolean isPrimary() {
    return spec.fields().equals(List.of(KeyEncoder.ID_FIELD));
  }

  @Override
  public String getPosition(Document document) {
    return KeyEncoder.of(document.get(KeyEncoder.ID_FIELD));
  }

  /** The library only needs the position back; it then asks the collection to remove that. */
  @Override
  public String remove(Document document) {
    return getPosition(document);
  }

  /** The library scans the collection to fill an index that says it is empty. */
  @Override
  public boolean isEmpty() {
    return false;
  }

  @Override
  public boolean hasSameOptions(Index<?> other) {
    return other instanceof DeclaredIndex declared && declared.spec.equals(spec);
  }
}
