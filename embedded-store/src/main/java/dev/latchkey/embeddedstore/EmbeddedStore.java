package dev.latchkey.embeddedstore;

import com.mongodb.ConnectionString;
import com.mongodb.MongoServerException;
import dev.latchkey.disk.Folders;
import dev.latchkey.disk.PrivateFiles;
import dev.latchkey.embeddedstore.file.EmbeddedStoreException;
import dev.latchkey.embeddedstore.file.FileRecovery;
import dev.latchkey.embeddedstore.file.GroupCommit;
import dev.latchkey.embeddedstore.file.StoreFile;
import dev.latchkey.embeddedstore.file.StoreFolder;
import dev.latchkey.embeddedstore.net.Endpoint;
import dev.latchkey.embeddedstore.net.LoopbackPort;
import dev.latchkey.embeddedstore.net.SocketFile;
import dev.latchkey.embeddedstore.net.SocketListener;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.System.Logger.Level;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.zip.Deflater;
import java.util.zip.ZipOutputStream;

/**
 * The running store of one folder, reachable only by the user who owns that folder. After a failed
 * write it forgets what it holds in memory, and starts again from the file once there is room.
 */
public final class EmbeddedStore implements AutoCloseable {
  private static final System.Logger LOG = System.getLogger(EmbeddedStore.class.getName());
  private static final int RETRY_SECONDS = 1;
  private static final int RETRY_SECONDS_AFTER_FAILURE = 30;

  private final StoreFolder folder;
  private final SocketListener listener;
  private final ScheduledExecutorService recovery =
      Executors.newSingleThreadScheduledExecutor(new DefaultThreadFactory("store-recovery", true));
  private volatile StoreBackend backend;
  private boolean closed;

  private EmbeddedStore(StoreFolder folder, StoreBackend backend, SocketListener listener) {
    this.folder = folder;
    this.backend = backend;
    this.listener = listener;
  }

  /** Opens the store in a folder of its own, which is created if need be and made owner-only. */
  public static EmbeddedStore open(Path folder) throws EmbeddedStoreException {
    return open(folder, Endpoint.Kind.suiting(folder));
  }

  /** The same, but begins anew where the store's file was taken away. */
  public static EmbeddedStore openToRestore(Path folder) throws EmbeddedStoreException {
    try (StoreFolder claimed = StoreFolder.claim(folder)) {
      claimed.forgetMissingFile();
    }
    return open(folder);
  }

  /** Leaves the store's file as it is, to the byte. */
  public static EmbeddedStore openToRead(Path folder) throws EmbeddedStoreException {
    return open(folder, Endpoint.Kind.suiting(folder), false);
  }

  static EmbeddedStore open(Path folder, Endpoint.Kind endpoint) throws EmbeddedStoreException {
    return open(folder, endpoint, true);
  }

  private static EmbeddedStore open(Path folder, Endpoint.Kind endpoint, boolean writable)
      throws EmbeddedStoreException {
    StoreFolder claimed = StoreFolder.claim(folder);
    try {
      Path file = StoreFolder.fileIn(claimed.path());
      EmbeddedStore store =
          serve(
              claimed,
              endpoint,
              writable ? StoreBackend.open(file) : StoreBackend.openToRead(file));
      store.lookAgainIn(RETRY_SECONDS);
      return store;
    } catch (EmbeddedStoreException | RuntimeException e) {
      claimed.close();
      throw e;
    }
  }

  private static EmbeddedStore serve(
      StoreFolder folder, Endpoint.Kind endpoint, StoreBackend backend)
      throws EmbeddedStoreException {
    try {
      return new EmbeddedStore(
          folder, backend, new SocketListener(backend, endpoint.prepare(folder.path())));
    } catch (IOException | RuntimeException e) {
      backend.file().abandon();
      throw EmbeddedStoreException.cannotListen(folder.path(), e);
    }
  }

  /** Where another process serves this folder's store, if one does. */
  public static Optional<ConnectionString> runningIn(Path folder) {
    return SocketFile.listening(folder).or(() -> LoopbackPort.listening(folder));
  }

  /** Where the MongoDB driver connects. It may hold a password, and differ at the next start. */
  public ConnectionString address() {
    return listener.address();
  }

  /** True from a failed write until the store has resumed. It refuses every command meanwhile. */
  public boolean isStopped() {
    return backend.isStopped();
  }

  /** Whether a call failed because the store was stopped, even if it has resumed since. */
  public static boolean wasStopped(Throwable failure) {
    return failure instanceof MongoServerException refusal
        && GroupCommit.STOPPED_ERROR.equals(refusal.getErrorCodeName());
  }

  /**
   * Writes the store's file into an owner-only zip, which gets its name once it is whole and on
   * disk.
   */
  public void copyTo(Path zip) throws IOException {
    Path partial = folder.path().resolve("copy.tmp");
    try {
      // A fixed name, so that a copy which a crash cut short is replaced and does not pile up.
      Files.move(
          PrivateFiles.createTempFile(folder.path(), "copy", ".new"),
          partial,
          StandardCopyOption.REPLACE_EXISTING);
      try (ZipOutputStream out =
          new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(partial)))) {
        out.setLevel(Deflater.BEST_SPEED);
        backend.copyTo(out);
      }
      try (FileChannel written = FileChannel.open(partial, StandardOpenOption.WRITE)) {
        written.force(true);
      }
      Folders.syncName(Files.move(partial, zip, StandardCopyOption.ATOMIC_MOVE));
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  private void lookAgainIn(int seconds) {
    var unused = recovery.schedule(this::resumeIfStopped, seconds, TimeUnit.SECONDS);
  }

  private synchronized void resumeIfStopped() {
    if (closed) {
      return;
    }
    try {
      StoreFile file = backend.file();
      if (isStopped() && FileRecovery.hasRoom(file.path())) {
        file.abandon();
        FileRecovery.rewrite(file.path());
        StoreBackend reopened = StoreBackend.open(file.path());
        listener.switchTo(reopened);
        backend = reopened;
        LOG.log(Level.INFO, "The embedded store has resumed.");
      }
      lookAgainIn(RETRY_SECONDS);
    } catch (IOException | EmbeddedStoreException | RuntimeException e) {
      LOG.log(Level.ERROR, "The embedded store could not resume, and will keep trying: " + e);
      lookAgainIn(RETRY_SECONDS_AFTER_FAILURE);
    }
  }

  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      recovery.shutdownNow();
      StoreFile file = backend.file();
      try (folder;
          file) {
        listener.close();
      }
    }
  }
}
