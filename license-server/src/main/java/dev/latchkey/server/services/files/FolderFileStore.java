package dev.latchkey.server.services.files;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.latchkey.disk.Folders;
import dev.latchkey.disk.PrivateFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Files in one folder. A file gets its name only once it is whole. */
public final class FolderFileStore implements FileStore {
  private static final String UNFINISHED = ".part";
  private static final int BUFFER = 256 * 1_024;

  /** The embedded store may be on the same disk, and a full one would stop all sales. */
  private static final long LEAVE_FREE = 100L << 20;

  private static final int BUFFERS_BETWEEN_LOOKS = 64;

  /** Closing a second channel to one of these would drop this process's lock on it. */
  private static final Set<Path> BEING_WRITTEN = ConcurrentHashMap.newKeySet();

  private final Path folder;

  public FolderFileStore(Path folder) {
    this.folder = folder;
  }

  @Override
  public void write(FileId id, InputStream content) throws IOException {
    PrivateFiles.createFolders(folder);
    Path part = begin(id);
    try {
      try (FileChannel file = FileChannel.open(part, WRITE)) {
        // Tells other processes that the writer is alive. Closing the channel releases it.
        var unused = file.lock();
        copy(content, Channels.newOutputStream(file));
        file.force(true);
      }
      Files.move(part, pathOf(id), ATOMIC_MOVE);
      Folders.syncName(pathOf(id));
    } finally {
      BEING_WRITTEN.remove(part);
      Files.deleteIfExists(part);
    }
  }

  private Path begin(FileId id) throws IOException {
    synchronized (BEING_WRITTEN) {
      Path part = PrivateFiles.createTempFile(folder, id.value() + "-", UNFINISHED);
      BEING_WRITTEN.add(part);
      return part;
    }
  }

  private void copy(InputStream content, OutputStream file) throws IOException {
    byte[] buffer = new byte[BUFFER];
    for (int turn = 0, length = BUFFER; length == BUFFER; turn++) {
      if (turn % BUFFERS_BETWEEN_LOOKS == 0
          && Files.getFileStore(folder).getUsableSpace() < LEAVE_FREE) {
        throw new IOException("Less than " + (LEAVE_FREE >> 20) + " MB is free on its disk");
      }
      length = content.readNBytes(buffer, 0, BUFFER);
      file.write(buffer, 0, length);
    }
  }

  @Override
  public InputStream read(FileId id) throws IOException {
    return Files.newInputStream(pathOf(id));
  }

  @Override
  public OptionalLong sizeOf(FileId id) throws IOException {
    try {
      return OptionalLong.of(Files.size(pathOf(id)));
    } catch (NoSuchFileException e) {
      return OptionalLong.empty();
    }
  }

  @Override
  public Source locate(FileId id, String disposition, boolean headOnly) {
    return new Local(pathOf(id));
  }

  @Override
  public void delete(FileId id) throws IOException {
    Files.deleteIfExists(pathOf(id));
  }

  @Override
  public void removeUnfinished(Instant now) throws IOException {
    if (!Files.isDirectory(folder)) {
      return;
    }
    try (DirectoryStream<Path> parts = Files.newDirectoryStream(folder, "*" + UNFINISHED)) {
      for (Path part : parts) {
        if (isAbandoned(part)) {
          Files.deleteIfExists(part);
        }
      }
    }
  }

  private static boolean isAbandoned(Path part) throws IOException {
    synchronized (BEING_WRITTEN) {
      if (BEING_WRITTEN.contains(part)) {
        return false;
      }
      try (FileChannel file = FileChannel.open(part, WRITE)) {
        return file.tryLock() != null;
      } catch (NoSuchFileException finishedMeanwhile) {
        return false;
      }
    }
  }

  private Path pathOf(FileId id) {
    return folder.resolve(id.value());
  }

  @Override
  public void close() {}

  @Override
  public String toString() {
    return folder.toString();
  }
}
