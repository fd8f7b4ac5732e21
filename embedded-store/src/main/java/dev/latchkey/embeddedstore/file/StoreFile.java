package dev.latchkey.embeddedstore.file;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.latchkey.disk.Folders;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.zip.ZipOutputStream;
import org.h2.mvstore.DataUtils;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.MVStoreException;
import org.h2.mvstore.type.DataType;
import org.h2.mvstore.type.StringDataType;

/** The file of sorted maps behind every collection and index, which all commit as one. */
public final class StoreFile implements GroupCommit.Disk, AutoCloseable {
  private static final int CACHE_MEGABYTES = 32;
  private static final int COMMITS_PER_COMPACTION = 32;
  private static final int TARGET_FILL_PERCENT = 60;
  private static final int BYTES_PER_COMPACTION = 1 << 20;
  private static final int MOST_BYTES_PER_COMPACTION = 4 << 20;
  private static final int PAGE_BYTES = 4096;

  // MVStore's header can lag 20 commits, and recovery walks forward from it. None of those commits
  // may be overwritten yet.
  private static final int COMMITS_KEPT = 32;
  private static final int BYTES_KEPT_PER_COMMIT = 256 << 10;

  private final Path path;
  private final MVStore store;
  private long commits;

  private StoreFile(Path path, MVStore store) {
    this.path = path;
    this.store = store;
  }

  public static StoreFile open(Path path) throws EmbeddedStoreException {
    try {
      create(path);
      // Left to itself, MVStore would commit in the middle of a command.
      MVStore store =
          new MVStore.Builder()
              .fileName(path.toString())
              .autoCommitDisabled()
              .autoCommitBufferSize(0)
              .cacheSize(CACHE_MEGABYTES)
              .pageSplitSize(PAGE_BYTES)
              .open();
      requireNewestCommit(store);
      // Every commit is synced, so dead space needs no waiting time before it is used again.
      store.setRetentionTime(0);
      store.setVersionsToKeep(COMMITS_KEPT);
      return new StoreFile(path, store);
    } catch (IOException e) {
      throw EmbeddedStoreException.notWritable(path, e);
    } catch (RuntimeException e) {
      throw e instanceof MVStoreException failure
              && failure.getErrorCode() == DataUtils.ERROR_WRITING_FAILED
          ? EmbeddedStoreException.notWritable(path, e)
          : EmbeddedStoreException.damaged(path, e);
    }
  }

  /** In a damaged file, MVStore silently falls back to whichever older commit is still whole. */
  private static void requireNewestCommit(MVStore store) {
    Map<String, Object> header = store.getStoreHeader();
    long recorded = DataUtils.readHexLong(header, "version", 0);
    // A power cut can leave the header one unacknowledged commit ahead.
    long expected = header.containsKey("clean") ? recorded : recorded - 1;
    long found = store.getCurrentVersion();
    if (found < expected) {
      store.closeImmediately();
      throw new IllegalStateException("Expected commit %d, found %d".formatted(expected, found));
    }
  }

  /** A new file survives a power cut only once its folder is synced too. */
  private static void create(Path path) throws IOException {
    try (FileChannel file = FileChannel.open(path, CREATE, WRITE)) {
      file.force(true);
    }
    Folders.syncName(path);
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

  public long size() {
    return store.getFileStore().size();
  }

  public <V> MVMap<String, V> openMap(String name, DataType<V> values) {
    return store.openMap(
        name, new MVMap.Builder<String, V>().keyType(StringDataType.INSTANCE).valueType(values));
  }

  public boolean hasMap(String name) {
    return store.hasMap(name);
  }

  public List<String> mapNames() {
    return List.copyOf(store.getMapNames());
  }

  public void removeMap(MVMap<String, ?> map) {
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
    store.commit();
    age(Math.min(unsaved / BYTES_KEPT_PER_COMMIT, COMMITS_KEPT));
  }

  /** Kept commits hold memory and file space, so empty ones push a large one out sooner. */
  private void age(int emptyCommits) {
    for (int i = 0; i < emptyCommits; i++) {
      store.sync();
      // Marks the store as changed, without which it would skip the commit.
      store.setStoreVersion(store.getStoreVersion());
      store.commit();
    }
  }

  @Override
  public void sync() {
    store.sync();
  }

  @Override
  public void abandon() {
    store.closeImmediately();
  }

  /** Marks the file as shut down cleanly, unless it was abandoned. No command may be running. */
  @Override
  public void close() {
    store.close(0);
  }
}
