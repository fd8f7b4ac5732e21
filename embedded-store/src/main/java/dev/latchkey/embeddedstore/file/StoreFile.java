package dev.latchkey.embeddedstore.file;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.zip.ZipOutputStream;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.Page;
import org.h2.mvstore.SingleFileStore;
import org.h2.mvstore.type.DataType;

/** The file of sorted maps behind every collection and index, which all commit as one. */
public final class StoreFile implements GroupCommit.Disk, AutoCloseable {
  private static final int COMMITS_PER_COMPACTION = 32;
  private static final int TARGET_FILL_PERCENT = 60;
  private static final int BYTES_PER_COMPACTION = 1 << 20;
  private static final int MOST_BYTES_PER_COMPACTION = 4 << 20;

  // MVStore's header can lag 20 commits, and recovery walks forward from it. None of those commits
  // may be overwritten yet.
  private static final int COMMITS_KEPT = 32;
  private static final int BYTES_KEPT_PER_COMMIT = 256 << 10;

  private final Path path;
  private final MVStore store;
  private final CommitMark mark;
  private final Map<String, Long> recordedSizes = new ConcurrentHashMap<>();
  private final Map<String, MVMap<String, ?>> openTables = new ConcurrentHashMap<>();
  private volatile boolean checksummed;
  private long commits;

  StoreFile(Path path, MVStore store) {
    this.path = path;
    this.store = store;
    this.mark = CommitMark.of(path);
    // Every commit is synced, so dead space needs no waiting time before it is used again.
    store.setRetentionTime(0);
    store.setVersionsToKeep(COMMITS_KEPT);
    Optional<Map<String, Long>> manifest = Manifest.of(store);
    checksummed = manifest.isPresent();
    manifest.ifPresent(recordedSizes::putAll);
  }

  /** False while it may hold documents of a release that wrote no checksums. */
  public boolean isChecksummed() {
    return checksummed;
  }

  public void markChecksummed() {
    checksummed = true;
    commit();
    sync();
  }

  public Path path() {
    return path;
  }

  /** Through the store's own channel, since Windows lets no other read a locked file. */
  public void copyTo(ZipOutputStream zip) {
    try {
      store.getFileStore().backup(zip);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  SingleFileStore bytes() {
    return (SingleFileStore) store.getFileStore();
  }

  public long size() {
    return store.getFileStore().size();
  }

  public <V> MVMap<String, V> openMap(String name, DataType<V> values) {
    MVMap<String, V> map = store.openMap(name, mapOf(values));
    if (isTable(name)) {
      openTables.put(name, map);
    }
    return map;
  }

  private static <V> MVMap.Builder<String, V> mapOf(DataType<V> values) {
    return new MVMap.Builder<String, V>().keyType(new TextDataType()).valueType(values);
  }

  /** Empty if the map is gone or its first page cannot be read. */
  public <V> Optional<Page<String, V>> rootOf(String name, DataType<V> values) {
    try {
      return hasMap(name)
          ? Optional.of(store.openMap(name, mapOf(values)).getRootPage())
          : Optional.empty();
    } catch (RuntimeException | AssertionError e) {
      return Optional.empty();
    }
  }

  /** The maps of documents that the file should have, in alphabetical order. */
  public List<String> tableNames() {
    Stream<String> present = mapNames().stream().filter(StoreFile::isTable);
    return Stream.concat(recordedSizes.keySet().stream(), present).distinct().sorted().toList();
  }

  private static boolean isTable(String map) {
    return !map.contains("$");
  }

  /** How many documents the manifest gives a map, until it is opened for use. */
  public Optional<Long> recordedSize(String table) {
    return openTables.containsKey(table)
        ? Optional.empty()
        : Optional.ofNullable(recordedSizes.get(table));
  }

  public boolean hasMap(String name) {
    return store.hasMap(name);
  }

  public List<String> mapNames() {
    return List.copyOf(store.getMapNames());
  }

  public void removeMap(MVMap<String, ?> map) {
    String name = map.getName();
    if (name != null) {
      openTables.remove(name);
      recordedSizes.remove(name);
    }
    store.removeMap(map);
  }

  /** Keeps later commits from overwriting the pages that {@code reader} can reach. */
  public <T> T pinned(Supplier<T> reader) {
    Runnable unpin = pin();
    try {
      return reader.get();
    } finally {
      unpin.run();
    }
  }

  /** The same for all that is reachable now, until the result is run. */
  public Runnable pin() {
    MVStore.TxCounter pin = store.registerVersionUsage();
    return () -> store.deregisterVersionUsage(pin);
  }

  @Override
  public void commit() {
    // A bulk write leaves as much dead space as many small ones, so it tidies up in proportion.
    int unsaved = store.getUnsavedMemory();
    if (++commits % COMMITS_PER_COMPACTION == 0 || unsaved > BYTES_PER_COMPACTION) {
      store.compact(
          TARGET_FILL_PERCENT,
          Math.min(Math.max(unsaved, BYTES_PER_COMPACTION), MOST_BYTES_PER_COMPACTION));
    }
    commitOnce();
    age(Math.min(unsaved / BYTES_KEPT_PER_COMMIT, COMMITS_KEPT));
  }

  /** Kept commits hold memory and file space, so empty ones push a large one out sooner. */
  private void age(int emptyCommits) {
    for (int i = 0; i < emptyCommits; i++) {
      store.sync();
      commitOnce();
    }
  }

  private void commitOnce() {
    if (checksummed) {
      openTables.forEach((name, map) -> recordedSizes.put(name, map.sizeAsLong()));
      Manifest.write(store, recordedSizes);
    }
    forceCommit(store);
  }

  static void forceCommit(MVStore store) {
    // Marks the store as changed, without which it could skip the commit.
    store.setStoreVersion(store.getStoreVersion());
    store.commit();
  }

  @Override
  public void sync() {
    long commit = store.getCurrentVersion();
    store.sync();
    mark.write(commit);
  }

  @Override
  public void abandon() {
    store.closeImmediately();
  }

  /** Marks the file as shut down cleanly, unless it was abandoned. No command may be running. */
  @Override
  public void close() {
    // MVStore's own last commit would leave the manifest behind.
    if (!store.isClosed() && !store.isReadOnly() && store.hasUnsavedChanges()) {
      commitOnce();
    }
    store.close(0);
  }
}
