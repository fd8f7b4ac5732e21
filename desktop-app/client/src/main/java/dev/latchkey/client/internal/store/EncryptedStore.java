package dev.latchkey.client.internal.store;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.SYNC;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.latchkey.client.internal.device.AppSalt;
import dev.latchkey.client.internal.problem.ProblemCode;
import dev.latchkey.client.internal.problem.ProblemException;
import dev.latchkey.protocol.internal.JsonBuilder;
import dev.latchkey.protocol.internal.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;

/** The app's folder of encrypted files. Other instances of the app may use it at the same time. */
public final class EncryptedStore {
  private static final int MAX_BYTES = 128 * 1024;
  private static final int MOVE_ATTEMPTS = 10;
  private static final long MOVE_PAUSE_NANOS = 30_000_000;
  // A file lock keeps other processes out, but not other threads.
  private static final Object WRITERS_IN_THIS_PROCESS = new Object();

  /** Reads and writes that no other writer may come between. */
  public interface Work {
    void run() throws IOException, ProblemException;
  }

  private final Path folder;
  private final FileCipher cipher;
  // Guarded by WRITERS_IN_THIS_PROCESS.
  private boolean locked;

  public EncryptedStore(Path folder, AppSalt salt, String deviceId) {
    this.folder = folder;
    this.cipher = new FileCipher(salt, deviceId);
  }

  public Optional<JsonObject> read(String name) throws ProblemException {
    try (InputStream in = Files.newInputStream(folder.resolve(name))) {
      return Optional.of(cipher.decrypt(in.readNBytes(MAX_BYTES)));
    } catch (NoSuchFileException e) {
      return Optional.empty();
    } catch (IOException e) {
      throw failure();
    }
  }

  /** For a file that can be made again: damage counts as absence. */
  public Optional<JsonObject> readIfIntact(String name) throws ProblemException {
    try {
      return read(name);
    } catch (ProblemException e) {
      if (!e.code().isUnusableFile()) {
        throw e;
      }
      return Optional.empty();
    }
  }

  public void write(String name, JsonBuilder json) throws ProblemException {
    exclusively(
        () -> {
          Path temp = newTempFile();
          try {
            Files.write(temp, cipher.encrypt(json), WRITE, SYNC);
            move(temp, folder.resolve(name));
          } finally {
            Files.deleteIfExists(temp);
          }
        });
  }

  public void delete(String name) throws ProblemException {
    exclusively(() -> Files.deleteIfExists(folder.resolve(name)));
  }

  /** Fails now if a write would, so that no seat or payment is taken for what cannot be kept. */
  public void requireWritable() throws ProblemException {
    exclusively(() -> Files.delete(newTempFile()));
  }

  /** May be nested. */
  public void exclusively(Work work) throws ProblemException {
    synchronized (WRITERS_IN_THIS_PROCESS) {
      try {
        if (locked) {
          work.run();
          return;
        }
        try (FileChannel lock =
            FileChannel.open(created().resolve("license.lock"), CREATE, WRITE)) {
          lock.lock();
          locked = true;
          work.run();
        } finally {
          locked = false;
        }
      } catch (IOException e) {
        throw failure();
      }
    }
  }

  public Path folder() {
    return folder;
  }

  ProblemException failure() {
    return new ProblemException(ProblemCode.STORAGE_FAILED, folder);
  }

  // On Windows the folder inherits the user profile's access rules.
  Path created() throws IOException {
    if (Files.isDirectory(folder)) {
      return folder;
    }
    return folder.getFileSystem().supportedFileAttributeViews().contains("posix")
        ? Files.createDirectories(
            folder,
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")))
        : Files.createDirectories(folder);
  }

  // Windows refuses for as long as another instance or a virus scanner has the file open.
  public static void move(Path temp, Path file) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        Files.move(temp, file, ATOMIC_MOVE);
        return;
      } catch (IOException e) {
        if (attempt == MOVE_ATTEMPTS) {
          throw e;
        }
        LockSupport.parkNanos(MOVE_PAUSE_NANOS);
      }
    }
  }

  // Temporary files are owner-only from birth on POSIX systems.
  private Path newTempFile() throws IOException {
    return Files.createTempFile(folder, "license", ".tmp");
  }
}
