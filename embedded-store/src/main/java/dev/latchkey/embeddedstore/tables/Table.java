package dev.latchkey.embeddedstore.tables;

import de.bwaldvogel.mongo.bson.Document;
import de.bwaldvogel.mongo.exception.DuplicateKeyError;
import dev.latchkey.embeddedstore.file.Damage;
import dev.latchkey.embeddedstore.file.DamageError;
import dev.latchkey.embeddedstore.file.EmbeddedStoreException;
import dev.latchkey.embeddedstore.file.GroupCommit;
import dev.latchkey.embeddedstore.file.StoreFile;
import dev.latchkey.embeddedstore.file.TextDataType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.h2.mvstore.Cursor;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.Page;
import org.jspecify.annotations.Nullable;

/**
 * A collection's documents and index entries. A change is checked in full before any of it is
 * applied. Readers take the lock only to pick their candidates, so a scan holds up nobody.
 */
public final class Table {
  private final String name;
  private final StoreFile file;
  private final GroupCommit commits;
  private final MVMap<String, byte[]> documents;
  private final List<IndexEntries> indexes = new ArrayList<>();

  public Table(String name, StoreFile file, GroupCommit commits) {
    this.name = name;
    this.file = file;
    this.commits = commits;
    this.documents = file.openMap(name, new BsonDataType());
  }

  public int size() {
    return documents.size();
  }

  public Document get(String position) {
    return Bson.decode(verified(position, Objects.requireNonNull(documents.get(position))));
  }

  /** The file can come to harm while it is open, and a rewrite would give that a new checksum. */
  private byte[] verified(String position, byte[] stored) {
    if (Checksum.fits(name, position, stored)
        || (!file.isChecksummed() && Checksum.isAbsent(stored))) {
      return stored;
    }
    List<Damage> damage = List.of(TableScan.damageAt(name, position, stored));
    throw new DamageError(EmbeddedStoreException.damaged(file.path(), damage));
  }

  /** Every document by its position, as they stand at the time of the call. */
  public Stream<Map.Entry<String, byte[]>> all() {
    return StreamSupport.stream(
        Spliterators.spliteratorUnknownSize(from(""), Spliterator.ORDERED), false);
  }

  /** The same, from a position on. */
  public synchronized Iterator<Map.Entry<String, byte[]>> from(String first) {
    Cursor<String, byte[]> cursor = documents.cursor(first);
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return cursor.hasNext();
      }

      @Override
      public Map.Entry<String, byte[]> next() {
        String position = cursor.next();
        return Map.entry(position, verified(position, cursor.getValue()));
      }
    };
  }

  /** At least the documents that meet a filter, in the order of {@link #all}. */
  public synchronized Stream<byte[]> candidates(EqualityFilter filter) {
    Optional<List<String>> positions =
        filter.keysFor(KeyEncoder.ID_FIELD).or(() -> positionsFromBestIndex(filter));
    if (positions.isEmpty()) {
      return all().map(Map.Entry::getValue);
    }
    // The root keeps the documents in step with the index, so they are fetched without the lock.
    Page<String, byte[]> root = documents.getRootPage();
    return positions.get().stream()
        .distinct()
        .sorted()
        .flatMap(
            position ->
                Stream.ofNullable(documents.get(root, position))
                    .map(stored -> verified(position, stored)));
  }

  private Optional<List<String>> positionsFromBestIndex(EqualityFilter filter) {
    return indexes.stream()
        .filter(index -> index.spec().serves(filter))
        .min(Comparator.comparingLong(index -> index.cost(filter)))
        .map(index -> index.positionsFor(filter));
  }

  public synchronized void insert(String position, Document document) {
    if (documents.containsKey(position)) {
      throw duplicateIn("_id_");
    }
    replace(position, null, document);
  }

  public synchronized void remove(String position) {
    replace(position, get(position), null);
  }

  public synchronized void replace(
      String position, @Nullable Document before, @Nullable Document after) {
    List<Runnable> steps = new ArrayList<>();
    for (IndexEntries index : indexes) {
      Set<String> old = before == null ? Set.of() : index.spec().entriesOf(position, before);
      Set<String> wanted = after == null ? Set.of() : index.spec().entriesOf(position, after);
      for (String entry : without(wanted, old)) {
        requireFree(index, entry, position);
        steps.add(() -> index.map().put(entry, position));
      }
      for (String entry : without(old, wanted)) {
        steps.add(() -> index.map().remove(entry));
      }
    }
    if (after == null) {
      steps.add(() -> documents.remove(position));
    } else {
      byte[] stored = Checksum.append(name, position, Bson.encode(after));
      steps.add(() -> documents.put(position, stored));
    }
    commits.change(() -> steps.forEach(Runnable::run));
  }

  /** Attaches an index that is already in the file, or else builds it. */
  public synchronized void openIndex(IndexSpec spec) {
    String mapName = indexMap(name, spec.name());
    boolean built = file.hasMap(mapName);
    IndexEntries index = new IndexEntries(spec, file.openMap(mapName, new TextDataType()));
    if (!built) {
      try {
        all().forEach(stored -> enter(index, stored.getKey(), Bson.decode(stored.getValue())));
      } catch (RuntimeException | Error e) {
        commits.change(() -> file.removeMap(index.map()));
        throw e;
      }
    }
    indexes.add(index);
  }

  /** Collection names cannot contain a dollar sign. */
  static String indexMap(String table, String index) {
    return table + "$" + index;
  }

  private void enter(IndexEntries index, String position, Document document) {
    for (String entry : index.spec().entriesOf(position, document)) {
      requireFree(index, entry, position);
      index.map().put(entry, position);
    }
  }

  public synchronized void dropIndex(String indexName) {
    for (IndexEntries index : List.copyOf(indexes)) {
      if (index.spec().name().equals(indexName)) {
        indexes.remove(index);
        commits.change(() -> file.removeMap(index.map()));
      }
    }
  }

  public synchronized void drop() {
    commits.change(() -> file.removeMap(documents));
  }

  private void requireFree(IndexEntries index, String entry, String position) {
    if (index.isTakenByAnother(entry, position)) {
      throw duplicateIn(index.spec().name());
    }
  }

  /** Leaves the value out, because the caller may log the error. */
  private DuplicateKeyError duplicateIn(String indexName) {
    return new DuplicateKeyError(name, indexName + " dup key");
  }

  private static List<String> without(Set<String> entries, Set<String> others) {
    return entries.stream().filter(entry -> !others.contains(entry)).toList();
  }
}
