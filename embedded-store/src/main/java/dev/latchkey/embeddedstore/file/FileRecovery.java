package dev.latchkey.embeddedstore.file;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.SPARSE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** What a store file needs after a failed write, before it is opened again. */
public final class FileRecovery {
  /** More than a large commit takes, so that the store does not stop again at once. */
  static final int ROOM_MEGABYTES = 8;

  private static final int MEGABYTE = 1 << 20;

  private FileRecovery() {}

  /** The system's words may be translated, so the free space counts too. */
  static boolean isFullDisk(Path path, Throwable failure) {
    return rootCause(failure).matches("(?s).*(No space left|quota exceeded|File too large).*")
        || hasNoSpace(path);
  }

  private static boolean hasNoSpace(Path path) {
    return Files.isWritable(path) && path.toFile().getUsableSpace() < MEGABYTE;
  }

  static String rootCause(Throwable failure) {
    return failure.getCause() == null ? failure.toString() : rootCause(failure.getCause());
  }

  /** Tries it out, as free space says nothing of quotas or of a limit on a file's size. */
  public static boolean hasRoom(Path file) {
    try {
      // Not Files.getFileStore, which fails in a chroot.
      if (file.toFile().getUsableSpace() < ROOM_MEGABYTES * MEGABYTE) {
        return false;
      }
      tryToGrow(file, ROOM_MEGABYTES * MEGABYTE);
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  static void tryToGrow(Path file, int bytes) throws IOException {
    Path scratch = file.resolveSibling("room.tmp");
    Files.deleteIfExists(scratch);
    // Windows would otherwise need room for the gap before the bytes too.
    try (FileChannel trial =
        FileChannel.open(scratch, CREATE_NEW, SPARSE, WRITE, DELETE_ON_CLOSE)) {
      write(trial, ByteBuffer.allocate(bytes), Files.size(file));
      trial.force(true);
    }
  }

  /**
   * After a failed sync, the system may go on showing pages that it will never write. Writing the
   * file over itself makes all that can be read from it durable.
   */
  public static void rewrite(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file, READ, WRITE)) {
      ByteBuffer block = ByteBuffer.allocate(MEGABYTE);
      for (long at = 0; channel.read(block.clear(), at) > 0; at += block.limit()) {
        write(channel, block.flip(), at);
      }
      channel.force(true);
    }
  }

  private static void write(FileChannel channel, ByteBuffer bytes, long at) throws IOException {
    while (bytes.hasRemaining()) {
      channel.write(bytes, at + bytes.position());
    }
  }
}
