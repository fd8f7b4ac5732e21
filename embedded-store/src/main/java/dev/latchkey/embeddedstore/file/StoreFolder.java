package dev.latchkey.embeddedstore.file;

import static dev.latchkey.embeddedstore.file.EmbeddedStoreException.inUse;
import static dev.latchkey.embeddedstore.file.EmbeddedStoreException.notPrivate;
import static dev.latchkey.embeddedstore.file.EmbeddedStoreException.notWritable;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.latchkey.disk.PrivateFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** An owner-only folder that one store has to itself, until it closes or its process dies. */
public final class StoreFolder implements AutoCloseable {
  private static final String LOCK_FILE = "store.lock";

  // Closing any channel to a file drops the whole process's lock on it, so a second claim from this
  // process has to be refused without opening the lock file.
  private static final Set<Path> CLAIMED = ConcurrentHashMap.newKeySet();

  private final Path path;
  private final FileChannel lock;

  private StoreFolder(Path path, FileChannel lock) {
    this.path = path;
    this.lock = lock;
  }

  public static StoreFolder claim(Path folder) throws EmbeddedStoreException {
    try {
      PrivateFiles.createFolders(folder);
      Path path = folder.toRealPath();
      try {
        PrivateFiles.restrict(path);
      } catch (IOException e) {
        throw Files.isWritable(path) ? notPrivate(path, e) : notWritable(path, e);
      }
      if (!CLAIMED.add(path)) {
        throw inUse(path);
      }
      try {
        // Before the lock file, so that a first start which fails does not leave a used folder.
        if (!isUsed(path)) {
          Files.write(draftOf(fileIn(path)), new byte[0], CREATE, WRITE);
        }
        return new StoreFolder(path, lock(path));
      } catch (IOException | EmbeddedStoreException e) {
        CLAIMED.remove(path);
        throw e;
      }
    } catch (IOException e) {
      throw notWritable(folder, e);
    }
  }

  public static Path fileIn(Path folder) {
    return folder.resolve("store.mv");
  }

  static Path draftOf(Path file) {
    return file.resolveSibling("store.new");
  }

  /** Whether the folder has had a store, even if its file is gone. */
  public static boolean isUsed(Path folder) {
    Path file = fileIn(folder);
    return Files.exists(file)
        || Files.exists(CommitMark.of(file).path())
        || (Files.exists(folder.resolve(LOCK_FILE)) && !Files.exists(draftOf(file)));
  }

  /** Lets a restore begin a new file where the old one was taken away. */
  public void forgetMissingFile() throws EmbeddedStoreException {
    Path file = fileIn(path);
    try {
      if (!Files.exists(file)) {
        Files.deleteIfExists(CommitMark.of(file).path());
        Files.write(draftOf(file), new byte[0]);
      }
    } catch (IOException e) {
      throw notWritable(path, e);
    }
  }

  /** Whether a store, in this process or another, has the folder. */
  public static boolean isClaimed(Path folder) throws IOException {
    if (CLAIMED.contains(folder.toRealPath())) {
      return true;
    }
    try (FileChannel channel = FileChannel.open(folder.resolve(LOCK_FILE), WRITE)) {
      return channel.tryLock() == null;
    }
  }

  private static FileChannel lock(Path folder) throws IOException, EmbeddedStoreException {
    FileChannel channel = FileChannel.open(folder.resolve(LOCK_FILE), CREATE, WRITE);
    try {
      if (channel.tryLock() == null) {
        throw inUse(folder);
      }
      return channel;
    } catch (IOException | EmbeddedStoreException e) {
      channel.close();
      throw e;
    }
  }

  public Path path() {
    return path;
  }

  @Override
  public void close() {
    try {
      lock.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      CLAIMED.remove(path);
    }
  }
}
