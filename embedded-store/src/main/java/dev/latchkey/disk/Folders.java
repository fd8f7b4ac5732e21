package dev.latchkey.disk;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** What a folder's file system can do. */
public final class Folders {
  private Folders() {}

  /** False on Windows. */
  public static boolean isPosix(Path path) {
    return path.getFileSystem().supportedFileAttributeViews().contains("posix");
  }

  /**
   * Makes a new or renamed file's name survive a power cut. Java cannot sync a folder on Windows,
   * where syncing the file writes out the journal that holds its name.
   */
  public static void syncName(Path file) throws IOException {
    try (FileChannel channel =
        isPosix(file)
            ? FileChannel.open(requireNonNull(file.toAbsolutePath().getParent()))
            : FileChannel.open(file, StandardOpenOption.WRITE)) {
      channel.force(true);
    }
  }
}
