package dev.latchkey.client.internal.store;

import static java.lang.System.Logger.Level.WARNING;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether another instance of the app is running. Each holds a shared lock on one file, which
 * the system takes back after a crash.
 */
public final class RunningInstances {
  // Locks belong to the process, so instances within one share a channel. Guards all state here.
  private static final Map<Path, LockFile> LOCK_FILES = new HashMap<>();

  private final EncryptedStore store;
  private @Nullable LockFile lockFile;
  private boolean left;

  public RunningInstances(EncryptedStore store) {
    this.store = store;
  }

  /** Does not wait. Call it again and again: it fails while the last instance is still leaving. */
  public void enter() {
    synchronized (LOCK_FILES) {
      if (left) {
        return;
      }
      try {
        if (lockFile == null) {
          lockFile = lockFileAt(store.created().toRealPath().resolve("running.lock"));
          lockFile.instances++;
        }
        if (lockFile.shared == null) {
          lockFile.shared = lockFile.channel.tryLock(0, Long.MAX_VALUE, true);
        }
      } catch (IOException e) {
        System.getLogger(RunningInstances.class.getName())
            .log(System.Logger.Level.DEBUG, "No lock file", e);
      }
    }
  }

  /** Runs {@code ifLast} if no other instance is running. */
  public void leave(Runnable ifLast) {
    LockFile leaving;
    synchronized (LOCK_FILES) {
      leaving = lockFile;
      lockFile = null;
      left = true;
      if (leaving == null || --leaving.instances > 0) {
        return;
      }
      LOCK_FILES.remove(leaving.file);
      try (FileChannel channel = leaving.channel) {
        if (leaving.shared != null) {
          leaving.shared.release();
        }
        if (channel.tryLock() != null) {
          ifLast.run();
        }
      } catch (IOException e) {
        System.getLogger(RunningInstances.class.getName())
            .log(WARNING, "Other instances not counted: " + e);
      }
    }
  }

  private static LockFile lockFileAt(Path file) throws IOException {
    LockFile lockFile = LOCK_FILES.get(file);
    if (lockFile == null) {
      lockFile = new LockFile(file, FileChannel.open(file, CREATE, READ, WRITE));
      LOCK_FILES.put(file, lockFile);
    }
    return lockFile;
  }

  private static final class LockFile {
    final Path file;
    final FileChannel channel;
    @Nullable FileLock shared;
    int instances;

    LockFile(Path file, FileChannel channel) {
      this.file = file;
      this.channel = channel;
    }
  }
}
