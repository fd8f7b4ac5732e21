package dev.latchkey.embeddedstore.file;

import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Objects.requireNonNull;

import dev.latchkey.disk.Folders;
import java.io.EOFException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.function.Supplier;
import org.h2.mvstore.DataUtils;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.MVStoreException;
import org.h2.mvstore.SingleFileStore;

/** Opens a store's file, unless it is missing, makes no sense or has lost its latest commits. */
public final class FileOpener {
  private static final int CACHE_MEGABYTES = 32;
  private static final int PAGE_BYTES = 4096;
  private static final int BYTES_TO_START = 256 << 10;

  private FileOpener() {}

  /** Makes the file if its folder has never had one. */
  public static StoreFile open(Path path) throws EmbeddedStoreException {
    try {
      if (!StoreFolder.isUsed(requireNonNull(path.getParent()))) {
        create(path);
      }
      Files.deleteIfExists(StoreFolder.draftOf(path));
      if (Files.exists(path)) {
        // MVStore would open a file that it cannot write for reading, without a word.
        FileChannel.open(path, WRITE).close();
        FileRecovery.tryToGrow(path, BYTES_TO_START);
      }
    } catch (IOException | MVStoreException e) {
      throw EmbeddedStoreException.notWritable(path, e);
    }
    StoreFile file = open(path, () -> lock(path.toString(), false));
    try {
      // The mark may be that of a later file, which its owner has replaced with this one.
      file.sync();
      return file;
    } catch (MVStoreException e) {
      file.abandon();
      throw EmbeddedStoreException.notWritable(path, e);
    }
  }

  public static StoreFile openToRead(Path path) throws EmbeddedStoreException {
    return open(path, () -> lock(path.toString(), true));
  }

  /** The last commit as the disk has it, past the open file's cache. No command may be writing. */
  public static StoreFile reread(StoreFile file) throws EmbeddedStoreException {
    return open(file.path(), () -> OpenFileView.of(file.bytes(), name -> lock(name, true)));
  }

  private static StoreFile open(Path path, Supplier<SingleFileStore> locker)
      throws EmbeddedStoreException {
    if (Files.notExists(path)) {
      throw EmbeddedStoreException.missing(path);
    }
    SingleFileStore file;
    try {
      // MVStore would take it for a new store.
      if (Files.size(path) == 0) {
        throw EmbeddedStoreException.opening(path, new EOFException());
      }
      file = locker.get();
    } catch (IOException | MVStoreException e) {
      throw EmbeddedStoreException.notReadable(path, e);
    }
    MVStore store = null;
    try {
      store = storeIn(file);
      return newest(path, store);
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      // A damaged pointer can send MVStore round in circles.
      if (store != null) {
        store.closeImmediately();
      }
      throw EmbeddedStoreException.opening(path, e);
    }
  }

  /** In a damaged file, MVStore silently falls back to whichever older commit is still whole. */
  private static StoreFile newest(Path path, MVStore store) throws EmbeddedStoreException {
    Map<String, Object> header = store.getStoreHeader();
    boolean shutDown = header.containsKey("clean");
    long recorded = DataUtils.readHexLong(header, "version", 0);
    // A power cut can leave the header one unacknowledged commit ahead.
    long expected = shutDown ? recorded : recorded - 1;
    long found = store.getCurrentVersion();
    if (found < expected) {
      throw new IllegalStateException("Expected commit %d, found %d".formatted(expected, found));
    }
    StoreFile file = new StoreFile(path, store);
    if (!file.isChecksummed() && file.tableNames().isEmpty()) {
      throw new IllegalStateException("The file holds nothing");
    }
    // The header of a file that was shut down is exact, and an earlier release keeps no mark.
    CommitMark mark = CommitMark.of(path);
    if (!shutDown && file.isChecksummed() && found < mark.read()) {
      file.abandon();
      throw EmbeddedStoreException.behind(path, mark);
    }
    return file;
  }

  /** Not left to MVStore, which keeps the file locked when some kinds of damage stop it. */
  private static SingleFileStore lock(String name, boolean readOnly) {
    SingleFileStore file = new SingleFileStore(Map.of("cacheSize", CACHE_MEGABYTES));
    file.open(name, readOnly, (char[]) null);
    return file;
  }

  private static MVStore storeIn(SingleFileStore file) {
    try {
      // Left to itself, MVStore would commit in the middle of a command.
      return new MVStore.Builder()
          .adoptFileStore(file)
          .autoCommitDisabled()
          .autoCommitBufferSize(0)
          .pageSplitSize(PAGE_BYTES)
          .open();
    } catch (RuntimeException | Error e) {
      file.close();
      throw e;
    }
  }

  /** The file gets its name once it has a commit, so one without is always damaged. */
  private static void create(Path path) throws IOException {
    Path draft = Files.write(StoreFolder.draftOf(path), new byte[0]);
    MVStore store = storeIn(lock(draft.toString(), false));
    try {
      Manifest.write(store, Map.of());
      StoreFile.forceCommit(store);
      store.sync();
    } finally {
      store.closeImmediately();
    }
    Folders.syncName(Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE));
  }
}
